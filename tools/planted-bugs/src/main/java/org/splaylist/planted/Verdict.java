package org.splaylist.planted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/** What came of running one tool on one bug. Only {@link #CAUGHT} counts as caught. */
enum Verdict {
  CAUGHT,
  /** The tool ran, and passed. */
  MISSED,
  /** The tool did not finish, or gave up by the clock. */
  HANG,
  /** Something else failed: the patch, the compiler, the tool, or the same run with no bug. */
  ERROR,
  /** The tool could not run here. */
  SKIPPED;

  private static final Pattern SPIN_VIOLATION = Pattern.compile("errors: [1-9]");
  private static final Pattern LIBRARY_CLASS =
      Pattern.compile("org\\.splaylist\\.([^.]+|internal\\..+)");

  /** Judges what a test of {@code tool} threw. */
  static Verdict of(Tool tool, Throwable failure) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable link = failure; link != null && !chain.contains(link); link = link.getCause()) {
      chain.add(link);
    }
    if (chain.stream().anyMatch(Verdict::isHang)) {
      return HANG;
    } else if (chain.stream()
        .anyMatch(e -> e instanceof LinkageError || e instanceof OutOfMemoryError)) {
      return ERROR;
    } else if (tool == Tool.SPIN) {
      return SPIN_VIOLATION.matcher(failure.toString()).find() ? CAUGHT : ERROR;
    }
    return chain.stream().anyMatch(Verdict::isFinding) ? CAUGHT : ERROR;
  }

  /** Lincheck gives up by the clock in these words. A livelock, found by steps, has no dump. */
  private static boolean isHang(Throwable failure) {
    return failure instanceof TimeoutException
        || failure.toString().contains("= The execution has hung, see the thread dump");
  }

  /** A failed assertion, or an exception that came out of the map. */
  private static boolean isFinding(Throwable failure) {
    return failure instanceof AssertionError
        || Arrays.stream(failure.getStackTrace())
            .anyMatch(frame -> LIBRARY_CLASS.matcher(frame.getClassName()).matches());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
