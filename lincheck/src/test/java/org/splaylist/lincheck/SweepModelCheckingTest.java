package org.splaylist.lincheck;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Model-checks the calls that are not atomic, by what {@link Account} says that they promise. */
@Tag("lincheck")
@Tag("model-checking")
class SweepModelCheckingTest {
  private static final int RUNS = 25;
  private static final int RUNS_PER_BUDGET_SECOND = 80;

  @Test
  void everyInterleavingTriedKeepsTheSweepsPromisesAndLeavesASoundMapAndNothingWaits() {
    SweepSuite suite = new SweepSuite(Mode.MODEL_CHECKING, getClass());
    suite.run(RUNS, RUNS_PER_BUDGET_SECOND);
    // This would be a fault of the check and not of the map, so it is no assertion.
    if (!suite.sawRetry && Suite.FILTER.equals(".*")) {
      throw new IllegalStateException("no run switched threads inside replaceAll");
    }
  }
}
