package org.splaylist.lincheck;

import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.splaylist.specs.probe.Step;

/** As {@link ModelCheckingTest}, for the races in which every access counts as a hit. */
@Tag("lincheck")
@Tag("model-checking")
class SampledModelCheckingTest {
  static final Set<Step> OF_HITS =
      Set.of(
          Step.HOT_SPLIT,
          Step.COLD_MERGE,
          Step.PROMOTION,
          Step.DEMOTION,
          Step.AGEING,
          Step.EXPANSION);

  @Test
  void everyInterleavingTriedIsLinearizableAndLeavesASoundMapAndNothingWaits() {
    Suite suite = new Suite(Mode.MODEL_CHECKING, getClass(), Start::isSampled);
    Suite.require(
        OF_HITS, suite.run(ModelCheckingTest.RUNS, ModelCheckingTest.RUNS_PER_BUDGET_SECOND));
  }
}
