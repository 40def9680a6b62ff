package org.splaylist.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class WatchdogTest {
  private static final Duration LIMIT = Duration.ofMillis(150);

  @Test
  void aLoopThatEndsNoStepFailsWithItsPlace() {
    AtomicBoolean released = new AtomicBoolean();
    Callable<Boolean> spin =
        () -> {
          while (!released.get()) {
            Thread.onSpinWait();
          }
          return true;
        };
    try {
      AssertionError found =
          assertThrows(AssertionError.class, () -> Watchdog.call(spin, "seed 7", LIMIT));
      assertTrue(found.getMessage().startsWith("LIVELOCK"), found.getMessage());
      assertTrue(found.getMessage().matches("(?s).*seed 7.*WatchdogTest.*"), found::getMessage);
    } finally {
      released.set(true);
    }
  }

  @Test
  void neitherAPauseNorManyStepsAreALivelock() {
    Callable<String> work =
        () -> {
          Thread.sleep(3 * LIMIT.toMillis());
          while (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
              < 3 * LIMIT.toNanos()) {
            Watchdog.noteProgress();
          }
          return "done";
        };
    assertEquals("done", Watchdog.call(work, "", LIMIT));
  }

  @Test
  void aFailureComesOutAsItIs() {
    AssertionError failure = new AssertionError("a wrong size");
    Runnable failing =
        () -> {
          throw failure;
        };
    assertSame(failure, assertThrows(AssertionError.class, () -> Watchdog.run(failing, "")));
  }
}
