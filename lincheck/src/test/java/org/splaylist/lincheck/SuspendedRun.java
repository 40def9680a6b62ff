package org.splaylist.lincheck;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.splaylist.logs.bytecode.Hooks;
import org.splaylist.logs.bytecode.Site;

/**
 * One seed's tasks, whose thread is suspended at random accesses of the hooked library, with
 * whatever locks it holds. The hook stands for all other threads: it runs their tasks before it
 * returns, so one that waited for the suspended thread would never end.
 */
public final class SuspendedRun implements Runnable, Hooks.Listener {
  private static final int TASKS = 20;
  private static final int ODDS = 40;

  /** How many tasks the others run. A few keep the race close, and many leave it far behind. */
  private static final List<Integer> LENGTHS = List.of(1, 1, 1, 2, 2, 2, 4, 4, 8, 64);

  /** Turns of loops in one call, for each key that the map can have. */
  private static final int TURNS_PER_KEY = 200;

  private final Victim victim;
  private Task task;
  private Account others;
  private boolean suspended;
  private int turns;

  public SuspendedRun(long seed) {
    victim = new Victim(new SplittableRandom(seed));
  }

  @Override
  public void run() {
    for (int left = TASKS; left > 0; left--) {
      task = victim.anyTask();
      try {
        runTask();
      } catch (AssertionError e) {
        throw new AssertionError(task + " on " + victim, e);
      }
    }
    victim.settle();
  }

  private void runTask() {
    int[] before = victim.values();
    Account own = new Account(victim.numbers);
    others = new Account(victim.numbers);
    turns = 0;
    Hooks.listen(this);
    try {
      victim.run(task, own);
    } finally {
      Hooks.listen(null);
    }
    victim.validate();
    Account.check(before, List.of(own, others), victim.values());
  }

  @Override
  public void before(Site site, @Nullable Object[] operands) {
    if (!suspended && victim.strikes(site, ODDS)) {
      suspended = true;
      try {
        runOthers();
      } catch (AssertionError e) {
        throw new AssertionError("while suspended before " + site, e);
      }
      suspended = false;
      turns = 0;
    }
  }

  /** The suspended thread takes no step meanwhile, so these tasks alone must explain the change. */
  private void runOthers() {
    int[] before = victim.values();
    Account meanwhile = new Account(victim.numbers);
    for (int left = victim.anyOf(LENGTHS); left > 0; left--) {
      turns = 0;
      victim.run(left > 8 ? victim.anyTask() : victim.taskNear(task.low()), meanwhile);
    }
    Account.check(before, List.of(meanwhile), victim.values());
    others.addAll(meanwhile);
  }

  @Override
  public void loop() {
    if (++turns > TURNS_PER_KEY * victim.numbers) {
      throw new AssertionError("a call went round loops " + turns + " times");
    }
  }

  @Override
  public void after(@Nullable Object result) {}

  @Override
  public void call(Hooks.Call call) {}
}
