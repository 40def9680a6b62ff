package org.splaylist.cli.trace;

import static org.splaylist.cli.trace.Headers.ABSENT;
import static org.splaylist.cli.trace.Headers.at;
import static org.splaylist.cli.trace.TraceException.quote;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows with the key in one column and perhaps the operation in another. The rest is ignored. */
final class TableLayout implements Layout {
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,9}");

  private final Sample sample;
  private final Separator.Splitter splitter;
  private final Accesses accesses;
  private final Notes notes;
  private final boolean headed;
  private final int key;
  private final int operation;
  private final int count;

  TableLayout(Row first, Sample sample, TraceOptions options, Accesses accesses, Notes notes)
      throws TraceException {
    this.sample = sample;
    this.splitter = sample.separator().splitter();
    this.accesses = accesses;
    this.notes = notes;
    List<String> cells = splitter.split(first);
    boolean allGets = TraceOptions.NO_COLUMN.equals(options.operation());
    String operationGiven = allGets ? null : options.operation();
    int givenOperation = find("--op", operationGiven, ABSENT);
    headed =
        Stream.of(options.key(), operationGiven, options.count()).anyMatch(TableLayout::isName)
            || (sample.looksHeaded() && !OperationNames.isName(at(cells, givenOperation)));
    List<String> names = headed ? cells : List.of();
    operation =
        allGets || givenOperation != ABSENT
            ? givenOperation
            : Headers.operationColumn(names, sample.second());
    count = find("--count", options.count(), Headers.countColumn(names));
    boolean twoColumns = cells.size() == 2 && givenOperation != ABSENT;
    key = find("--key", options.key(), twoColumns ? 1 - operation : Headers.keyColumn(names));
    if (key == ABSENT) {
      throw new TraceException("no one column is headed as the key: " + sample.advice());
    } else if (key == operation) {
      throw new TraceException("one column cannot be key and operation: " + sample.advice());
    }
    notes.add("columns", sample.line(), this::describe);
  }

  private static boolean isName(@Nullable String column) {
    return column != null && !NUMBER.matcher(column).matches();
  }

  private int find(String option, @Nullable String given, int otherwise) throws TraceException {
    if (given == null) {
      return otherwise;
    }
    int column =
        isName(given) ? Headers.column(sample.first(), given) : Integer.parseInt(given) - 1;
    // Rows that are split at spaces, as commands are, differ in length.
    boolean mayComeLater = sample.separator() == Separator.SPACE;
    if (column < 0 || (column >= sample.first().size() && !mayComeLater)) {
      throw new TraceException(
          option + " " + quote(given) + " is not one of the columns: " + sample.advice());
    }
    return column;
  }

  private String describe() {
    return (headed ? "this is skipped as a header; " : "")
        + "columns are split at each "
        + sample.separator()
        + "; the key is "
        + describe(key)
        + (operation == ABSENT
            ? ", and without --op every row is a get"
            : ", and the operation " + describe(operation));
  }

  private String describe(int column) {
    return "column " + (column + 1) + " (" + quote(at(sample.first(), column)) + ")";
  }

  @Override
  public void read(Row row) throws TraceException {
    List<String> cells = splitter.split(row);
    if (headed && cells.equals(sample.first())) {
      if (row.line() != sample.line()) {
        notes.add("header again", row.line(), () -> "the header comes again, and is skipped");
      }
    } else if (!cells.stream().allMatch(String::isEmpty)) {
      checkWidth(cells, row.line());
      String name = at(cells, operation);
      if (operation != ABSENT && name.isEmpty()) {
        notes.add("no operation", row.line(), () -> "a row with no operation is read as a get");
      }
      accesses.add(name, at(cells, key), at(cells, count), row.line());
    }
  }

  /** A separator inside a cell that lacks its quotes shifts every column after it. */
  private void checkWidth(List<String> cells, long line) throws TraceException {
    int width = sample.first().size();
    if (cells.size() == width) {
      return;
    }
    String widths = cells.size() + " columns where line " + sample.line() + " has " + width;
    if (headed && cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
      throw new TraceException(
          line, widths + "; put a cell that holds a " + sample.separator() + " in double quotes");
    }
    notes.add("width", line, () -> widths + "; they are counted from the left");
  }
}
