package org.splaylist.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.splaylist.bench.measure.Match;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.report.Tables;

/** Each main load again, beside another build of the library. */
final class BaselineJobs {
  private BaselineJobs() {}

  static List<Job> all(Mode mode, List<Job> main, Path library) {
    return main.stream().map(job -> beside(library, job, mode)).toList();
  }

  private static Job beside(Path library, Job main, Mode mode) {
    List<Cell> cells = new ArrayList<>();
    for (Cell cell : main.cells()) {
      if (cell.subject().peer() == Peer.SPLAY) {
        cells.add(cell);
        cells.add(new Cell(cell.subject().asBaseline(library), cell.threads()));
      }
    }
    return Job.timing(
        Tables.BASELINE_JOBS + main.name().substring(Tables.MAIN_JOBS.length()),
        Match.of(cells, mode, mode.forks(), mode.rounds(), mode.turnMillis()));
  }
}
