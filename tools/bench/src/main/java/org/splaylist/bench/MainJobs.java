package org.splaylist.bench;

import static org.splaylist.bench.plan.Source.SKEW_90_10;
import static org.splaylist.bench.plan.Source.SKEW_99_1;
import static org.splaylist.bench.plan.Source.UNIFORM;
import static org.splaylist.bench.plan.Source.ZIPF;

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
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Tables;

/** The main loads, each beside the JDK's map and SnapTree, on one thread and on two. */
final class MainJobs {
  static final List<Peer> MAIN_PEERS = List.of(Peer.SPLAY, Peer.JDK, Peer.SNAPTREE);

  /** They show where the gain in a read of a {@code Long} comes from, and its limit. */
  private static final List<Peer> YARDSTICKS =
      List.of(Peer.SPLAY_NEVER_SAMPLED, Peer.SPLAY_NO_TABLE, Peer.TREE_MAP, Peer.HASH_MAP);

  private static final int SMALL = 16;
  private static final int QUEUE_LENGTH = 1_000;

  private final Mode mode;
  private final List<Job> jobs = new ArrayList<>();

  private MainJobs(Mode mode) {
    this.mode = mode;
  }

  static List<Job> all(Mode mode, List<Load> traces) {
    MainJobs list = new MainJobs(mode);
    list.addLongReads(traces);
    list.addOtherKeys();
    list.addOtherReads();
    list.addWrites();
    list.addShortLives();
    return list.jobs;
  }

  private void addLongReads(List<Load> traces) {
    getLong(SKEW_99_1);
    getLong(SKEW_90_10);
    getLong(ZIPF);
    getLong(UNIFORM);
    for (Load trace : traces) {
      add(trace.source().name(), trace, YARDSTICKS);
    }
  }

  private void addOtherKeys() {
    drawn("get-string", Op.GET, Keys.STRING, SKEW_99_1);
    drawn("get-string", Op.GET, Keys.STRING, ZIPF);
    drawn("get-string", Op.GET, Keys.STRING, UNIFORM);
    drawn("get-user-id", Op.GET, Keys.USER_ID, UNIFORM);
    drawn("get-url", Op.GET, Keys.URL, UNIFORM);
    drawn("get-comparator", Op.GET, Keys.COMPARATOR, SKEW_99_1);
    drawn("get-comparator", Op.GET, Keys.COMPARATOR, ZIPF);
    drawn("get-comparator", Op.GET, Keys.COMPARATOR, UNIFORM);
    drawn("get-reversed", Op.GET, Keys.REVERSED, SKEW_99_1);
    drawn("get-instant", Op.GET, Keys.INSTANT, SKEW_99_1);
    drawn("get-uuid", Op.GET, Keys.RANDOM_UUID, SKEW_99_1);
    drawn("get-bytes", Op.GET, Keys.BYTES, SKEW_99_1);
    drawn("get-hinted", Op.GET, Keys.OWN_WITH_HINTS, SKEW_99_1);
    drawn("get-own", Op.GET, Keys.OWN, SKEW_99_1);
    drawn("get-own", Op.GET, Keys.OWN, UNIFORM);
  }

  private void addOtherReads() {
    drawn("floor", Op.FLOOR, Keys.LONG, SKEW_99_1);
    drawn("floor", Op.FLOOR, Keys.LONG, ZIPF);
    drawn("mostly-reads", Op.MOSTLY_READS, Keys.LONG, SKEW_99_1);
    drawn("hot-writes", Op.PAPER_MIX, Keys.LONG, SKEW_99_1);
    uniform("scan/up", Op.SCAN_UP, Keys.LONG, mode.size());
    uniform("scan/moved", Op.SCAN_MOVED, Keys.LONG, mode.size());
    uniform("scan/down", Op.SCAN_DOWN, Keys.LONG, mode.size());
  }

  private void addWrites() {
    uniform("writes/churn", Op.CHURN, Keys.LONG, mode.size());
    uniform("writes/hinted-churn", Op.CHURN, Keys.OWN_WITH_HINTS, mode.size());
    uniform("writes/ascending", Op.ASCENDING, Keys.LONG, mode.size());
    uniform("writes/queue", Op.QUEUE, Keys.LONG, QUEUE_LENGTH);
    uniform("writes/scheduler", Op.PRIORITY_QUEUE, Keys.LONG, mode.size());
    uniform("writes/window", Op.WINDOW, Keys.LONG, mode.size());
    for (Source source : List.of(UNIFORM, ZIPF)) {
      drawn("put", Op.PUT, Keys.LONG, source);
      drawn("merge", Op.MERGE, Keys.LONG, source);
    }
  }

  private void addShortLives() {
    uniform("fill/scan-long", Op.FILL_SCAN, Keys.LONG, mode.size());
    uniform("fill/scan-bytes", Op.FILL_SCAN, Keys.BYTES, mode.size());
    uniform("fill/scan-ranked-bytes", Op.FILL_SCAN, Keys.RANKED_BYTES, mode.size());
    uniform("fill/read", Op.FILL_READ, Keys.LONG, mode.size());
    uniform("small/get", Op.GET, Keys.LONG, SMALL);
    uniform("small/put", Op.PUT, Keys.LONG, SMALL);
    uniform("small/merge", Op.MERGE, Keys.LONG, SMALL);
    uniform("small/build", Op.BUILD, Keys.LONG, SMALL);
  }

  private void getLong(Source source) {
    Load load = new Load(Op.GET, Keys.LONG, source, mode.size());
    add("get-long/" + source.name(), load, YARDSTICKS);
  }

  private void drawn(String name, Op op, Keys keys, Source source) {
    add(name + "/" + source.name(), new Load(op, keys, source, mode.size()), List.of());
  }

  private void uniform(String name, Op op, Keys keys, int size) {
    add(name, new Load(op, keys, UNIFORM, size), List.of());
  }

  private void add(String name, Load load, List<Peer> onOneThread) {
    List<Cell> cells = new ArrayList<>(cells(load, MAIN_PEERS, 1, mode));
    cells.addAll(cells(load, onOneThread, 1, mode));
    cells.addAll(cells(load, MAIN_PEERS, 2, mode));
    Match match = Match.of(cells, mode, mode.forks(), mode.rounds(), mode.turnMillis());
    jobs.add(Job.timing(Tables.MAIN_JOBS + name, match));
  }

  static List<Cell> cells(Load load, List<Peer> peers, int threads, Mode mode) {
    return peers.stream()
        .map(peer -> new Cell(Subject.settled(load, peer, mode), threads))
        .toList();
  }
}
