package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.Options;
import org.splaylist.support.Tier;

/** As {@link Suite}, for the races of sweeps. */
public final class SweepSuite {
  /** A loop that goes round this often counts as waiting. A sweep takes a turn for each entry. */
  private static final int SPINNING = 100;

  SweepScenario running;

  /** Whether a rival has come between a read of {@code replaceAll} and its write. */
  boolean sawRetry;

  private final Tier tier = Tier.current();
  private final Mode mode;
  private final Class<?> test;

  SweepSuite(Mode mode, Class<?> test) {
    this.mode = mode;
    this.test = test;
  }

  /** Takes the same bounds as {@link Suite#run}. At night each second buys one more scenario. */
  void run(int runs, int runsPerBudgetSecond) {
    long seconds = tier.nightly() ? tier.budget().toSeconds() : 0;
    List<SweepScenario> chosen = new ArrayList<>(SweepScenario.slice(tier.seed()));
    List<SweepScenario> all = SweepScenario.all(tier.baseSeed());
    IntStream.range(0, all.size())
        .filter(tier::owns)
        .limit(seconds)
        .forEach(position -> chosen.add(all.get(position)));
    int each = Math.toIntExact(Math.max(runs, seconds * runsPerBudgetSecond / chosen.size()));
    if (mode == Mode.MODEL_CHECKING
        && !tier.nightly()
        && System.getProperty("splaylist.scenario") == null) {
      // A batch has many steps, so mvn verify only stresses these races.
      chosen.removeIf(scenario -> scenario.rival() == SweepScenario.Rival.BATCH);
    }
    chosen.removeIf(scenario -> !scenario.toString().matches(Suite.FILTER));
    assumeFalse(chosen.isEmpty(), "splaylist.scenario matches no sweep: " + Suite.FILTER);

    Options<?, ?> options = mode.options(each, SPINNING);
    options.sequentialSpecification(SweepRace.Silent.class);
    chosen.forEach(scenario -> options.addCustomScenario(execution(scenario)));
    Suite.report(test, () -> running, () -> options.check(SweepRace.class));
    System.out.printf("%s %d races of sweeps, up to %d runs each%n", mode, chosen.size(), each);
  }

  private ExecutionScenario execution(SweepScenario scenario) {
    return new ExecutionScenario(
        List.of(actor("begin", this, scenario)),
        IntStream.range(0, scenario.threads().size())
            .mapToObj(thread -> List.of(actor("run", thread)))
            .toList(),
        List.of(actor("end")),
        null);
  }

  private static Actor actor(String name, Object... arguments) {
    return Arrays.stream(SweepRace.class.getMethods())
        .filter(method -> method.getName().equals(name))
        .map(method -> new Actor(method, List.of(arguments)))
        .findFirst()
        .orElseThrow();
  }
}
