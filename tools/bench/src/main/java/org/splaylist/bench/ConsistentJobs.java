package org.splaylist.bench;

import static org.splaylist.bench.MainJobs.MAIN_PEERS;
import static org.splaylist.bench.MainJobs.cells;

import java.util.ArrayList;
import java.util.List;
import org.splaylist.bench.measure.Match;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Source;
import org.splaylist.bench.report.Tables;

/** Snapshots and batches, beside SnapTree's clones and the JDK's map under a lock. */
final class ConsistentJobs {
  private static final List<Peer> BATCHING = List.of(Peer.SPLAY, Peer.JDK);

  private ConsistentJobs() {}

  static List<Job> all(Mode mode) {
    return List.of(
        job("scan/short", Op.CONSISTENT_SCAN, MAIN_PEERS, mode),
        job("scan/whole", Op.CONSISTENT_WHOLE_SCAN, MAIN_PEERS, mode),
        job("batch/2", Op.BATCH_OF_2, BATCHING, mode),
        job("batch/100", Op.BATCH_OF_100, BATCHING, mode));
  }

  /** On one thread, a load with a scanner is its writer alone. */
  private static Job job(String name, Op op, List<Peer> peers, Mode mode) {
    Load load = new Load(op, Keys.LONG, Source.UNIFORM, mode.size());
    List<Cell> cells = new ArrayList<>(cells(load, peers, 1, mode));
    cells.addAll(cells(load, peers, 2, mode));
    Match match = Match.of(cells, mode, mode.forks(), 2 * mode.rounds(), 3 * mode.turnMillis() / 2);
    return Job.timing(Tables.CONSISTENT_JOBS + name, match);
  }
}
