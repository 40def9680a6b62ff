package org.splaylist.lincheck;

import java.util.List;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.probe.Probe;

/**
 * What Lincheck makes for each run of a {@link SweepScenario}. Its calls return nothing, because no
 * sequential map could judge them. The threads' accounts are checked at the end instead.
 */
public final class SweepRace {
  private static final Object SPECIMEN = new Race(Start.TABLE_OWN, Keys.PREFIXED).map();

  /** {@link Subjects.Splay#specimen} says why Lincheck needs this. */
  final Object specimen = SPECIMEN;

  private SweepSuite suite;
  private SweepScenario scenario;
  private WatchedCoin coin;
  private Probe<Object, Integer> probe;
  private int[] before;
  private Runner[] threads;
  private @Nullable AssertionError failure;

  /** Its fields are final, so the model checker does not switch threads at them. */
  private record Runner(
      List<Task> tasks, Probe<Object, Integer> probe, Keys keys, Account account) {
    void run() {
      tasks.forEach(task -> task.run(probe.map(), keys, account));
    }
  }

  /** The sequential specification, which says only that no call throws. */
  public static final class Silent {
    public void begin(SweepSuite suite, SweepScenario scenario) {}

    public void run(int thread) {}

    public void end() {}
  }

  public void begin(SweepSuite running, SweepScenario next) {
    Sections.unseen(
        () -> {
          suite = running;
          scenario = next;
          suite.running = scenario;
          Layout layout = scenario.layout();
          coin = new WatchedCoin();
          probe = layout.build(scenario.keys(), coin);
          coin.sampleOneIn(layout == Layout.SAMPLED ? 1 : WatchedCoin.NEVER);
          before = Account.values(probe, layout.numbers());
          threads =
              scenario.threads().stream()
                  .map(tasks -> new Runner(tasks, probe, next.keys(), new Account(before.length)))
                  .toArray(Runner[]::new);
        });
  }

  public void run(int thread) {
    threads[thread].run();
  }

  public void end() {
    Sections.unseen(
        () -> {
          try {
            check();
          } catch (AssertionError found) {
            failure = found;
          }
        });
  }

  private void check() {
    List<Account> accounts = List.of(threads).stream().map(Runner::account).toList();
    boolean settled = probe.validateLeniently(Keys.order()).leftovers().isEmpty();
    Account.check(before, accounts, Account.values(probe, before.length));
    if (!settled) {
      coin.sampleOneIn(WatchedCoin.NEVER);
      probe.settle().validate(Keys.order());
    }
    suite.sawRetry |= accounts.get(0).retried;
  }

  @Validate
  public void validate() {
    if (failure != null) {
      throw failure;
    }
  }
}
