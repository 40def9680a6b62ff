package org.splaylist.cli.trace;

import java.io.IOException;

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

  /** Quotes a user's text for a message, cut to a readable length. */
  static String quote(String text) {
    return text.codePointCount(0, text.length()) <= MAX_QUOTED
        ? "'" + text + "'"
        : "'" + text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "...'";
  }
}
