package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lincheck")
class StressTest {
  private static final int RUNS = 500;
  private static final int RUNS_PER_BUDGET_SECOND = 1000;

  /** Real races differ from run to run, so every shard takes every scenario. */
  @Test
  void realThreadsGetLinearizableResultsAndLeaveASoundIndex() {
    Set<Step> seen = EnumSet.noneOf(Step.class);
    Suite suite = new Suite(Mode.STRESS, getClass());
    suite
        .run(suite.withRandom(Scenarios.ALL), RUNS, RUNS_PER_BUDGET_SECOND)
        .forEach(trial -> seen.addAll(trial.steps));
    if (!Suite.isFiltered()) {
      assertEquals(EnumSet.allOf(Step.class), seen);
    }
  }
}
