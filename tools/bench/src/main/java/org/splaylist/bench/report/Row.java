package org.splaylist.bench.report;

import java.io.File;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.splaylist.bench.plan.Subject;

/** One line of a CSV file, by column. A column that it lacks reads as empty. */
public final class Row implements Serializable {
  private static final long serialVersionUID = 1;
  private static final MathContext DIGITS = new MathContext(5);

  @SuppressWarnings("serial") // A LinkedHashMap is serializable.
  final Map<String, String> fields = new LinkedHashMap<>();

  /** Starts a row with the columns that say what was measured. */
  public static Row of(Subject subject) {
    Row row =
        new Row()
            .with("operation", subject.load().op())
            .with("keys", subject.load().keys())
            .with("workload", subject.load().source().name())
            .with("size", subject.load().size())
            .with("peer", subject.peer())
            .with("one_in", subject.oneIn())
            .with("training", subject.training());
    String library = subject.library();
    return library == null ? row : row.with("library", new File(library).getName());
  }

  /** Sets a column. A figure that is not finite, as from a turn with no operation, stays empty. */
  public Row with(String column, Object value) {
    fields.put(column, value instanceof Double figure ? plain(figure) : value.toString());
    return this;
  }

  private static String plain(double figure) {
    return Double.isFinite(figure)
        ? BigDecimal.valueOf(figure).round(DIGITS).stripTrailingZeros().toPlainString()
        : "";
  }

  public String text(String column) {
    return fields.getOrDefault(column, "");
  }

  /** Returns NaN for an empty column. */
  public double number(String column) {
    return has(column) ? Double.parseDouble(text(column)) : Double.NaN;
  }

  public boolean has(String column) {
    return !text(column).isEmpty();
  }

  public boolean is(String column, Object value) {
    return text(column).equals(value.toString());
  }
}
