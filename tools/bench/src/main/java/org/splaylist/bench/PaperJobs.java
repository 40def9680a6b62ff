package org.splaylist.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.splaylist.bench.load.Cores;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.measure.Match;
import org.splaylist.bench.measure.Paths;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Source;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.PaperTables;
import org.splaylist.bench.report.Row;
import org.splaylist.bench.report.Sheet;

/** The paper's experiments, all with the hot-key table off. */
final class PaperJobs {
  /** The rates of the paper's charts of throughput against threads. */
  private static final List<Integer> CHARTED_RATES = List.of(10, 100, 1000);

  private static final Peer SPLAY = Peer.SPLAY_NO_TABLE;

  private final Mode mode;

  private PaperJobs(Mode mode) {
    this.mode = mode;
  }

  static List<Job> all(Mode mode) {
    PaperJobs paper = new PaperJobs(mode);
    List<Job> jobs = new ArrayList<>();
    Source.TABLES.forEach(source -> jobs.add(paper.table(source)));
    Source.SKEWED.forEach(source -> jobs.add(paper.threads(source)));
    jobs.add(paper.threads(Source.UNIFORM));
    Source.TABLES.forEach(source -> jobs.add(paper.readWrite(source)));
    Source.SKEWED.forEach(source -> jobs.add(paper.longRun(source)));
    Source.TABLES.forEach(source -> jobs.add(paper.pathLength(source)));
    jobs.add(new Job("paper/heights", Sheet.HEIGHTS, paper::heights));
    return jobs;
  }

  private Job table(Source source) {
    List<Cell> cells = tableSubjects(reads(source)).stream().map(s -> new Cell(s, 1)).toList();
    return timing("throughput/" + source.name() + "/table", cells, mode.rounds());
  }

  private List<Subject> tableSubjects(Load load) {
    List<Subject> subjects = new ArrayList<>(subjects(load, PaperTables.RATES));
    subjects.add(Subject.settled(load, Peer.SPLAY_NEVER_SAMPLED, mode));
    return subjects;
  }

  private Job threads(Source source) {
    Load load = reads(source);
    List<Cell> cells = new ArrayList<>();
    for (int threads : threadCounts()) {
      for (Subject subject : subjects(load, CHARTED_RATES)) {
        cells.add(new Cell(subject, threads));
      }
      for (int oneIn : CHARTED_RATES) {
        cells.add(new Cell(Subject.atRate(load, Peer.CBTREE_UNFAIR, oneIn, mode), threads));
      }
    }
    return timing("throughput/" + source.name() + "/threads", cells, mode.rounds());
  }

  /** Returns the powers of two up to the number of cores, and up to 4 at least. */
  private static List<Integer> threadCounts() {
    return IntStream.iterate(1, n -> n <= Math.max(4, Cores.COUNT), n -> 2 * n).boxed().toList();
  }

  private List<Subject> subjects(Load load, List<Integer> rates) {
    List<Subject> subjects = new ArrayList<>(List.of(Subject.settled(load, Peer.JDK, mode)));
    for (Peer peer : List.of(SPLAY, Peer.CBTREE_FAIR)) {
      rates.forEach(oneIn -> subjects.add(Subject.atRate(load, peer, oneIn, mode)));
    }
    return subjects;
  }

  private Job readWrite(Source source) {
    List<Cell> cells = new ArrayList<>();
    for (int threads = 1; threads <= 2; threads++) {
      for (Op op : List.of(Op.GET, Op.PAPER_MIX)) {
        Load load = reads(source).withOp(op);
        cells.addAll(MainJobs.cells(load, List.of(Peer.JDK, SPLAY), threads, mode));
      }
    }
    return timing("read-write/" + source.name(), cells, 2 * mode.rounds());
  }

  /** Two maps of different ages take turns, so that the machine's drift is not taken for gain. */
  private Job longRun(Source source) {
    Subject subject = Subject.settled(reads(source), SPLAY, mode);
    List<Cell> cells =
        List.of(
            new Cell(subject.trainedFor(mode.shortRun()), 1),
            new Cell(subject.trainedFor(mode.longRun()), 1));
    return timing("long-run/" + source.name(), cells, mode.rounds());
  }

  private Job pathLength(Source source) {
    Load load = reads(source);
    return new Job(
        "paper/path-length/" + source.name(),
        Sheet.PATH_LENGTH,
        () -> {
          Script script = Script.of(load, mode.draws(), 1);
          int lookups = (int) mode.warmUp();
          return Cores.map(tableSubjects(load), subject -> Paths.length(subject, script, lookups));
        });
  }

  private List<Row> heights() {
    return Cores.map(
            Source.SKEWED.stream().map(this::reads).toList(),
            load ->
                Paths.heights(Subject.settled(load, SPLAY, mode), Script.of(load, mode.draws(), 1)))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private Load reads(Source source) {
    return new Load(Op.GET, Keys.LONG, source, mode.size());
  }

  private Job timing(String name, List<Cell> cells, int rounds) {
    Match match = Match.of(cells, mode, mode.fewerForks(), rounds, mode.turnMillis());
    return Job.timing("paper/" + name, match);
  }
}
