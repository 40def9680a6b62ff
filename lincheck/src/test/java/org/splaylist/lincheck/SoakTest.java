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
    soak("platformThreads", Executors.newFixedThreadPool(Soak.THREADS, SoakTest::daemon));
  }

  @Test
  void sweepsOnPlatformThreads() {
    ExecutorService threads = Executors.newFixedThreadPool(Soak.THREADS, SoakTest::daemon);
    String origin = origin("sweepsOnPlatformThreads");
    try {
      Watchdog.call(() -> soakSweeps(threads, origin), origin);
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
  private int soakSweeps(Executor threads, String origin) throws InterruptedException {
    SplittableRandom random = new SplittableRandom(tier.seed());
    Instant end = Instant.now().plus(tier.nightly() ? tier.budget().dividedBy(8) : Duration.ZERO);
    int maps = 0;
    for (; maps < SweepSoak.KINDS_OF_MAP || Instant.now().isBefore(end); maps++) {
      SweepSoak soak = new SweepSoak(threads, maps % SweepSoak.KINDS_OF_MAP, random.split());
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

  /** A thread that hangs in the map must not keep the build from ending. */
  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    return thread;
  }
}
