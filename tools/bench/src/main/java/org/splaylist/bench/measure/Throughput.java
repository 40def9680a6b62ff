package org.splaylist.bench.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.report.Row;

/** Sums up the rounds of a match. A ratio is always taken within one round. */
public final class Throughput {
  private Throughput() {}

  /** Returns a row for each cell. */
  public static List<Row> rows(List<Cell> cells, List<double[]> rounds) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      int own = i;
      Cell cell = cells.get(own);
      Row row = Row.of(cell.subject()).with("threads", cell.threads());
      row.with("rounds", rounds.size());
      spread(row, "mops", rounds, round -> round[own]);
      rival(cells, cell, Peer.JDK)
          .ifPresent(jdk -> spread(row, "over_jdk", rounds, round -> round[own] / round[jdk]));
      rival(cells, cell, Peer.SNAPTREE)
          .ifPresent(tree -> spread(row, "over_snaptree", rounds, r -> r[own] / r[tree]));
      rows.add(row);
    }
    return rows;
  }

  private static OptionalInt rival(List<Cell> cells, Cell cell, Peer peer) {
    return IntStream.range(0, cells.size())
        .filter(i -> cells.get(i).subject().peer() == peer)
        .filter(i -> cells.get(i).threads() == cell.threads())
        .filter(i -> cells.get(i).subject().load().equals(cell.subject().load()))
        .findFirst();
  }

  private static void spread(
      Row row, String column, List<double[]> rounds, ToDoubleFunction<double[]> figure) {
    var figures = new DescriptiveStatistics(rounds.stream().mapToDouble(figure).toArray());
    row.with(column, figures.getPercentile(50))
        .with(column + "_min", figures.getMin())
        .with(column + "_q1", figures.getPercentile(25))
        .with(column + "_q3", figures.getPercentile(75))
        .with(column + "_max", figures.getMax());
  }
}
