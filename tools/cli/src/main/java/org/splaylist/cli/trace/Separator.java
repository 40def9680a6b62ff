package org.splaylist.cli.trace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** What stands between the columns of a table. */
public enum Separator {
  TAB('\t'),
  COMMA(','),
  SEMICOLON(';'),
  PIPE('|'),
  /** Any number of spaces. */
  SPACE(' ');

  private final char character;

  Separator(char character) {
    this.character = character;
  }

  /** Returns the separator with this name or this character, if there is one. */
  public static @Nullable Separator named(String name) {
    for (Separator separator : values()) {
      if (name.equalsIgnoreCase(separator.name())
          || name.equals(String.valueOf(separator.character))) {
        return separator;
      }
    }
    return name.equals("\\t") ? TAB : null;
  }

  /** Returns a tab if the row has one outside quotes, else its commonest mark, else a space. */
  static Separator of(Row row) {
    String unquoted = row.text().replaceAll("\"[^\"]*+\"", "\"\"").strip();
    Separator commonest = SPACE;
    long most = 0;
    for (Separator separator : List.of(TAB, COMMA, SEMICOLON, PIPE)) {
      long count = unquoted.chars().filter(c -> c == separator.character).count();
      if (count > most && commonest != TAB) {
        commonest = separator;
        most = count;
      }
    }
    return commonest;
  }

  /** Splits rows into cells, which keep their places when some are empty. */
  interface Splitter {
    List<String> split(Row row) throws TraceException;
  }

  Splitter splitter() {
    if (this == SPACE) {
      return row -> Fields.split(row, character);
    }
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(character).setIgnoreSurroundingSpaces(true).get();
    return row -> {
      // A parser for each row, so that an open quote cannot swallow the rest of the trace.
      try (CSVParser parser = CSVParser.parse(row.text(), format)) {
        return List.of(parser.iterator().next().values());
      } catch (IOException | UncheckedIOException e) {
        throw new TraceException(
            row.line(), "a quote is not closed on this line, or text follows a closing quote", e);
      }
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
