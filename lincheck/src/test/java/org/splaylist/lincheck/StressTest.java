package org.splaylist.lincheck;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lincheck")
class StressTest {
  private static final int RUNS = 150;
  private static final int RUNS_PER_BUDGET_SECOND = 1000;
  private static final int SWEEP_RUNS = 60;
  private static final int SWEEP_RUNS_PER_BUDGET_SECOND = 300;

  @Test
  void realThreadsGetLinearizableResultsAndLeaveASoundMap() {
    Suite.requireEveryStep(new Suite(Mode.STRESS, getClass()).run(RUNS, RUNS_PER_BUDGET_SECOND));
  }

  @Test
  void sweepsOnRealThreadsKeepTheirPromisesAndLeaveASoundMap() {
    new SweepSuite(Mode.STRESS, getClass()).run(SWEEP_RUNS, SWEEP_RUNS_PER_BUDGET_SECOND);
  }
}
