package org.splaylist.lincheck;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.splaylist.specs.probe.Step;

/**
 * Model-checks the races in which no access is sampled. {@link SampledModelCheckingTest} has the
 * rest, so that the two can run on a core each.
 */
@Tag("lincheck")
@Tag("model-checking")
class ModelCheckingTest {
  static final int RUNS = 170;
  static final int RUNS_PER_BUDGET_SECOND = 400;

  @Test
  void everyInterleavingTriedIsLinearizableAndLeavesASoundMapAndNothingWaits() {
    List<Trial> trials =
        new Suite(Mode.MODEL_CHECKING, getClass(), start -> !start.isSampled())
            .run(RUNS, RUNS_PER_BUDGET_SECOND);
    Set<Step> wanted = Step.ofRaces();
    wanted.removeAll(SampledModelCheckingTest.OF_HITS);
    // Here joins and withdrawals must fail on each other's locks. They cannot, if Lincheck is blind
    // to the map's classes and takes each call for one step.
    Suite.require(
        wanted, trials.stream().filter(trial -> trial.scenario.start() != Start.LOCKED).toList());
  }
}
