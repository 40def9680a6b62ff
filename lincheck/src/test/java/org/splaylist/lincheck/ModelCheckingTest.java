package org.splaylist.lincheck;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.splaylist.specs.tier.Tier;

@Tag("lincheck")
class ModelCheckingTest {
  private static final int RUNS = 600;
  private static final int RUNS_PER_BUDGET_SECOND = 500;

  /** Twice as many as it takes to find that the version, or its epoch, is ignored. */
  private static final int VERSION_RUNS = 5000;

  private static final int VERSION_RUNS_PER_BUDGET_SECOND = 50;

  private final Suite suite = new Suite(Mode.MODEL_CHECKING, getClass());

  @Test
  void everyInterleavingTriedIsLinearizableAndLeavesASoundIndexAndNoReadWaits() {
    List<ConcurrentScenario> ours =
        IntStream.range(0, Scenarios.ALL.size())
            .filter(Tier.current()::owns)
            .mapToObj(Scenarios.ALL::get)
            .toList();
    suite.run(suite.withRandom(ours), RUNS, RUNS_PER_BUDGET_SECOND).stream()
        .filter(trial -> ours.contains(trial.scenario))
        .forEach(this::requireItsPurposeMet);
  }

  @Test
  void aValueAndALinkThatBothChangeBackFoolNoRead() {
    suite
        .run(Scenarios.VERSIONS, VERSION_RUNS, VERSION_RUNS_PER_BUDGET_SECOND)
        .forEach(this::requireItsPurposeMet);
  }

  /** These are faults of the check and not of the map, so they are not assertions. */
  private void requireItsPurposeMet(Trial trial) {
    if (!trial.steps.containsAll(trial.scenario.steps())) {
      throw new IllegalStateException(
          "%s is there for %s, but showed only %s%n%s"
              .formatted(trial, trial.scenario.steps(), trial.steps, suite.reproduce(trial)));
    }
    // Every scripted race has more interleavings, unless Lincheck is blind to the map's classes.
    if (trial.runs < RUNS) {
      throw new IllegalStateException(
          "%s had only %d interleavings%n%s".formatted(trial, trial.runs, suite.reproduce(trial)));
    }
  }
}
