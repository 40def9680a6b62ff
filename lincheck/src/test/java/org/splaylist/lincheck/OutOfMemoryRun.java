package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.splaylist.lincheck.Task.Action;
import org.splaylist.logs.bytecode.Hooks;
import org.splaylist.logs.bytecode.Line;
import org.splaylist.logs.bytecode.Site;
import org.splaylist.specs.probe.Probe;

/**
 * One seed's tasks, in which memory runs out at random allocations of the hooked library. Some
 * allocations are made only after a lost race or at a held lock, so other threads cause those too.
 */
public final class OutOfMemoryRun implements Runnable, Hooks.Listener {
  private static final int TASKS = 30;
  private static final int ALLOCATION_ODDS = 3;
  private static final int OVERTAKING_ODDS = 3;

  private final SplittableRandom random;
  private final Victim victim;
  private final List<Line> refused = new ArrayList<>();
  private Task task;
  private Account others;

  /** Whether the heap stays full for the rest of the task, once it has been. */
  private boolean staysFull;

  public OutOfMemoryRun(long seed) {
    random = new SplittableRandom(seed);
    victim = new Victim(random);
  }

  @Override
  public void run() {
    for (int left = TASKS; left > 0; left--) {
      task = victim.anyTask();
      staysFull = random.nextBoolean();
      refused.clear();
      try {
        runTask();
      } catch (AssertionError e) {
        throw new AssertionError(task + " on " + victim + ", with no memory at " + refused, e);
      }
    }
    victim.settle();
  }

  private void runTask() {
    int[] before = victim.values();
    Account own = new Account(victim.numbers);
    others = new Account(victim.numbers);
    boolean mergeIsDue = victim.probe().nodes().stream().anyMatch(Probe.NodeView::frozen);
    try (Probe.Held unused = sometimesHoldALock()) {
      Hooks.listen(this);
      try {
        victim.run(task, own);
      } finally {
        Hooks.listen(null);
      }
    } catch (OutOfMemoryError error) {
      onError(own, mergeIsDue);
    }
    victim.validate();
    Account.check(before, List.of(own, others), victim.values());
  }

  private Probe.Held sometimesHoldALock() {
    int nodes = victim.probe().shape().nodes().size();
    return nodes > 0 && random.nextInt(4) == 0
        ? victim.probe().holdTowerAt(random.nextInt(nodes))
        : () -> {};
  }

  /**
   * A call that threw has claimed nothing, so its keys must be unchanged unless this excuses it.
   */
  private void onError(Account own, boolean mergeIsDue) {
    Action action = task.action();
    assertNotEquals(Action.CLEAR_ALL, action, "clear() ran out of memory");
    assertFalse(isLookup() && !mergeIsDue, "a lookup with no merge to finish ran out of memory");
    if (action == Action.CLEAR || action == Action.REPLACE_ALL) {
      task.mayHaveActed(own);
    }
  }

  private boolean isLookup() {
    return Action.lookups().contains(task.action());
  }

  @Override
  public void allocation(Line line) {
    if (refused.isEmpty() ? victim.strikes(line, ALLOCATION_ODDS) : staysFull) {
      refused.add(line);
      throw new OutOfMemoryError("injected");
    }
  }

  /** Another thread, which has memory, may run a task just before a write's compare-and-set. */
  @Override
  public void before(Site site, @Nullable Object[] operands) {
    if (site.effect() == Site.Effect.COMPARE_AND_SET
        && !isLookup()
        && victim.strikes(site, OVERTAKING_ODDS)) {
      Hooks.listen(null);
      victim.run(victim.taskNear(task.low()), others);
      Hooks.listen(this);
    }
  }

  @Override
  public void after(@Nullable Object result) {}

  @Override
  public void call(Hooks.Call call) {}

  @Override
  public void loop() {}
}
