package org.splaylist.specs.lockstep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.lockstep.Op.Kind;
import org.splaylist.specs.lockstep.scenario.KeyKind;
import org.splaylist.specs.lockstep.scenario.Pattern;
import org.splaylist.specs.lockstep.scenario.Scenario;
import org.splaylist.specs.lockstep.scenario.Scenario.Setup;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Flips;
import org.splaylist.specs.probe.Step;
import org.splaylist.specs.probe.Thresholds;
import org.splaylist.specs.probe.Watch;
import org.splaylist.support.Tier;
import org.splaylist.support.Watchdog;
import org.splaylist.support.Workload;

/** The production map against {@code TreeMap} and the invariants, on seeded sequences. */
class LockstepTest {
  private static final Tier TIER = Tier.current();
  private static final String COMMAND = TIER.reproduce("specs", "LockstepTest");
  private static final int ROUNDS = 3;
  private static final int STEPS = 250;

  /** At night these take a quarter of the budget in all. */
  @Test
  void agreesAfterEveryOperation() {
    Set<Step> all = EnumSet.noneOf(Step.class);
    for (KeyKind keyType : KeyKind.values()) {
      Set<Step> reached = runWithRandomSettings(keyType);
      assertEquals(keyType.isServedByTable(), reached.contains(Step.TABLE_ANSWER), keyType.name());
      Step.require(Step.ofScenarios(), reached);
      all.addAll(reached);
    }
    Step.require(Set.of(Step.FAILURE, Step.FAILED_BATCH), all);
  }

  private static Set<Step> runWithRandomSettings(KeyKind keyType) {
    long end = System.nanoTime() + TIER.budget().toNanos() / 4 / KeyKind.values().length;
    SplittableRandom seeds = new SplittableRandom(TIER.seed() + keyType.name().hashCode());
    Set<Step> reached = EnumSet.noneOf(Step.class);
    for (int round = 0; round < ROUNDS || (TIER.nightly() && System.nanoTime() < end); round++) {
      for (Pattern pattern : Pattern.values()) {
        long seed = seeds.nextLong();
        String origin =
            "From Scenario.random(%s, %s, %s, %sL). Run again: %s"
                .formatted(keyType, pattern, STEPS, seed, COMMAND);
        reached.addAll(run(Scenario.random(keyType, pattern, STEPS, seed), origin));
      }
    }
    return reached;
  }

  private static Set<Step> run(Scenario scenario, String origin) {
    return Watchdog.call(() -> scenario.runOrShrink(origin), origin);
  }

  /** Large leaves are stored and searched in ways that tiny ones are not. */
  @ParameterizedTest
  @EnumSource
  void agreesWithLeavesOfTheUsualSize(KeyKind keyType) {
    Thresholds limits = Thresholds.DEFAULT.withTableSlack(0);
    Set<Step> reached = EnumSet.noneOf(Step.class);
    for (Pattern pattern : List.of(Pattern.UNIFORM, Pattern.DESCENDING, Pattern.CHURNING)) {
      Setup setup = new Setup(keyType, 128, 60, true, true, limits);
      long seed = TIER.seed() + keyType.name().hashCode() + pattern.name().hashCode();
      reached.addAll(run(Scenario.random(setup, pattern, STEPS, seed), "Run again: " + COMMAND));
    }
    Step.require(Set.of(Step.MERGE), reached);
  }

  @Test
  @Tag("slow")
  void agreesOnALongRunOfNumbersAtDefaultSettings() {
    Watchdog.run(() -> longRun(index -> (long) index), "Run again: " + COMMAND);
  }

  @Test
  @Tag("slow")
  void agreesOnALongRunOfStringsAtDefaultSettings() {
    Watchdog.run(() -> longRun(index -> "user:" + index), "Run again: " + COMMAND);
  }

  private static <K> void longRun(IntFunction<K> key) {
    int keys = TIER.nightly() ? 100_000 : 1000;
    int accesses = 60 * keys; // With half as many, hot splits stop short of the budget of nodes.
    Lockstep<K> lockstep = new Lockstep<>(Config.defaults(), Flips.seeded(TIER.seed(), 0.2));
    List<Kind> kinds = List.of(Kind.PUT, Kind.PUT, Kind.FLOOR_KEY, Kind.HIGHER_ENTRY, Kind.MERGE);
    Workload zipf = Workload.zipf(keys, TIER.seed());
    SplittableRandom random = new SplittableRandom(TIER.seed());
    Watch<K> watch = new Watch<>(lockstep.probe());
    try {
      for (int i = 1; i <= accesses; i++) {
        Kind kind = i % 1000 == 0 ? Kind.REMOVE : i % 2 == 0 ? Kind.GET : kinds.get(i % 5);
        lockstep.apply(
            new Op<>(kind, key.apply((zipf.next(random) + i / (accesses / 6) * 137) % keys), i));
        if (i % (accesses / 20) == 0) {
          watch.look(lockstep.check().shape(), true, true);
        }
      }
    } catch (Violation failure) {
      throw new Violation(failure, "Run again: " + COMMAND);
    }
    assertTrue(lockstep.entries().size() > keys / 2);
    Step.require(Set.of(Step.DEMOTION, Step.AGEING, Step.EXPANSION, Step.MERGE), watch.steps());
  }
}
