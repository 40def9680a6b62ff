package org.splaylist.bench.measure;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.splaylist.Probe;
import org.splaylist.bench.drive.MapDriver;
import org.splaylist.bench.drive.Maps;
import org.splaylist.bench.load.Cores;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.load.Worker;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;

/**
 * Finds how often and how long one thread holds the head's lock, with no counter in the library.
 * Holds are counted from what they do to the index's totals. Their length follows from the share of
 * random moments at which a second thread sees the lock taken.
 */
public final class HeadLock {
  /** A look takes the lock's cache line from the worker, so looks are far apart. */
  private static final int MOST_NANOS_BETWEEN_LOOKS = 10_000;

  private static final int EXCHANGES_BETWEEN_CLOCK_READS = 1_000;

  private HeadLock() {}

  public static Row measure(Subject subject, Mode mode) {
    if (Cores.COUNT < 2) {
      throw new IllegalStateException("watching the head lock needs two cores");
    }
    Driver driver = new MapDriver(subject, Script.of(subject.load(), mode.draws(), 1));
    System.gc();
    driver.train(subject.training());
    Worker worker = driver.worker(0, 1, 0);
    Probe<Object, Object> probe = Maps.probe(driver.map());
    long nanos = TimeUnit.MILLISECONDS.toNanos(20L * mode.turnMillis());

    long start = System.nanoTime();
    CompletableFuture<Double> watching =
        CompletableFuture.supplyAsync(
            () -> shareOfTime(probe::isHeadLocked, nanos), task -> new Thread(task).start());
    long operations = 0;
    while (!watching.isDone()) {
      operations += worker.run(Driver.BATCH);
    }
    double operationNanos = (double) (System.nanoTime() - start) / operations;
    double share = watching.join();
    double holds = holdsPerOperation(probe, worker, mode.draws());
    return Row.of(subject)
        .with("operation_ns", operationNanos)
        .with("holds_per_operation", holds)
        .with("share_held", share)
        .with("hold_ns", share * operationNanos / holds)
        .with("transfer_ns", transferNanos(nanos / 8));
  }

  private static double shareOfTime(BooleanSupplier held, long nanos) {
    long looks = 0;
    long seen = 0;
    long end = System.nanoTime() + nanos;
    do {
      long next = System.nanoTime() + ThreadLocalRandom.current().nextInt(MOST_NANOS_BETWEEN_LOOKS);
      while (System.nanoTime() < next) {
        Thread.onSpinWait();
      }
      looks++;
      seen += held.getAsBoolean() ? 1 : 0;
    } while (System.nanoTime() < end);
    return (double) seen / looks;
  }

  /** Each step of the worker must be one call of the map. */
  static double holdsPerOperation(Probe<Object, Object> probe, Worker worker, int steps) {
    long holds = 0;
    for (int step = 0; step < steps; step++) {
      int hits = probe.liveHits();
      int keys = probe.indexedKeys();
      Object hand = probe.hand();
      worker.run(1);
      int gained = probe.liveHits() - hits;
      if (probe.indexedKeys() < keys || gained > 0) {
        holds++; // A withdrawal, or a pass.
      } else if (gained < 0 || !Objects.equals(hand, probe.hand())) {
        holds += 2; // A pass, and the halving that followed it.
      }
    }
    return (double) holds / steps;
  }

  /** Returns the time for a written cache line to reach another core, by sending one to and fro. */
  private static double transferNanos(long nanos) {
    AtomicLong ball = new AtomicLong();
    long start = System.nanoTime();
    List<Long> sent = Cores.map(List.of(0, 1), 2, side -> rally(ball, side, start + nanos));
    return (double) (System.nanoTime() - start) / Math.max(1, sent.get(0) + sent.get(1));
  }

  private static long rally(AtomicLong ball, int side, long end) {
    long sent = 0;
    while (System.nanoTime() < end) {
      for (int i = 0; i < EXCHANGES_BETWEEN_CLOCK_READS; i++) {
        long count = ball.get();
        if (count % 2 == side) {
          ball.setRelease(count + 1);
          sent++;
        }
      }
    }
    return sent;
  }
}
