package org.splaylist.lincheck;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Model-checks the operations on one entry, and scans. */
@Tag("lincheck")
@Tag("model-checking")
class ModelCheckingTest {
  private static final int RUNS = 60;
  private static final int RUNS_PER_BUDGET_SECOND = 400;

  @Test
  void everyInterleavingTriedIsLinearizableAndLeavesASoundMapAndNothingWaits() {
    List<Trial> trials =
        new Suite(Mode.MODEL_CHECKING, getClass()).run(RUNS, RUNS_PER_BUDGET_SECOND);
    // Here joins and withdrawals must fail on each other's locks. They cannot, if Lincheck is blind
    // to the map's classes and takes each call for one step.
    Suite.requireEveryStep(
        trials.stream().filter(trial -> trial.scenario.start() != Start.LOCKED).toList());
  }
}
