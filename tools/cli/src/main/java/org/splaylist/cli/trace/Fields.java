package org.splaylist.cli.trace;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits a line into its non-empty fields. A CSV library cannot, because it must be told the
 * separator: here spaces, commas, semicolons and tabs all separate, until one of the last three has
 * done so. From there on only that one does, so {@code get,New York} has two fields.
 */
final class Fields {
  private static final char NONE = 0;

  private final String line;
  private final long number;
  private int at;
  private char delimiter;

  private Fields(Row row, char delimiter) {
    this.line = row.text();
    this.number = row.line();
    this.delimiter = delimiter;
  }

  static List<String> split(Row row) throws TraceException {
    return split(row, NONE);
  }

  /** Splits at this character alone. */
  static List<String> split(Row row, char delimiter) throws TraceException {
    return new Fields(row, delimiter).all();
  }

  static boolean isBlank(Row row) throws TraceException {
    return firstContent(row.text()) == row.text().length() && split(row).isEmpty();
  }

  /** Returns how many cells a spreadsheet would show to the left of the first field. */
  static long emptyCellsBefore(Row row) {
    return row.text()
        .chars()
        .limit(firstContent(row.text()))
        .filter(c -> isDelimiter((char) c))
        .count();
  }

  private static int firstContent(String line) {
    int at = 0;
    while (at < line.length() && (isSeparator(line.charAt(at)) || line.charAt(at) == '"')) {
      at++;
    }
    return at;
  }

  static boolean isSeparator(char c) {
    return isDelimiter(c) || isSpace(c);
  }

  private static boolean isDelimiter(char c) {
    return c == ',' || c == ';' || c == '\t';
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || (c > 0x7f && Character.isSpaceChar(c));
  }

  private List<String> all() throws TraceException {
    List<String> fields = new ArrayList<>(2);
    while (at < line.length()) {
      char c = line.charAt(at);
      if (isSpace(c) || endsField(c)) {
        if (delimiter == NONE && isDelimiter(c) && !fields.isEmpty()) {
          delimiter = c;
        }
        at++;
      } else {
        String field = c == '"' ? quoted() : bare();
        if (!field.isEmpty()) {
          fields.add(field);
        }
      }
    }
    return fields;
  }

  private boolean endsField(char c) {
    return delimiter == NONE ? isSeparator(c) : c == delimiter;
  }

  private String bare() {
    int start = at;
    while (at < line.length() && !endsField(line.charAt(at))) {
      at++;
    }
    int end = at;
    while (isSpace(line.charAt(end - 1))) {
      end--;
    }
    return line.substring(start, end);
  }

  private String quoted() throws TraceException {
    int start = at + 1;
    do {
      at = line.indexOf('"', at + 1) + 1;
      if (at == 0) {
        throw new TraceException(number, "a quote is opened and not closed on this line");
      }
    } while (line.startsWith("\"", at));
    if (at < line.length() && !isSeparator(line.charAt(at)) && !endsField(line.charAt(at))) {
      throw new TraceException(
          number, "text follows a closing quote; write a quote inside a quoted key twice");
    }
    return line.substring(start, at - 1).replace("\"\"", "\"");
  }
}
