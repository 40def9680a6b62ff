package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.splaylist.specs.probe.Step;
import org.splaylist.support.Tier;

/** Runs scenarios on the production map, as deep as the tier allows, and reports on them. */
final class Suite {
  /** A regular expression for the names of the scenarios to run. */
  static final String FILTER = System.getProperty("splaylist.scenario", ".*");

  /** At night a shard takes so many scenarios of its share for each second of the budget. */
  private static final int SCENARIOS_PER_BUDGET_SECOND = 6;

  private final Tier tier = Tier.current();
  private final Mode mode;
  private final Class<?> test;
  private Trial running;

  Suite(Mode mode, Class<?> test) {
    this.mode = mode;
    this.test = test;
  }

  /**
   * Returns the slice, and at night as much of the shard's share of the rest as the budget buys.
   */
  static List<ConcurrentScenario> scenarios(Tier tier) {
    List<ConcurrentScenario> chosen = new ArrayList<>(Scenarios.slice(tier.seed()));
    if (tier.nightly()) {
      List<ConcurrentScenario> all = Scenarios.all(tier.baseSeed());
      IntStream.range(0, all.size())
          .filter(tier::owns)
          .limit(tier.budget().toSeconds() * SCENARIOS_PER_BUDGET_SECOND)
          .forEach(position -> chosen.add(all.get(position)));
    }
    return chosen;
  }

  /**
   * Runs the scenarios, and returns their trials.
   *
   * @param runs the least for each scenario
   * @param runsPerBudgetSecond for all scenarios together, at night. A count and not a deadline, so
   *     that the same command makes the same runs on any machine
   */
  List<Trial> run(int runs, int runsPerBudgetSecond) {
    List<ConcurrentScenario> all = scenarios(tier);
    long seconds = tier.nightly() ? tier.budget().toSeconds() : 0;
    // Model checking is slow, so mvn verify gives it a half of the slice that reaches every step.
    boolean halved =
        mode == Mode.MODEL_CHECKING
            && !tier.nightly()
            && System.getProperty("splaylist.scenario") == null;
    List<Trial> trials =
        IntStream.range(0, all.size())
            .filter(i -> !halved || i % 2 == 1)
            .mapToObj(all::get)
            .filter(scenario -> scenario.name().matches(FILTER))
            .map(scenario -> new Trial(scenario, trial -> running = trial))
            .toList();
    assumeFalse(trials.isEmpty(), "splaylist.scenario matches no scenario here: " + FILTER);
    long each = Math.max(runs, seconds * runsPerBudgetSecond / all.size());
    report(
        test,
        () -> running,
        () -> mode.check(trials, Subjects.Splay.class, Math.toIntExact(each), options -> {}));
    trials.forEach(t -> System.out.printf("%s %-60s %6d runs  %s%n", mode, t, t.runs, t.steps));
    return trials;
  }

  /** Runs Lincheck, and adds to a failure the scenario that was running, and its command. */
  static void report(Class<?> test, Supplier<Object> running, Runnable lincheck) {
    try {
      lincheck.run();
    } catch (LincheckAssertionError e) {
      throw failure(test, running.get(), e);
    } catch (IllegalArgumentException e) {
      if (isFromReport(e)) {
        throw failure(test, running.get(), e);
      }
      throw e;
    }
  }

  /** Lincheck 3.7 can throw while it draws the trace of a failure that it has found. */
  private static boolean isFromReport(IllegalArgumentException e) {
    return Arrays.stream(e.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(LincheckAssertionError.class.getName()));
  }

  private static AssertionError failure(Class<?> test, Object running, Throwable report) {
    String command = Tier.current().reproduce("lincheck", test.getSimpleName());
    return new AssertionError(
        "%s%nReproduce: %s -Dsplaylist.scenario=%s".formatted(running, command, running), report);
  }

  /** A missing step is a fault of the check and not of the map, so this is no assertion. */
  static void requireEveryStep(List<Trial> trials) {
    Set<Step> missing = Step.ofRaces();
    trials.forEach(trial -> missing.removeAll(trial.steps));
    if (!missing.isEmpty() && FILTER.equals(".*")) {
      throw new IllegalStateException("no run showed " + missing);
    }
  }
}
