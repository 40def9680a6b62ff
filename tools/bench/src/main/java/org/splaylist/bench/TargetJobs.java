package org.splaylist.bench;

import static org.splaylist.bench.plan.Source.SKEW_90_10;
import static org.splaylist.bench.plan.Source.SKEW_99_1;
import static org.splaylist.bench.plan.Source.UNIFORM;
import static org.splaylist.bench.plan.Source.ZIPF;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.splaylist.bench.measure.Match;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Source;
import org.splaylist.bench.plan.Subject;

/** The targets: the least throughput, over the JDK's map's, on one thread and on two. */
final class TargetJobs {
  static final List<Peer> MAIN_PEERS = List.of(Peer.SPLAY, Peer.JDK, Peer.SNAPTREE);

  /** They show where the gain in a read of a {@code Long} comes from, and its limit. */
  private static final List<Peer> YARDSTICKS =
      List.of(Peer.SPLAY_NEVER_SAMPLED, Peer.SPLAY_NO_TABLE, Peer.TREE_MAP, Peer.HASH_MAP);

  /** The target of every load that has no higher one. */
  private static final double AHEAD = 1.1;

  private static final Map<String, Double> TRACE_TARGETS =
      Map.of("trace-web07", 8.0, "trace-orm-busy", 4.0);

  private static final int SMALL = 16;
  private static final int QUEUE_LENGTH = 1_000;

  private final Mode mode;
  private final List<Job> jobs = new ArrayList<>();

  private TargetJobs(Mode mode) {
    this.mode = mode;
  }

  static List<Job> all(Mode mode, List<Load> traces) {
    TargetJobs list = new TargetJobs(mode);
    list.addLongReads(traces);
    list.addOtherKeys();
    list.addOtherReads();
    list.addWrites();
    list.addShortLives();
    return list.jobs;
  }

  private void addLongReads(List<Load> traces) {
    getLong(SKEW_99_1, 14);
    getLong(SKEW_90_10, 8);
    getLong(ZIPF, 7);
    getLong(UNIFORM, 5);
    for (Load trace : traces) {
      String name = trace.source().name();
      add(name, trace, TRACE_TARGETS.getOrDefault(name, AHEAD), YARDSTICKS);
    }
  }

  private void addOtherKeys() {
    drawn("get-string", Op.GET, Keys.STRING, SKEW_99_1, 8);
    drawn("get-string", Op.GET, Keys.STRING, ZIPF, AHEAD);
    drawn("get-string", Op.GET, Keys.STRING, UNIFORM, AHEAD);
    drawn("get-user-id", Op.GET, Keys.USER_ID, UNIFORM, AHEAD);
    drawn("get-url", Op.GET, Keys.URL, UNIFORM, AHEAD);
    drawn("get-comparator", Op.GET, Keys.COMPARATOR, SKEW_99_1, 8);
    drawn("get-comparator", Op.GET, Keys.COMPARATOR, ZIPF, AHEAD);
    drawn("get-comparator", Op.GET, Keys.COMPARATOR, UNIFORM, AHEAD);
    drawn("get-reversed", Op.GET, Keys.REVERSED, SKEW_99_1, 8);
    drawn("get-instant", Op.GET, Keys.INSTANT, SKEW_99_1, 8);
    drawn("get-uuid", Op.GET, Keys.RANDOM_UUID, SKEW_99_1, 8);
    drawn("get-bytes", Op.GET, Keys.BYTES, SKEW_99_1, 8);
    drawn("get-hinted", Op.GET, Keys.OWN_WITH_HINTS, SKEW_99_1, 8);
    drawn("get-own", Op.GET, Keys.OWN, SKEW_99_1, 2);
    drawn("get-own", Op.GET, Keys.OWN, UNIFORM, 1.2);
  }

  private void addOtherReads() {
    drawn("floor", Op.FLOOR, Keys.LONG, SKEW_99_1, 3);
    drawn("floor", Op.FLOOR, Keys.LONG, ZIPF, 2);
    drawn("mostly-reads", Op.MOSTLY_READS, Keys.LONG, SKEW_99_1, AHEAD);
    drawn("hot-writes", Op.PAPER_MIX, Keys.LONG, SKEW_99_1, 3);
    uniform("scan/up", Op.SCAN_UP, Keys.LONG, mode.size(), 2);
    uniform("scan/down", Op.SCAN_DOWN, Keys.LONG, mode.size(), 8);
  }

  private void addWrites() {
    uniform("writes/churn", Op.CHURN, Keys.LONG, mode.size(), 2.5);
    uniform("writes/hinted-churn", Op.CHURN, Keys.OWN_WITH_HINTS, mode.size(), 2);
    uniform("writes/ascending", Op.ASCENDING, Keys.LONG, mode.size(), AHEAD);
    uniform("writes/queue", Op.QUEUE, Keys.LONG, QUEUE_LENGTH, AHEAD);
    uniform("writes/scheduler", Op.PRIORITY_QUEUE, Keys.LONG, mode.size(), AHEAD);
    uniform("writes/window", Op.WINDOW, Keys.LONG, mode.size(), 1.5);
    for (Source source : List.of(UNIFORM, ZIPF)) {
      drawn("put", Op.PUT, Keys.LONG, source, AHEAD);
      drawn("merge", Op.MERGE, Keys.LONG, source, AHEAD);
    }
  }

  private void addShortLives() {
    uniform("fill/scan-long", Op.FILL_SCAN, Keys.LONG, mode.size(), 1.5);
    uniform("fill/scan-bytes", Op.FILL_SCAN, Keys.BYTES, mode.size(), 1.5);
    uniform("fill/read", Op.FILL_READ, Keys.LONG, mode.size(), 1.5);
    uniform("small/get", Op.GET, Keys.LONG, SMALL, AHEAD);
    uniform("small/put", Op.PUT, Keys.LONG, SMALL, AHEAD);
    uniform("small/merge", Op.MERGE, Keys.LONG, SMALL, AHEAD);
    uniform("small/build", Op.BUILD, Keys.LONG, SMALL, AHEAD);
  }

  private void getLong(Source source, double target) {
    Load load = new Load(Op.GET, Keys.LONG, source, mode.size());
    add("get-long/" + source.name(), load, target, YARDSTICKS);
  }

  private void drawn(String name, Op op, Keys keys, Source source, double target) {
    add(name + "/" + source.name(), new Load(op, keys, source, mode.size()), target, List.of());
  }

  private void uniform(String name, Op op, Keys keys, int size, double target) {
    add(name, new Load(op, keys, UNIFORM, size), target, List.of());
  }

  private void add(String name, Load load, double target, List<Peer> onOneThread) {
    List<Cell> cells = new ArrayList<>(cells(load, MAIN_PEERS, 1, mode));
    cells.addAll(cells(load, onOneThread, 1, mode));
    cells.addAll(cells(load, MAIN_PEERS, 2, mode));
    Match match = Match.of(cells, mode, mode.forks(), mode.rounds(), mode.turnMillis());
    jobs.add(Job.timing("targets/" + name, match, OptionalDouble.of(target)));
  }

  static List<Cell> cells(Load load, List<Peer> peers, int threads, Mode mode) {
    return peers.stream()
        .map(peer -> new Cell(Subject.settled(load, peer, mode), threads))
        .toList();
  }
}
