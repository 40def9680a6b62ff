package org.splaylist.lincheck;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.splaylist.specs.Tier;

@Tag("lincheck")
class ModelCheckingTest {
  private static final int RUNS = 600;
  private static final int RUNS_PER_BUDGET_SECOND = 500;

  @Test
  void everyInterleavingTriedIsLinearizableAndLeavesASoundIndexAndNoReadWaits() {
    List<Scenario> ours =
        IntStream.range(0, Scenarios.ALL.size())
            .filter(Tier.current()::owns)
            .mapToObj(Scenarios.ALL::get)
            .toList();
    Suite suite = new Suite(Mode.MODEL_CHECKING, getClass());
    for (Trial trial : suite.run(ours, RUNS, RUNS_PER_BUDGET_SECOND)) {
      if (!trial.steps.containsAll(trial.scenario.steps())) {
        throw new IllegalStateException(
            "%s is there for %s, but showed only %s%n%s"
                .formatted(trial, trial.scenario.steps(), trial.steps, suite.reproduce(trial)));
      }
      // Every scripted race has more interleavings, unless Lincheck is blind to the map's classes.
      if (trial.runs < RUNS && ours.contains(trial.scenario)) {
        throw new IllegalStateException(
            "%s had only %d interleavings%n%s"
                .formatted(trial, trial.runs, suite.reproduce(trial)));
      }
    }
  }
}
