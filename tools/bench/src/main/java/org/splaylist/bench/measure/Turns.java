package org.splaylist.bench.measure;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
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
import org.splaylist.bench.plan.Subject;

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
    private Iterator<Match.Turn> turns;
    private int stage;

    @Setup(Level.Trial)
    @SuppressWarnings("BanSerializableRead") // The JVM that started this one wrote the file.
    public void fillAndTrain() throws IOException, ClassNotFoundException {
      try (var in = new ObjectInputStream(Files.newInputStream(Path.of(matchFile)))) {
        match = (Match) in.readObject();
      }
      // Each fork has keys of its own, so that the spread includes the luck of the draw.
      long seed = ThreadLocalRandom.current().nextLong();
      lineup = Lineup.of(subjects(), match.draws(), seed);
      turns = match.turns().iterator();
    }

    private List<Subject> subjects() {
      return match.stages().get(stage).stream().map(Cell::subject).toList();
    }

    @Setup(Level.Iteration)
    public void nextTurn() {
      Match.Turn turn = turns.next();
      if (turn.stage() != stage) {
        stage = turn.stage();
        lineup = lineup.handOver(subjects());
      }
      cell = turn.cell();
      driver = lineup.driver(cell.subject());
      start = ThreadLocalRandom.current().nextInt();
      if (cell.subject().isCold()) {
        driver.refill();
      }
      if (cell.subject().load().op().leavesChains()) {
        System.gc();
      }
    }
  }

  /** One thread, which sits out the turns of cells that have fewer. */
  @State(Scope.Thread)
  public static class Seat {
    @Nullable Worker worker;
    boolean wholeLives;
    boolean scans;

    @Setup(Level.Iteration)
    public void sitDown(Field field, ThreadParams params) {
      int thread = params.getThreadIndex();
      int threads = field.cell.threads();
      Worker next = thread < threads ? field.driver.worker(thread, threads, field.start) : null;
      wholeLives = field.cell.subject().load().op().isWholeLife();
      scans = field.cell.subject().load().op().scansOn(thread);
      if (next != null && !wholeLives && !field.cell.subject().isCold()) {
        // The other maps have pushed this one out of the caches.
        long end = System.nanoTime() + field.match.rewarmNanos();
        while (System.nanoTime() < end) {
          next.run(Driver.BATCH);
        }
      }
      worker = next;
    }
  }

  /** JMH reports these counters as rates. Its own score would count calls, idle ones included. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Done {
    public long operations;

    /** The entries met by scans beside a writer, which are not among the operations. */
    public long scanned;

    @Setup(Level.Iteration)
    public void clear() {
      operations = 0;
      scanned = 0;
    }
  }

  @Benchmark
  public long batch(Seat seat, Done done, Control control) {
    Worker worker = seat.worker;
    // JMH also calls this while it waits for other threads to start and to stop. Its clock runs to
    // the end of the last call, so a batch that starts within the turn counts in full.
    boolean timed = control.startMeasurement && !control.stopMeasurement;
    if (worker == null || (seat.wholeLives && !timed)) {
      LockSupport.parkNanos(IDLE_NANOS);
      return 0;
    }
    int operations = worker.run(Driver.BATCH);
    if (timed && seat.scans) {
      done.scanned += operations;
    } else if (timed) {
      done.operations += operations;
    }
    return worker.found();
  }
}
