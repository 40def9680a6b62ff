package org.splaylist.bench;

import static org.splaylist.bench.MainJobs.MAIN_PEERS;
import static org.splaylist.bench.MainJobs.cells;
import static org.splaylist.bench.plan.Source.SKEW_99_1;
import static org.splaylist.bench.plan.Source.UNIFORM;
import static org.splaylist.bench.plan.Source.ZIPF;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.splaylist.bench.load.Cores;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.measure.Allocation;
import org.splaylist.bench.measure.Collector;
import org.splaylist.bench.measure.Footprint;
import org.splaylist.bench.measure.Latency;
import org.splaylist.bench.measure.Match;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Source;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;
import org.splaylist.bench.report.Sheet;

/** The jobs beyond the main loads: learning, size, many threads, latency and memory. */
final class SurveyJobs {
  private static final List<Peer> PAIR = List.of(Peer.SPLAY, Peer.JDK);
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
    list.addPrefixes();
    list.addLearning();
    list.addGrowth();
    list.addLarge();
    list.addCrowds();
    list.addLatency();
    list.addMemory();
    return list.jobs;
  }

  private void addNewStrings() {
    Load load = new Load(Op.GET_NEW_STRING, Keys.STRING, SKEW_99_1, mode.size());
    time("new-strings/99-1", cells(load, MAIN_PEERS, 1, mode), 1);
  }

  /** The two main loads that ranks would help, with ranks. */
  private void addPrefixes() {
    Load churn = new Load(Op.CHURN, Keys.OWN_WITH_DISTINCT_PREFIX, UNIFORM, mode.size());
    time("prefixes/churn", cells(churn, MAIN_PEERS, 1, mode), 1);
    Load fill = new Load(Op.FILL_SCAN, Keys.BYTES_WITH_PREFIX, UNIFORM, mode.size());
    time("prefixes/scan-bytes", cells(fill, MAIN_PEERS, 1, mode), 1);
  }

  private void addLearning() {
    for (Source source : List.of(SKEW_99_1, ZIPF, UNIFORM)) {
      Load load = load(Op.GET, source);
      List<Cell> cells =
          List.of(
              new Cell(Subject.settled(load, Peer.SPLAY, mode).trainedFor(0), 1),
              new Cell(Subject.settled(load, Peer.JDK, mode), 1));
      time("learning/" + source.name(), cells, 1);
    }
  }

  private void addGrowth() {
    for (Source source : List.of(ZIPF, UNIFORM)) {
      for (int size = 1_000; size < mode.largest() / 10; size *= 10) {
        Load load = new Load(Op.GET, Keys.LONG, source, size);
        time("growth/" + source.name() + "/" + size, cells(load, PAIR, 1, mode), 1);
      }
    }
  }

  private void addLarge() {
    for (int size : List.of(mode.largest() / 10, mode.largest())) {
      largeThroughput(size);
      largeCollector(size);
    }
  }

  /** The maps are filled once, so the loads that change their keys come last. */
  private void largeThroughput(int size) {
    List<List<Cell>> stages = new ArrayList<>();
    for (Load load :
        List.of(
            new Load(Op.GET, Keys.LONG, UNIFORM, size),
            new Load(Op.GET, Keys.LONG, ZIPF, size),
            new Load(Op.SCAN_UP, Keys.LONG, UNIFORM, size),
            new Load(Op.PUT, Keys.LONG, UNIFORM, size),
            new Load(Op.CHURN, Keys.LONG, UNIFORM, size),
            new Load(Op.PRIORITY_QUEUE, Keys.LONG, UNIFORM, size))) {
      List<Cell> cells = new ArrayList<>(cells(load, PAIR, 1, mode));
      cells.addAll(cells(load, PAIR, 2, mode));
      stages.add(cells);
    }
    Match match =
        new Match(stages, mode.draws(), mode.fewerForks(), 2 * mode.rounds(), mode.turnMillis());
    jobs.add(Job.timing("large/throughput/" + size, match));
  }

  private void largeCollector(int size) {
    List<Subject> subjects = subjects(new Load(Op.CHURN, Keys.LONG, UNIFORM, size), PAIR);
    jobs.add(
        new Job(
            "large/collector/" + size,
            Sheet.COLLECTOR,
            () -> {
              List<Row> rows = new ArrayList<>();
              for (Subject subject : subjects) {
                rows.addAll(new Collector(subject, mode.draws(), 20 * mode.warmUp()).measure());
              }
              return rows;
            }));
  }

  /** Turns are long, so that each thread has many time slices. */
  private void addCrowds() {
    time("16-threads/get", cells(load(Op.GET, SKEW_99_1), MAIN_PEERS, CROWD, mode), 4);
    time(
        "16-threads/mostly-reads",
        cells(load(Op.MOSTLY_READS, SKEW_99_1), MAIN_PEERS, CROWD, mode),
        4);
    time("16-threads/churn", cells(load(Op.CHURN, UNIFORM), MAIN_PEERS, CROWD, mode), 4);
  }

  private void addLatency() {
    latency("get", load(Op.GET, SKEW_99_1), 2);
    latency("fill", load(Op.SHUFFLED, UNIFORM), 1);
    latency("churn", load(Op.CHURN, UNIFORM), 2);
    latency("churn-16-threads", load(Op.CHURN, UNIFORM), CROWD);
  }

  private void latency(String name, Load load, int threads) {
    List<Subject> subjects = subjects(load, PAIR);
    jobs.add(
        new Job("latency/" + name, Sheet.LATENCY, () -> Latency.measure(subjects, threads, mode)));
  }

  private void addMemory() {
    // Uniform reads offer the most keys to the hot-key table.
    memory(
        "footprint",
        Sheet.FOOTPRINT,
        subjects(load(Op.GET, UNIFORM), MAIN_PEERS),
        Footprint::measure);

    List<Subject> readers = new ArrayList<>();
    List<Subject> writers = new ArrayList<>();
    List<Peer> splayLists = List.of(Peer.SPLAY, Peer.SPLAY_NEVER_SAMPLED);
    for (Keys keys : List.of(Keys.LONG, Keys.STRING, Keys.OWN)) {
      readers.addAll(subjects(new Load(Op.GET, keys, ZIPF, mode.size()), splayLists));
      writers.addAll(subjects(new Load(Op.PUT, keys, UNIFORM, mode.size()), PAIR));
    }
    readers.addAll(subjects(load(Op.FLOOR, ZIPF), splayLists));
    readers.replaceAll(subject -> subject.trainedFor(4 * mode.warmUp()));
    memory("allocation", Sheet.ALLOCATION, readers, Allocation::ofReads);
    memory("garbage", Sheet.GARBAGE, writers, Allocation::ofWrites);
  }

  private void memory(
      String name, Sheet sheet, List<Subject> subjects, BiFunction<Subject, Script, Row> count) {
    jobs.add(
        new Job(
            "memory/" + name, sheet, () -> Cores.map(subjects, s -> count.apply(s, script(s)))));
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
    jobs.add(Job.timing(name, Match.of(cells, mode, mode.fewerForks(), rounds, millis)));
  }
}
