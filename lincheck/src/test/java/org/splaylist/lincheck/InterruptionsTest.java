package org.splaylist.lincheck;

import java.lang.reflect.Constructor;
import org.junit.jupiter.api.Test;
import org.splaylist.logs.bytecode.InstrumentingLoader;
import org.splaylist.support.Tier;
import org.splaylist.support.Watchdog;

/** What log validation has no model of, on one thread and with the same hooks in the library. */
class InterruptionsTest {
  /** At night each test makes its runs again for each so many seconds of the budget. */
  private static final int SECONDS_PER_ROUND = 20;

  private final Tier tier = Tier.current();
  private final String origin = "Reproduce: " + tier.reproduce("lincheck", "InterruptionsTest");

  @Test
  void anOvertakenScanKeepsItsOrderAndMeetsEveryKeptKey() throws ReflectiveOperationException {
    run(OvertakenRun.class, 18_000);
  }

  @Test
  void anOverflowAtAnyCallLeavesNoRelinkHalfDone() throws ReflectiveOperationException {
    run(OverflowingRun.class, 500);
  }

  @Test
  void runningOutOfMemoryAtAnyAllocationLeavesASoundMap() throws ReflectiveOperationException {
    run(OutOfMemoryRun.class, 1000);
  }

  @Test
  void aThreadSuspendedAtAnyAccessStopsNoOther() throws ReflectiveOperationException {
    run(SuspendedRun.class, 800);
  }

  @Test
  void snapshotsAndBatchesAreLinearizableWhateverInterruptsThem()
      throws ReflectiveOperationException {
    run(InstantsRun.class, 400);
  }

  private void run(Class<? extends Runnable> kind, int runs) throws ReflectiveOperationException {
    Constructor<? extends Runnable> hooked = hooked(kind);
    long rounds = 1 + (tier.nightly() ? tier.budget().toSeconds() / SECONDS_PER_ROUND : 0);
    Watchdog.run(() -> runAll(hooked, rounds * runs), origin);
  }

  private Constructor<? extends Runnable> hooked(Class<? extends Runnable> kind)
      throws ReflectiveOperationException {
    return new InstrumentingLoader(getClass().getClassLoader())
        .loadClass(kind.getName())
        .asSubclass(Runnable.class)
        .getConstructor(long.class);
  }

  private void runAll(Constructor<? extends Runnable> hooked, long runs) {
    for (long run = 0; run < runs; run++) {
      try {
        hooked.newInstance((tier.seed() << Integer.SIZE) + run).run();
      } catch (ReflectiveOperationException | RuntimeException | AssertionError e) {
        throw new AssertionError("Run " + run + " failed. " + origin, e);
      }
      Watchdog.noteProgress();
    }
  }
}
