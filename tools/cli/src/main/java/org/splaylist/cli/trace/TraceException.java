package org.splaylist.cli.trace;

import java.io.IOException;
import java.util.Locale;

/** A trace that is malformed, ambiguous or past a limit. The message is written for its owner. */
public final class TraceException extends IOException {
  private static final long serialVersionUID = 1;
  private static final int MAX_QUOTED = 60;

  TraceException(String message) {
    super(message);
  }

  TraceException(long line, String cause) {
    super("line " + line + ": " + cause);
  }

  TraceException(String message, Throwable reason) {
    super(message, reason);
  }

  TraceException(long line, String cause, Throwable reason) {
    this("line " + line + ": " + cause, reason);
  }

  static TraceException pastLimit(long line, long limit, String what) {
    return new TraceException(
        line, String.format(Locale.ROOT, "more than %,d %s, which is the limit", limit, what));
  }

  /** Quotes a user's text for a message, cut to a readable length. */
  static String quote(String raw) {
    String text = raw.replaceAll("\\p{Cc}", "?"); // An escape in JSON can spell any character.
    return text.codePointCount(0, text.length()) <= MAX_QUOTED
        ? "'" + text + "'"
        : "'" + text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "...'";
  }
}
