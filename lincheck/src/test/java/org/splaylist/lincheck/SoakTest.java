package org.splaylist.lincheck;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.splaylist.specs.probe.Step;
import org.splaylist.support.Tier;
import org.splaylist.support.Watchdog;

class SoakTest {
  /** A count and not a time, so that a busy machine checks as much as an idle one. */
  private static final int MAPS = 36;

  /** By this many maps every step must have been seen. */
  private static final int MAX_MAPS = 10 * MAPS;

  private final Tier tier = Tier.current();

  @Test
  void platformThreads() {
    soak("platformThreads", Executors.newFixedThreadPool(Soak.THREADS, Soak::daemon));
  }

  @Test
  void sweepsOnPlatformThreads() {
    soakEachKind("sweepsOnPlatformThreads", SweepSoak.KINDS_OF_MAP, SweepSoak::new);
  }

  @Test
  void snapshotsAndBatchesOnPlatformThreads() {
    soakEachKind(
        "snapshotsAndBatchesOnPlatformThreads", InstantSoak.KINDS_OF_MAP, InstantSoak::new);
  }

  /** The life of one map under several threads. */
  interface Life {
    void run() throws InterruptedException, ExecutionException;
  }

  private interface Lives {
    Life of(Executor threads, int kindOfMap, SplittableRandom random);
  }

  private void soakEachKind(String name, int kinds, Lives lives) {
    ExecutorService threads = Executors.newFixedThreadPool(Soak.THREADS, Soak::daemon);
    String origin = origin(name);
    try {
      Watchdog.call(() -> live(threads, kinds, lives, origin), origin);
    } finally {
      threads.shutdownNow();
    }
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21, disabledReason = "this JDK has no virtual threads")
  void virtualThreads() throws ReflectiveOperationException {
    Object threads = Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    soak("virtualThreads", (ExecutorService) threads);
  }

  private String origin(String name) {
    return "The seed repeats the operations, not the schedule. Reproduce: "
        + tier.reproduce("lincheck", "SoakTest#" + name);
  }

  /** Returns the number of maps. */
  private int live(Executor threads, int kinds, Lives lives, String origin)
      throws InterruptedException {
    SplittableRandom random = new SplittableRandom(tier.seed());
    Instant end = Instant.now().plus(tier.nightly() ? tier.budget().dividedBy(8) : Duration.ZERO);
    int maps = 0;
    for (; maps < kinds || Instant.now().isBefore(end); maps++) {
      Life soak = lives.of(threads, maps % kinds, random.split());
      try {
        soak.run();
      } catch (AssertionError | ExecutionException e) {
        throw new AssertionError(soak + ". " + origin, e);
      }
    }
    return maps;
  }

  private void soak(String name, ExecutorService threads) {
    String origin = origin(name);
    try {
      long operations = Watchdog.call(() -> soakMaps(threads, origin), origin);
      System.out.printf("soak, %s: %,d operations, every step seen%n", name, operations);
    } finally {
      threads.shutdownNow();
    }
  }

  /** Returns the number of operations. */
  private long soakMaps(Executor threads, String origin) throws InterruptedException {
    SplittableRandom random = new SplittableRandom(tier.seed());
    Instant end = Instant.now().plus(tier.nightly() ? tier.budget().dividedBy(2) : Duration.ZERO);
    Set<Step> missing = Step.ofRaces();
    Keys[] kinds = Keys.values();
    long operations = 0;
    for (int maps = 0;
        maps < (missing.isEmpty() ? MAPS : MAX_MAPS) || Instant.now().isBefore(end);
        maps++) {
      Keys keys = kinds[maps % kinds.length];
      Soak soak = new Soak(threads, keys, random.split());
      try {
        soak.run();
      } catch (AssertionError | ExecutionException e) {
        throw new AssertionError(keys + " keys. " + origin, e);
      }
      missing.removeAll(soak.steps);
      operations += soak.operations;
    }
    if (!missing.isEmpty()) { // A fault of the check and not of the map, so no assertion.
      throw new IllegalStateException("no burst showed " + missing);
    }
    return operations;
  }
}
