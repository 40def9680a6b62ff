package org.splaylist.bench.measure;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Mode;

/**
 * Cells that take turns in the same JMH forks.
 *
 * @param stages played one after another, each with untimed rounds first. A later stage takes over
 *     the maps of the one before, which saves filling large ones again
 */
public record Match(List<List<Cell>> stages, int draws, int forks, int rounds, int turnMillis)
    implements Serializable {

  private static final int CROWD_WARM_UP_ROUNDS = 10;
  private static final int SCANNER_WARM_UP_ROUNDS = 4;

  /** Counts a microsecond: an array for each round, in the order of the cells. */
  public record Rates(List<double[]> operations, List<double[]> scanned) {}

  /** One JMH iteration. Rounds below 0 are not timed. */
  record Turn(int stage, int round, Cell cell) {}

  /** Returns a match of one stage. */
  public static Match of(List<Cell> cells, Mode mode, int forks, int rounds, int turnMillis) {
    return new Match(List.of(cells), mode.draws(), forks, rounds, turnMillis);
  }

  public List<Cell> cells() {
    return stages.stream().flatMap(List::stream).toList();
  }

  /** Returns the turns of one fork, in order. */
  List<Turn> turns() {
    List<Turn> turns = new ArrayList<>();
    for (int stage = 0; stage < stages.size(); stage++) {
      for (int round = -untimedRounds(); round < rounds; round++) {
        for (Cell cell : stages.get(stage)) {
          turns.add(new Turn(stage, round, cell));
        }
      }
    }
    return turns;
  }

  /**
   * Threads that outnumber the cores starve the compiler, which then needs many seconds. Training
   * is on one thread, so it runs no scanner.
   */
  private int untimedRounds() {
    if (threads() > 2) {
      return CROWD_WARM_UP_ROUNDS;
    }
    return cells().stream().anyMatch(Cell::hasScanner) ? SCANNER_WARM_UP_ROUNDS : 1;
  }

  private int threads() {
    return cells().stream().mapToInt(Cell::threads).max().orElseThrow();
  }

  /** Returns how long a cell runs before each timed turn. */
  long rewarmNanos() {
    return TimeUnit.MILLISECONDS.toNanos(turnMillis) / 4;
  }

  public Rates play() throws IOException, RunnerException {
    Path file = Files.createTempFile("splaylist-match", ".ser");
    try {
      try (var out = new ObjectOutputStream(Files.newOutputStream(file))) {
        out.writeObject(this);
      }
      Rates played = new Rates(new ArrayList<>(), new ArrayList<>());
      for (BenchmarkResult fork : new Runner(options(file)).runSingle().getBenchmarkResults()) {
        played.operations.addAll(byRound(rates(fork, "operations")));
        played.scanned.addAll(byRound(rates(fork, "scanned")));
      }
      return played;
    } finally {
      Files.delete(file);
    }
  }

  /** Sorts the rates of one fork's turns into its timed rounds. */
  List<double[]> byRound(List<Double> rates) {
    List<Cell> cells = cells();
    double[][] all = new double[rounds][cells.size()];
    Iterator<Double> rate = rates.iterator();
    for (Turn turn : turns()) {
      double measured = rate.next();
      if (turn.round() >= 0) {
        all[turn.round()][cells.indexOf(turn.cell())] = measured;
      }
    }
    return List.of(all);
  }

  private static List<Double> rates(BenchmarkResult fork, String counter) {
    return fork.getIterationResults().stream()
        .map(turn -> Objects.requireNonNull(turn.getSecondaryResults().get(counter)).getScore())
        .toList();
  }

  private Options options(Path file) {
    int entries = cells().stream().mapToInt(c -> c.subject().load().size()).max().orElseThrow();
    int heap = Jvm.heapMegabytes(entries);
    return new OptionsBuilder()
        .include(Pattern.quote(Turns.class.getName()))
        .param("matchFile", file.toString())
        .threads(threads())
        .forks(forks)
        .warmupIterations(0)
        .measurementIterations(turns().size())
        .measurementTime(TimeValue.milliseconds(turnMillis))
        .timeUnit(TimeUnit.MICROSECONDS)
        .timeout(TimeValue.hours(2)) // Training counts as part of a stage's first turn.
        .jvmArgs(Jvm.flags(heap, heap / 2).toArray(String[]::new))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT)
        .build();
  }
}
