package org.splaylist.cli.trace;

import static org.splaylist.cli.trace.Headers.ABSENT;
import static org.splaylist.cli.trace.TraceException.quote;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A trace's first two rows, cut into columns: what its layout is judged by.
 *
 * @param second empty if there is no such row, or it cannot be cut
 */
record Sample(Separator separator, long line, List<String> first, List<String> second) {
  private static final int MAX_SHOWN = 20;

  static Sample of(Row first, @Nullable Row second, Separator separator) {
    return new Sample(separator, first.line(), cells(first, separator), cells(second, separator));
  }

  private static List<String> cells(@Nullable Row row, Separator separator) {
    try {
      return row == null ? List.of() : separator.splitter().split(row);
    } catch (TraceException toldWhenTheRowIsRead) {
      return List.of();
    }
  }

  boolean hasColumns() {
    return first.stream().filter(cell -> !cell.isEmpty()).count() > 1;
  }

  /** Returns whether the first row is all words, and has a usual name or stands above a number. */
  boolean looksHeaded() {
    return !first.isEmpty()
        && Headers.couldHeadTable(first)
        && (first.stream().anyMatch(Headers::isSureKeyName)
            || first.stream().noneMatch(OperationNames::isReserved))
        && firstWhere(this::isNameOfColumn) != ABSENT;
  }

  private boolean isNameOfColumn(int column) {
    String name = first.get(column);
    return Headers.isKeyName(name)
        || Headers.isOperationName(name)
        || (!name.isEmpty() && Headers.at(second, column).matches("[-+]?[0-9][0-9.]*"));
  }

  /** Shows the columns, and the options that are likely to read them. */
  String advice() {
    boolean headed = looksHeaded();
    List<String> values = headed ? second : first;
    int operation = firstWhere(i -> OperationNames.isName(Headers.at(values, i)));
    int key = headed ? firstWhere(i -> Headers.isKeyName(first.get(i))) : ABSENT;
    if (key == ABSENT) {
      key = firstWhere(i -> i != operation && Headers.at(values, i).matches("[\\p{L}/].*"));
    }
    if (key == ABSENT) {
      key = operation == first.size() - 1 ? operation - 1 : first.size() - 1;
    }
    return "line %s has the columns %s; choose among them, as with --key %s%s"
        .formatted(
            line,
            IntStream.range(0, Math.min(first.size(), MAX_SHOWN))
                    .mapToObj(i -> (i + 1) + " " + quote(first.get(i)))
                    .collect(Collectors.joining(", "))
                + (first.size() > MAX_SHOWN ? " and more" : ""),
            Math.max(key, 0) + 1,
            operation == ABSENT ? "" : " --op " + (operation + 1));
  }

  private int firstWhere(IntPredicate wanted) {
    return IntStream.range(0, first.size()).filter(wanted).findFirst().orElse(ABSENT);
  }
}
