package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayList;
import java.util.List;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.splaylist.specs.tier.Tier;

/** Runs scenarios on the production map, as deep as the tier allows, and reports on them. */
final class Suite {
  /** A regular expression for the names of the scenarios to run. */
  private static final String FILTER = System.getProperty("splaylist.scenario", ".*");

  private static final int RANDOM_IN_VERIFY = 6;

  /** At night a random scenario is added for each this many seconds of the budget. */
  private static final int SECONDS_PER_RANDOM = 10;

  private final Tier tier = Tier.current();
  private final long seconds = tier.nightly() ? tier.budget().toSeconds() : 0;
  private final Mode mode;
  private final Class<?> test;
  private Trial running;

  Suite(Mode mode, Class<?> test) {
    this.mode = mode;
    this.test = test;
  }

  static boolean isFiltered() {
    return !FILTER.equals(".*");
  }

  /** Returns {@code scripted}, followed by the random scenarios of this run's seed. */
  List<ConcurrentScenario> withRandom(List<ConcurrentScenario> scripted) {
    List<ConcurrentScenario> all = new ArrayList<>(scripted);
    int count = Math.toIntExact(RANDOM_IN_VERIFY + seconds / SECONDS_PER_RANDOM);
    all.addAll(RandomScenarios.of(tier.seed(), count));
    return all;
  }

  /**
   * Runs the scenarios, and returns their trials.
   *
   * @param runs for each scenario, in {@code mvn verify}
   * @param runsPerBudgetSecond for all scenarios together, at night. A count and not a deadline, so
   *     that the same command makes the same runs on any machine
   */
  List<Trial> run(List<ConcurrentScenario> all, int runs, int runsPerBudgetSecond) {
    List<Trial> trials =
        all.stream()
            .filter(scenario -> scenario.name().matches(FILTER))
            .map(scenario -> new Trial(scenario, trial -> running = trial))
            .toList();
    assumeFalse(trials.isEmpty(), "splaylist.scenario matches no scenario here: " + FILTER);
    long each = Math.max(runs, seconds * runsPerBudgetSecond / all.size());
    try {
      mode.check(trials, Subjects.Splay.class, Math.toIntExact(each), options -> {});
    } catch (LincheckAssertionError e) {
      throw new AssertionError(running.scenario + "\n" + reproduce(running), e);
    }
    trials.forEach(t -> System.out.printf("%s %-22s %7d runs  %s%n", mode, t, t.runs, t.steps));
    return trials;
  }

  String reproduce(Trial trial) {
    return "Reproduce: %s -Dsplaylist.scenario=%s"
        .formatted(tier.reproduce("lincheck", test.getSimpleName()), trial);
  }
}
