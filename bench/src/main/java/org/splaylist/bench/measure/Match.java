package org.splaylist.bench.measure;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.splaylist.bench.plan.Cell;

/** Cells that take turns in the same JMH forks. Every fork runs one more round, untimed, first. */
public record Match(List<Cell> cells, int draws, int forks, int rounds, int turnMillis)
    implements Serializable {
  private static final int LARGE = 1_000_000;

  /** Returns how long a cell runs before each timed turn. */
  long rewarmNanos() {
    return TimeUnit.MILLISECONDS.toNanos(turnMillis) / 4;
  }

  /** Returns operations a microsecond: an array for each round, in the order of the cells. */
  public List<double[]> play() throws IOException, RunnerException {
    Path file = Files.createTempFile("splaylist-match", ".ser");
    try {
      try (var out = new ObjectOutputStream(Files.newOutputStream(file))) {
        out.writeObject(this);
      }
      List<double[]> played = new ArrayList<>();
      for (BenchmarkResult fork : new Runner(options(file)).runSingle().getBenchmarkResults()) {
        List<IterationResult> turns = List.copyOf(fork.getIterationResults());
        for (int first = 0; first < turns.size(); first += cells.size()) {
          played.add(
              turns.subList(first, first + cells.size()).stream()
                  .mapToDouble(Match::rate)
                  .toArray());
        }
      }
      return played;
    } finally {
      Files.delete(file);
    }
  }

  private static double rate(IterationResult turn) {
    return Objects.requireNonNull(turn.getSecondaryResults().get("operations")).getScore();
  }

  private Options options(Path file) {
    boolean large = cells.stream().anyMatch(cell -> cell.subject().load().size() > LARGE);
    int gigabytes = large ? 8 : 2;
    TimeValue turn = TimeValue.milliseconds(turnMillis);
    return new OptionsBuilder()
        .include(Pattern.quote(Turns.class.getName()))
        .param("matchFile", file.toString())
        .threads(cells.stream().mapToInt(Cell::threads).max().orElseThrow())
        .forks(forks)
        .warmupIterations(cells.size())
        .warmupTime(turn)
        .measurementIterations(rounds * cells.size())
        .measurementTime(turn)
        .timeUnit(TimeUnit.MICROSECONDS)
        .timeout(TimeValue.hours(2)) // Training counts as part of the first turn.
        .jvmArgs(
            "-Xms" + gigabytes + "g",
            "-Xmx" + gigabytes + "g",
            "-Xmn" + gigabytes / 2 + "g",
            // Else page faults swamp whatever allocates.
            "-XX:+AlwaysPreTouch",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseTransparentHugePages")
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT)
        .build();
  }
}
