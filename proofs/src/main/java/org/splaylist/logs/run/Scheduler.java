package org.splaylist.logs.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Runs threads one at a time. The running thread asks the {@link Strategy} itself, so a step costs
 * the operating system nothing unless the turn changes hands. A semaphore orders each hand-over, so
 * no field here needs a lock.
 */
final class Scheduler {
  /** Of accesses and turns of loops, in one operation. A sound one takes under a tenth of this. */
  private static final int STEP_BOUND = 20_000;

  private final Executor threads;
  private final List<Semaphore> turns = new ArrayList<>();
  private final Semaphore over = new Semaphore(0);
  private final int[] steps = new int[Scenario.MAX_THREADS];

  private Strategy strategy = Strategy.IN_TURN;

  /** A bit for each thread that has yet to finish. */
  private int live;

  private int running;
  private @Nullable Throwable failure;

  /** Unwinds the other threads once one has failed. */
  private static final class Abandoned extends Error {
    private static final long serialVersionUID = 1;
  }

  Scheduler(Executor threads) {
    this.threads = threads;
    for (int thread = 0; thread < Scenario.MAX_THREADS; thread++) {
      turns.add(new Semaphore(0));
    }
  }

  int running() {
    return running;
  }

  /** Runs the bodies to their ends. Returns what the first to fail threw, or null. */
  @Nullable Throwable run(List<Runnable> bodies, Strategy chosen) {
    strategy = chosen;
    live = (1 << bodies.size()) - 1;
    running = 0;
    for (int thread = 1; thread < bodies.size(); thread++) {
      Semaphore turn = turns.get(thread);
      Runnable body = bodies.get(thread);
      threads.execute(
          () -> {
            turn.acquireUninterruptibly();
            runToEnd(body);
          });
    }
    runToEnd(bodies.get(0));
    over.acquireUninterruptibly();
    return failure;
  }

  private void runToEnd(Runnable body) {
    try {
      if (failure == null) {
        body.run();
      }
    } catch (RuntimeException | Error e) {
      failure = failure == null ? e : failure;
    }
    live &= ~(1 << running);
    if (live == 0) {
      over.release();
    } else {
      running = strategy.successor(live);
      turns.get(running).release();
    }
  }

  /** The running thread is about to make a shared access. */
  void reach(Point point) {
    countStep();
    int self = running;
    int next = strategy.next(self, point, live);
    if (next != self) {
      running = next;
      turns.get(next).release();
      turns.get(self).acquireUninterruptibly();
      countStep();
    }
  }

  void countStep() {
    if (failure != null) {
      throw new Abandoned();
    } else if (++steps[running] > STEP_BOUND) {
      failure = new IllegalStateException("livelock: an operation took " + STEP_BOUND + " steps");
      throw new Abandoned();
    }
  }

  void endOperation() {
    steps[running] = 0;
    strategy.onOperationEnd();
  }
}
