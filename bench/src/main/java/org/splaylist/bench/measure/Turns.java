package org.splaylist.bench.measure;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Control;
import org.openjdk.jmh.infra.ThreadParams;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Lineup;
import org.splaylist.bench.load.Worker;
import org.splaylist.bench.plan.Cell;

/**
 * The JMH benchmark. Each iteration is the turn of one cell of a {@link Match}, so that a machine
 * whose speed drifts slows every peer of a round alike.
 */
public class Turns {
  private static final long IDLE_NANOS = 5_000_000;

  /** The maps of this fork, and whose turn it is. */
  @State(Scope.Benchmark)
  @SuppressWarnings("NullAway.Init") // JMH calls the set-up methods first.
  public static class Field {
    /** A file that holds the serialized match. */
    @Param("")
    public String matchFile;

    Match match;
    Cell cell;
    Driver driver;
    int start;
    private Lineup lineup;
    private int turn;

    @Setup(Level.Trial)
    @SuppressWarnings("BanSerializableRead") // The JVM that started this one wrote the file.
    public void fillAndTrain() throws IOException, ClassNotFoundException {
      try (var in = new ObjectInputStream(Files.newInputStream(Path.of(matchFile)))) {
        match = (Match) in.readObject();
      }
      // Each fork has keys of its own, so that the spread includes the luck of the draw.
      long seed = ThreadLocalRandom.current().nextLong();
      lineup = new Lineup(match.cells().stream().map(Cell::subject).toList(), match.draws(), seed);
    }

    @Setup(Level.Iteration)
    public void nextTurn() {
      cell = match.cells().get(turn++ % match.cells().size());
      driver = lineup.driver(cell.subject());
      start = ThreadLocalRandom.current().nextInt();
      if (cell.subject().isCold()) {
        driver.refill();
      }
    }
  }

  /** One thread, which sits out the turns of cells that have fewer. */
  @State(Scope.Thread)
  public static class Seat {
    @Nullable Worker worker;

    @Setup(Level.Iteration)
    public void sitDown(Field field, ThreadParams params) {
      int thread = params.getThreadIndex();
      int threads = field.cell.threads();
      Worker next = thread < threads ? field.driver.worker(thread, threads, field.start) : null;
      if (next != null && !field.cell.subject().isCold()) {
        // The other maps have pushed this one out of the caches.
        long end = System.nanoTime() + field.match.rewarmNanos();
        while (System.nanoTime() < end) {
          next.run(Driver.BATCH);
        }
      }
      worker = next;
    }
  }

  /** JMH reports this counter as a rate. Its own score would count calls, idle ones included. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Done {
    public long operations;

    @Setup(Level.Iteration)
    public void clear() {
      operations = 0;
    }
  }

  @Benchmark
  public long batch(Seat seat, Done done, Control control) {
    Worker worker = seat.worker;
    if (worker == null) {
      LockSupport.parkNanos(IDLE_NANOS);
      return 0;
    }
    int operations = worker.run(Driver.BATCH);
    // JMH also calls this while it waits for other threads to start and to stop.
    if (control.startMeasurement && !control.stopMeasurement) {
      done.operations += operations;
    }
    return worker.found();
  }
}
