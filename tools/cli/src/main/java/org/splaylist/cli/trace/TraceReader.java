package org.splaylist.cli.trace;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a trace, in the {@link Layout} that its first two rows and the options call for. What is
 * ambiguous is refused with a {@link TraceException}, and what is merely likely is put in {@link
 * Trace#notes}.
 */
public final class TraceReader {
  private final TraceOptions options;
  private final Notes notes = new Notes();
  private final Rows rows;
  private final Accesses accesses;

  private TraceReader(Reader text, TraceOptions options, TraceLimits limits) {
    this.options = options;
    this.rows = new Rows(new Lines(text, limits), limits, options.wholeLines(), notes);
    this.accesses = new Accesses(limits, notes);
  }

  public static Trace<?> read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, TraceOptions.NONE, TraceLimits.DEFAULT);
    }
  }

  /** Reads to the end of the stream, and leaves it open. */
  public static Trace<?> read(InputStream in, TraceOptions options, TraceLimits limits)
      throws IOException {
    try (InputStream bytes = Decompression.open(in)) {
      return new TraceReader(Decoding.open(bytes), options, limits).readAll();
    }
  }

  private Trace<?> readAll() throws IOException {
    Row first = rows.next();
    if (first != null) {
      Row second = rows.next();
      Layout layout = layout(first, second);
      layout.read(first);
      for (Row row = second; row != null; row = rows.next()) {
        layout.read(row);
      }
      layout.finish();
    }
    return accesses.toTrace();
  }

  private Layout layout(Row first, @Nullable Row second) throws TraceException {
    if (options.wholeLines()) {
      return row -> accesses.add("", row.text(), "", row.line());
    } else if (options.separator() == null && JsonLayout.suits(first, second)) {
      return new JsonLayout(options, accesses, notes);
    }
    Separator told = options.separator() != null ? options.separator() : rows.hintedSeparator();
    Sample sample = Sample.of(first, second, told != null ? told : Separator.of(first));
    return options.hasColumns() || (second != null && isHeadedTable(sample, first, second))
        ? new TableLayout(first, sample, options, accesses, notes)
        : new PlainLayout(sample, accesses, notes);
  }

  /** Where the rows also read as a plain trace, they are one, unless the header rules that out. */
  private static boolean isHeadedTable(Sample sample, Row first, Row second) {
    List<String> names = sample.first();
    if (!sample.hasColumns()
        || !sample.looksHeaded()
        || Headers.keyColumn(names) == Headers.ABSENT) {
      return false;
    }
    return switch (sample.separator()) {
      case SPACE ->
          sample.second().size() == names.size()
              && !(names.size() == 2 && PlainLayout.suits(second));
      case PIPE -> sample.second().size() > 1 || OperationNames.isPoll(second.text());
      case TAB, COMMA, SEMICOLON ->
          !PlainLayout.suits(second)
              || !hasTwoFields(first)
              || Headers.isSureKeyName(names.get(0))
              || (Headers.keyColumn(names) == 0 && Headers.isOperationName(names.get(1)));
    };
  }

  private static boolean hasTwoFields(Row row) {
    try {
      return Fields.split(row).size() == 2;
    } catch (TraceException badQuotes) {
      return false;
    }
  }
}
