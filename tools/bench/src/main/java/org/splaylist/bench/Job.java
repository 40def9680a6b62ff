package org.splaylist.bench;

import java.util.List;
import java.util.concurrent.Callable;
import org.splaylist.bench.measure.Match;
import org.splaylist.bench.measure.Throughput;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.report.Row;
import org.splaylist.bench.report.Sheet;

/**
 * The smallest part of the results that can be measured again by itself.
 *
 * @param cells those that it times with JMH, if any
 */
record Job(String name, Sheet sheet, List<Cell> cells, Callable<List<Row>> work) {
  Job(String name, Sheet sheet, Callable<List<Row>> work) {
    this(name, sheet, List.of(), work);
  }

  static Job timing(String name, Match match) {
    return new Job(
        name, Sheet.THROUGHPUT, match.cells(), () -> Throughput.rows(match.cells(), match.play()));
  }
}
