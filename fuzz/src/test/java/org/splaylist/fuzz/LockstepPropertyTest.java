package org.splaylist.fuzz;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PerProperty;
import org.splaylist.specs.lockstep.scenario.KeyKind;
import org.splaylist.specs.lockstep.scenario.Pattern;
import org.splaylist.specs.lockstep.scenario.Scenario;
import org.splaylist.specs.lockstep.scenario.Scenario.Setup;
import org.splaylist.specs.lockstep.scenario.ScenarioStep;
import org.splaylist.specs.lockstep.scenario.ScenarioStep.Trouble;
import org.splaylist.specs.probe.Step;

/** With any settings, the map is sound and agrees with {@code TreeMap} after each step. */
@AddLifecycleHook(Tiered.class)
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class LockstepPropertyTest {
  private static final int TRIES = 150;
  private static final int MAX_STEPS = 200;

  private final Set<Step> reached = EnumSet.noneOf(Step.class);

  /** A property that passes must also have reached every step that needs no special key. */
  class ReachesEveryStep implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      Step.require(Step.ofScenarios(), reached);
    }
  }

  class ReachesAFailure extends ReachesEveryStep {
    @Override
    public void onSuccess() {
      super.onSuccess();
      Step.require(Set.of(Step.FAILURE, Step.FAILED_BATCH), reached);
    }
  }

  @Property(tries = TRIES)
  @PerProperty(ReachesEveryStep.class)
  void agreesOnSkewedSequences(@ForAll("skewed") Scenario scenario) {
    reached.addAll(scenario.run());
  }

  @Property(tries = TRIES)
  @PerProperty(ReachesEveryStep.class)
  void agreesOnShiftingSequences(@ForAll("shifting") Scenario scenario) {
    reached.addAll(scenario.run());
  }

  @Property(tries = TRIES)
  @PerProperty(ReachesEveryStep.class)
  void agreesOnSortedSequences(@ForAll("sorted") Scenario scenario) {
    reached.addAll(scenario.run());
  }

  @Property(tries = TRIES)
  @PerProperty(ReachesEveryStep.class)
  void agreesOnChurningSequences(@ForAll("churning") Scenario scenario) {
    reached.addAll(scenario.run());
  }

  @Property(tries = TRIES)
  @PerProperty(ReachesAFailure.class)
  void survivesAComparatorThatThrowsAtAChosenCall(@ForAll("failing") Scenario scenario) {
    reached.addAll(scenario.run());
  }

  @Provide
  Arbitrary<Scenario> skewed() {
    return scenarios(Pattern.SKEWED);
  }

  @Provide
  Arbitrary<Scenario> shifting() {
    return scenarios(Pattern.SHIFTING);
  }

  @Provide
  Arbitrary<Scenario> sorted() {
    return scenarios(Pattern.ASCENDING, Pattern.DESCENDING);
  }

  @Provide
  Arbitrary<Scenario> churning() {
    return scenarios(Pattern.CHURNING);
  }

  @Provide
  Arbitrary<Scenario> failing() {
    return scenarios(Pattern.values())
        .map(
            scenario ->
                new Scenario(
                    scenario.setup().with(KeyKind.COMPARATOR),
                    scenario.steps().stream().map(LockstepPropertyTest::failOften).toList()));
  }

  private static ScenarioStep failOften(ScenarioStep step) {
    boolean fails = step.trouble() == Trouble.NONE && step.value() % 2 == 1;
    return fails ? step.with(Trouble.COMPARATOR_EXCEPTION) : step;
  }

  /** Choices shrink towards 0: default settings, lookups, the first key and no trouble. */
  private static Arbitrary<Scenario> scenarios(Pattern... patterns) {
    return Combinators.combine(
            Arbitraries.of(patterns),
            choices(Choices.PER_SETUP),
            choices(Choices.PER_STEP)
                .list()
                .ofMaxSize(MAX_STEPS)
                .withSizeDistribution(RandomDistribution.uniform()))
        .as(
            (pattern, forSetup, forSteps) -> {
              Setup setup = Setup.choose(new Choices(forSetup));
              List<ScenarioStep> steps =
                  forSteps.stream()
                      .map(bytes -> ScenarioStep.choose(new Choices(bytes), setup.keys()))
                      .toList();
              return new Scenario(setup, pattern.bend(steps, setup.keys()));
            });
  }

  private static Arbitrary<byte[]> choices(int count) {
    return Arbitraries.integers()
        .between(0, 255)
        .withDistribution(RandomDistribution.uniform())
        .map(Integer::byteValue)
        .array(byte[].class)
        .ofSize(count);
  }
}
