package org.splaylist.specs.spin;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a verifier printed. It exits 0 whatever it found, so only this text tells. */
record SpinReport(String text) {
  private static final Pattern NO_ERRORS = Pattern.compile("(?m), errors: 0$");
  private static final Pattern CUT_SHORT =
      Pattern.compile("max search depth too small|Search not completed|out of memory|MEMLIM");
  private static final Pattern STATES = Pattern.compile("(\\S+) states, stored");
  private static final Pattern WITNESS = Pattern.compile("(?m)^witness (\\w+)$");

  /** Returns whether every state was searched, for cycles too, and none was wrong. */
  boolean isExhaustiveAndClean() {
    return text.contains("Full statespace search")
        && text.contains("acceptance   cycles \t+")
        && NO_ERRORS.matcher(text).find()
        && !CUT_SHORT.matcher(text).find();
  }

  long states() {
    Matcher states = STATES.matcher(text);
    if (!states.find()) {
      throw new AssertionError("no count of states in:\n" + text);
    }
    return (long) Double.parseDouble(states.group(1)); // Large counts come with an exponent.
  }

  Set<String> witnesses() {
    return WITNESS.matcher(text).results().map(match -> match.group(1)).collect(Collectors.toSet());
  }
}
