package org.splaylist.bench;

import static org.splaylist.bench.plan.Source.SKEW_90_10;
import static org.splaylist.bench.plan.Source.SKEW_99_1;
import static org.splaylist.bench.plan.Source.UNIFORM;
import static org.splaylist.bench.plan.Source.ZIPF;

import java.util.ArrayList;
import java.util.List;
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
  static final List<Peer> MAIN_PEERS =
      List.of(Peer.SPLAY, Peer.JDK, Peer.SNAPTREE, Peer.SPLAY_NO_TABLE);

  private static final List<Peer> OTHER_PEERS =
      List.of(Peer.TREE_MAP, Peer.HASH_MAP, Peer.CBTREE_FAIR, Peer.CBTREE_UNFAIR);

  private static final double NEARLY_LEVEL = 0.9;
  private static final int SMALL = 16;
  private static final int QUEUE_LENGTH = 1_000;

  private final Mode mode;
  private final List<Job> jobs = new ArrayList<>();

  private TargetJobs(Mode mode) {
    this.mode = mode;
  }

  static List<Job> all(Mode mode, List<Load> traces) {
    TargetJobs list = new TargetJobs(mode);
    list.addReads(traces);
    list.addOthers();
    return list.jobs;
  }

  private void addReads(List<Load> traces) {
    read("get-long", Op.GET, Keys.LONG, SKEW_99_1, 8);
    read("get-long", Op.GET, Keys.LONG, SKEW_90_10, 3);
    read("get-long", Op.GET, Keys.LONG, ZIPF, 2.5);
    read("get-long", Op.GET, Keys.LONG, UNIFORM, 1.3);
    for (Load trace : traces) {
      add(trace.source().name(), trace, 3, List.of(Peer.TREE_MAP, Peer.HASH_MAP));
    }
    read("get-string", Op.GET, Keys.STRING, SKEW_99_1, 8);
    read("get-string", Op.GET, Keys.STRING, ZIPF, 2);
    read("get-string", Op.GET, Keys.STRING, UNIFORM, 0.9);
    read("get-comparator", Op.GET, Keys.COMPARATOR, SKEW_99_1, 2);
    read("get-comparator", Op.GET, Keys.COMPARATOR, ZIPF, 1.25);
    read("get-comparator", Op.GET, Keys.COMPARATOR, UNIFORM, 0.9);
    read("floor", Op.FLOOR, Keys.LONG, SKEW_99_1, 2.5);
    read("floor", Op.FLOOR, Keys.LONG, ZIPF, 1.4);
    read("mostly-reads", Op.MOSTLY_READS, Keys.LONG, SKEW_99_1, 5);
  }

  private void addOthers() {
    uniform("writes/churn", Op.CHURN, mode.size(), 1);
    uniform("writes/ascending", Op.ASCENDING, mode.size(), NEARLY_LEVEL);
    uniform("writes/queue", Op.QUEUE, QUEUE_LENGTH, NEARLY_LEVEL);
    uniform("writes/scheduler", Op.PRIORITY_QUEUE, mode.size(), NEARLY_LEVEL);
    uniform("scan/up", Op.SCAN_UP, mode.size(), NEARLY_LEVEL);
    uniform("scan/down", Op.SCAN_DOWN, mode.size(), NEARLY_LEVEL);
    uniform("small/get", Op.GET, SMALL, NEARLY_LEVEL);
    uniform("small/build", Op.BUILD, SMALL, NEARLY_LEVEL);
  }

  private void read(String name, Op op, Keys keys, Source source, double target) {
    List<Peer> others = op == Op.GET && keys == Keys.LONG ? OTHER_PEERS : List.of();
    add(name + "/" + source.name(), new Load(op, keys, source, mode.size()), target, others);
  }

  private void uniform(String name, Op op, int size, double target) {
    add(name, new Load(op, Keys.LONG, UNIFORM, size), target, List.of());
  }

  private void add(String name, Load load, double target, List<Peer> others) {
    List<Cell> cells = new ArrayList<>();
    for (int threads = 1; threads <= 2; threads++) {
      cells.addAll(cells(load, MAIN_PEERS, threads, mode));
      // A TreeMap is not for two threads, and one thread cannot be unfair.
      Peer left = threads == 1 ? Peer.CBTREE_UNFAIR : Peer.TREE_MAP;
      cells.addAll(cells(load, others.stream().filter(p -> p != left).toList(), threads, mode));
    }
    Match match = new Match(cells, mode.draws(), mode.forks(), mode.rounds(), mode.turnMillis());
    jobs.add(Job.timing("targets/" + name, match, OptionalDouble.of(target)));
  }

  static List<Cell> cells(Load load, List<Peer> peers, int threads, Mode mode) {
    return peers.stream()
        .map(peer -> new Cell(Subject.settled(load, peer, mode), threads))
        .toList();
  }
}
