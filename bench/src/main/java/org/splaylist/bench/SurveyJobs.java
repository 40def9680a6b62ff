package org.splaylist.bench;

import static org.splaylist.bench.TargetJobs.MAIN_PEERS;
import static org.splaylist.bench.TargetJobs.cells;
import static org.splaylist.bench.plan.Source.SKEW_99_1;
import static org.splaylist.bench.plan.Source.UNIFORM;
import static org.splaylist.bench.plan.Source.ZIPF;

import java.util.ArrayList;
import java.util.List;
import org.splaylist.bench.load.Cores;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.measure.Footprint;
import org.splaylist.bench.measure.HeadLock;
import org.splaylist.bench.measure.Latency;
import org.splaylist.bench.measure.Match;
import org.splaylist.bench.measure.QuietReads;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Source;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Sheet;

/** The jobs beyond the targets: learning, growth, many threads, latency, memory, the head lock. */
final class SurveyJobs {
  private static final List<Peer> RIVALS = List.of(Peer.SPLAY, Peer.JDK, Peer.SNAPTREE);
  private static final int CROWD = 16;

  private final Mode mode;
  private final List<Job> jobs = new ArrayList<>();

  private SurveyJobs(Mode mode) {
    this.mode = mode;
  }

  /** The jobs that time in this JVM come before those that show its compiler other kinds of key. */
  static List<Job> all(Mode mode) {
    SurveyJobs list = new SurveyJobs(mode);
    list.addNewStrings();
    list.addLearning();
    list.addGrowth();
    list.addCrowds();
    list.addHeadLock();
    list.addLatency();
    list.addMemory();
    return list.jobs;
  }

  private void addNewStrings() {
    Load load = new Load(Op.GET_NEW_STRING, Keys.STRING, SKEW_99_1, mode.size());
    time("new-strings/99-1", cells(load, MAIN_PEERS, 1, mode), 1);
  }

  private void addLearning() {
    for (Source source : List.of(SKEW_99_1, ZIPF, UNIFORM)) {
      Load load = load(Op.GET, source);
      List<Cell> cells = new ArrayList<>(cells(load, List.of(Peer.JDK), 1, mode));
      for (Peer peer : List.of(Peer.SPLAY, Peer.SPLAY_NO_TABLE)) {
        cells.add(new Cell(Subject.settled(load, peer, mode).trainedFor(0), 1));
      }
      time("learning/" + source.name(), cells, 1);
    }
  }

  private void addGrowth() {
    for (Source source : List.of(ZIPF, UNIFORM)) {
      for (int size = 1_000; size <= mode.largest(); size *= 10) {
        Load load = new Load(Op.GET, Keys.LONG, source, size);
        time("growth/" + source.name() + "/" + size, cells(load, RIVALS, 1, mode), 1);
      }
    }
  }

  /** Turns are long, so that each thread has many time slices. */
  private void addCrowds() {
    time("16-threads/get", cells(load(Op.GET, SKEW_99_1), RIVALS, CROWD, mode), 4);
    time(
        "16-threads/mostly-reads", cells(load(Op.MOSTLY_READS, SKEW_99_1), RIVALS, CROWD, mode), 4);
    time("16-threads/churn", cells(load(Op.CHURN, UNIFORM), RIVALS, CROWD, mode), 4);
  }

  private void addHeadLock() {
    headLock("get", load(Op.GET, SKEW_99_1));
    headLock("mostly-reads", load(Op.MOSTLY_READS, SKEW_99_1));
    headLock("churn", load(Op.CHURN, UNIFORM));
  }

  private void headLock(String name, Load load) {
    Subject subject = Subject.settled(load, Peer.SPLAY, mode);
    jobs.add(
        new Job(
            "head-lock/" + name, Sheet.HEAD_LOCK, () -> List.of(HeadLock.measure(subject, mode))));
  }

  private void addLatency() {
    latency("get", load(Op.GET, SKEW_99_1), 2);
    latency("fill", load(Op.SHUFFLED, UNIFORM), 1);
    latency("churn", load(Op.CHURN, UNIFORM), 2);
    latency("churn-16-threads", load(Op.CHURN, UNIFORM), CROWD);
  }

  private void latency(String name, Load load, int threads) {
    List<Subject> subjects = subjects(load, RIVALS);
    jobs.add(
        new Job("latency/" + name, Sheet.LATENCY, () -> Latency.measure(subjects, threads, mode)));
  }

  private void addMemory() {
    // Uniform reads put the most keys into the index, and so make the largest hot-key table.
    Load uniform = load(Op.GET, UNIFORM);
    List<Peer> peers = new ArrayList<>(MAIN_PEERS);
    peers.addAll(List.of(Peer.TREE_MAP, Peer.HASH_MAP));
    jobs.add(
        new Job(
            "memory/footprint",
            Sheet.FOOTPRINT,
            () -> Cores.map(subjects(uniform, peers), s -> Footprint.measure(s, script(s)))));

    List<Subject> readers =
        List.of(
                load(Op.GET, ZIPF),
                new Load(Op.GET, Keys.STRING, ZIPF, mode.size()),
                new Load(Op.GET, Keys.COMPARATOR, ZIPF, mode.size()),
                load(Op.FLOOR, ZIPF))
            .stream()
            .map(load -> Subject.settled(load, Peer.SPLAY, mode).trainedFor(mode.warmUp()))
            .toList();
    jobs.add(
        new Job(
            "memory/allocation",
            Sheet.ALLOCATION,
            () -> Cores.map(readers, subject -> QuietReads.measure(subject, script(subject)))));
  }

  private Script script(Subject subject) {
    return Script.of(subject.load(), mode.draws(), 1);
  }

  private List<Subject> subjects(Load load, List<Peer> peers) {
    return peers.stream().map(peer -> Subject.settled(load, peer, mode)).toList();
  }

  private Load load(Op op, Source source) {
    return new Load(op, Keys.LONG, source, mode.size());
  }

  private void time(String name, List<Cell> cells, int stretch) {
    int rounds = stretch == 1 ? 2 * mode.rounds() : mode.rounds();
    int millis = stretch * mode.turnMillis();
    jobs.add(Job.timing(name, new Match(cells, mode.draws(), mode.fewerForks(), rounds, millis)));
  }
}
