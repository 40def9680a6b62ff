package org.splaylist.cli.trace;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Splits text at LF, CRLF or CR. It refuses a long line before it holds it, and what is no text.
 */
final class Lines {
  private static final char BYTE_ORDER_MARK = '\ufeff';
  private static final char DOS_END_OF_FILE = 0x1a;

  private final Reader reader;
  private final TraceLimits limits;
  private final char[] buffer = new char[8192];
  private final char[] line;
  private int position;
  private int end;
  private long characters;
  private long number;
  private boolean afterCarriageReturn;

  Lines(Reader reader, TraceLimits limits) {
    this.reader = reader;
    this.limits = limits;
    this.line = new char[limits.lineLength()];
  }

  /** Returns the number of the line last read, from 1. */
  long number() {
    return number;
  }

  @Nullable String next() throws IOException {
    number++;
    int length = 0;
    while (position < end || fill()) {
      char c = buffer[position++];
      boolean endsCrLf = afterCarriageReturn && c == '\n';
      afterCarriageReturn = c == '\r';
      if (endsCrLf || (c == BYTE_ORDER_MARK && length == 0)) {
        continue; // Files joined by cat have a mark at the start of each.
      } else if (c == '\n' || c == '\r') {
        return String.valueOf(line, 0, length);
      } else if (c == DOS_END_OF_FILE && position == end && !fill()) {
        break;
      }
      requireText(c);
      if (length == line.length) {
        throw TraceException.pastLimit(number, limits.lineLength(), "characters in a line");
      }
      line[length++] = c;
    }
    return length == 0 ? null : String.valueOf(line, 0, length);
  }

  /** Returns whether a line can hold the code point. */
  static boolean isText(int c) {
    return c != Decoding.UNDECODABLE
        && Character.getType(c) != Character.SURROGATE
        && (c == '\t' || !Character.isISOControl(c));
  }

  private void requireText(char c) throws TraceException {
    if (c == Decoding.UNDECODABLE) {
      throw new TraceException(
          number, "bytes that are not UTF-8 or UTF-16 text; if it is text, save it as UTF-8");
    } else if (Character.isISOControl(c) && c != '\t') {
      throw new TraceException(
          number, String.format("control character U+%04X; a trace is text, not binary", (int) c));
    }
  }

  private boolean fill() throws IOException {
    position = 0;
    end = Math.max(reader.read(buffer), 0);
    characters += end;
    if (characters > limits.characters()) {
      throw TraceException.pastLimit(number, limits.characters(), "characters in the trace");
    }
    return end > 0;
  }
}
