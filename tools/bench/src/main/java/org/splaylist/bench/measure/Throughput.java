package org.splaylist.bench.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.report.Row;

/** Sums up the rounds of a match. A ratio is always taken within one round. */
public final class Throughput {
  private Throughput() {}

  /** Returns a row for each cell, and a second one for each that has a scanner. */
  public static List<Row> rows(List<Cell> cells, Match.Rates rates) {
    List<Row> rows = new ArrayList<>();
    for (Cell cell : cells) {
      Row row = row(cells, cell, rates.operations());
      rows.add(row);
      if (cell.hasScanner()) {
        int alone = cells.indexOf(new Cell(cell.subject(), 1));
        ratio(
            row.with("part", "writes"), "of_alone", rates.operations(), cells.indexOf(cell), alone);
        rows.add(row(cells, cell, rates.scanned()).with("part", "scans"));
      }
    }
    return rows;
  }

  private static Row row(List<Cell> cells, Cell cell, List<double[]> rounds) {
    int own = cells.indexOf(cell);
    Row row = Row.of(cell.subject()).with("threads", cell.threads()).with("rounds", rounds.size());
    spread(row, "mops", rounds, round -> round[own]);
    ratio(row, "over_jdk", rounds, own, rival(cells, cell, Peer.JDK));
    ratio(row, "over_snaptree", rounds, own, rival(cells, cell, Peer.SNAPTREE));
    ratio(row, "over_baseline", rounds, own, rival(cells, cell, Peer.BASELINE));
    return row;
  }

  /** Returns where the peer's cell for the same load and threads is, or -1. */
  private static int rival(List<Cell> cells, Cell cell, Peer peer) {
    return IntStream.range(0, cells.size())
        .filter(i -> cells.get(i).subject().peer() == peer)
        .filter(i -> cells.get(i).threads() == cell.threads())
        .filter(i -> cells.get(i).subject().load().equals(cell.subject().load()))
        .findFirst()
        .orElse(-1);
  }

  private static void ratio(Row row, String column, List<double[]> rounds, int own, int other) {
    if (other >= 0) {
      spread(row, column, rounds, round -> round[own] / round[other]);
    }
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
