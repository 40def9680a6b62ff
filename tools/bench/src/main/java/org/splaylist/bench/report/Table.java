package org.splaylist.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;

/** A Markdown table, and how figures are written in one. */
final class Table {
  static final String NOT_MEASURED = "Not measured yet.\n";

  private final List<String> header;
  private final List<List<String>> lines = new ArrayList<>();

  Table(String... header) {
    this(Arrays.asList(header));
  }

  Table(List<String> header) {
    this.header = header;
  }

  void add(String... cells) {
    add(Arrays.asList(cells));
  }

  void add(List<String> cells) {
    lines.add(cells.stream().map(cell -> cell.replaceAll("[|<]", "\\\\$0")).toList());
  }

  @Override
  public String toString() {
    if (lines.isEmpty()) {
      return NOT_MEASURED;
    }
    StringBuilder text = new StringBuilder(line(header));
    text.append(line(Collections.nCopies(header.size(), "---")));
    lines.forEach(cells -> text.append(line(cells)));
    return text.toString();
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  /** Writes a figure to three significant digits. */
  static String figure(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
    int decimals = value == 0 ? 0 : Math.max(0, 3 - rounded.precision() + rounded.scale());
    return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
  }

  static String figure(Row row, String column) {
    return figure(row.number(column));
  }

  static String count(Row row, String column) {
    return row.has(column) ? String.format(Locale.ROOT, "%,.0f", row.number(column)) : "";
  }

  /** Writes a median with its quartiles. */
  static String spread(Row row, String column) {
    return row.has(column)
        ? "%s (%s–%s)"
            .formatted(
                figure(row, column), figure(row, column + "_q1"), figure(row, column + "_q3"))
        : "";
  }

  /** Says in words which load a row is about. Its size is named if it is not the usual one. */
  static String load(Row row) {
    return row.is("size", Mode.QUICK.size()) || row.text("workload").startsWith("trace-")
        ? work(row)
        : work(row) + ", " + count(row, "size") + " entries";
  }

  /** Says what the threads do. The keys are named unless they are {@code Long}. */
  static String work(Row row) {
    List<String> words = new ArrayList<>(List.of(row.text("operation")));
    if (!row.is("keys", Keys.LONG)) {
      words.add(row.text("keys"));
    }
    if (Arrays.stream(Op.values()).anyMatch(op -> op.hasWorkloads() && row.is("operation", op))) {
      words.add(row.text("workload"));
    }
    return String.join(", ", words);
  }

  /** Joins a figure of the splay-list and that of the JDK's map. */
  static String pair(Rows rows, Function<Row, String> cell) {
    return cell.apply(rows.where("peer", Peer.SPLAY).first())
        + " / "
        + cell.apply(rows.where("peer", Peer.JDK).first());
  }
}
