package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.splaylist.specs.tier.Tier;

class SoakTest {
  private static final Duration IN_VERIFY = Duration.ofSeconds(5);

  /** A slow machine gets this much longer to show every step. */
  private static final Duration GRACE = Duration.ofSeconds(60);

  private final Tier tier = Tier.current();

  @Test
  void platformThreads() throws InterruptedException {
    soak("platformThreads", Executors.newFixedThreadPool(Soak.THREADS, SoakTest::daemon));
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21, disabledReason = "this JDK has no virtual threads")
  void virtualThreads() throws InterruptedException, ReflectiveOperationException {
    Object threads = Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    soak("virtualThreads", (ExecutorService) threads);
  }

  private void soak(String name, ExecutorService threads) throws InterruptedException {
    SplittableRandom random = new SplittableRandom(tier.seed());
    Instant end = Instant.now().plus(tier.nightly() ? tier.budget().dividedBy(2) : IN_VERIFY);
    Set<Step> missing = EnumSet.allOf(Step.class);
    Keys[] kinds = Keys.values();
    int maps = 0;
    long operations = 0;
    try {
      do {
        Soak soak = new Soak(threads, kinds[maps++ % kinds.length], random.split());
        soak.run();
        missing.removeAll(soak.steps);
        operations += soak.operations;
      } while (maps < kinds.length
          || Instant.now().isBefore(missing.isEmpty() ? end : end.plus(GRACE)));
      assertEquals(Set.of(), missing, "steps that were never seen");
    } catch (AssertionError | ExecutionException | TimeoutException e) {
      throw new AssertionError(
          kinds[(maps - 1) % kinds.length]
              + " keys. The seed repeats the operations, not the schedule. Reproduce: "
              + tier.reproduce("lincheck", "SoakTest#" + name),
          e);
    } finally {
      threads.shutdownNow();
    }
    System.out.printf("soak, %s: %,d operations, every step seen%n", name, operations);
  }

  /** A thread that hangs in the map must not keep the build from ending. */
  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    return thread;
  }
}
