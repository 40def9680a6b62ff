package org.splaylist.logs.run;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Says which thread runs next. A set of threads is an {@code int} with a bit for each. */
interface Strategy {
  /** Runs each thread to its end. */
  Strategy IN_TURN =
      new Strategy() {
        @Override
        public int next(int running, Point point, int live) {
          return running;
        }

        @Override
        public int successor(int live) {
          return Integer.numberOfTrailingZeros(live);
        }
      };

  /** Returns who makes the next access, when {@code running} is about to make one. */
  int next(int running, Point point, int live);

  /** Returns who follows a thread that has ended. */
  int successor(int live);

  default void onOperationEnd() {}

  private static int anyOf(int threads, SplittableRandom random) {
    int rest = threads;
    for (int skipped = random.nextInt(Integer.bitCount(threads)); skipped > 0; skipped--) {
      rest &= rest - 1;
    }
    return Integer.numberOfTrailingZeros(rest);
  }

  /** Runs a random thread for a burst of about {@code length} accesses. */
  record Bursts(SplittableRandom random, int length) implements Strategy {
    @Override
    public int next(int running, Point point, int live) {
      return random.nextInt(length) == 0 ? successor(live) : running;
    }

    @Override
    public int successor(int live) {
      return anyOf(live, random);
    }
  }

  /** Runs the thread of highest priority, which drops to the lowest once in {@code gap} steps. */
  final class Priorities implements Strategy {
    private final SplittableRandom random;
    private final int gap;
    private final List<Integer> highestFirst = new ArrayList<>();

    Priorities(SplittableRandom random, int gap) {
      this.random = random;
      this.gap = gap;
      for (int thread = 0; thread < Scenario.MAX_THREADS; thread++) {
        highestFirst.add(random.nextInt(thread + 1), thread);
      }
    }

    @Override
    public int next(int running, Point point, int live) {
      if (random.nextInt(gap) == 0) {
        highestFirst.remove(Integer.valueOf(running));
        highestFirst.add(running);
      }
      return successor(live);
    }

    @Override
    public int successor(int live) {
      int place = 0;
      while ((live >> highestFirst.get(place) & 1) == 0) {
        place++;
      }
      return highestFirst.get(place);
    }
  }

  /** Stalls a thread at a point that {@code stallsAt} picks, while others end a few operations. */
  final class Stalls implements Strategy {
    private static final int LONGEST = 6;

    private final SplittableRandom random;
    private final Predicate<Point> stallsAt;

    /** For each thread, how many operations must end before it goes on. */
    private final int[] waits = new int[Scenario.MAX_THREADS];

    private boolean betweenOperations;

    Stalls(SplittableRandom random, Predicate<Point> stallsAt) {
      this.random = random;
      this.stallsAt = stallsAt;
    }

    @Override
    public int next(int running, Point point, int live) {
      int others = live & ~(1 << running);
      if (betweenOperations) {
        return successor(live);
      } else if (others != 0 && stallsAt.test(point)) {
        waits[running] = 1 + random.nextInt(1 + random.nextInt(LONGEST));
        return successor(others);
      }
      return running;
    }

    @Override
    public int successor(int live) {
      int ready = 0;
      for (int thread = 0; thread < waits.length; thread++) {
        ready |= waits[thread] == 0 ? 1 << thread : 0;
      }
      betweenOperations = false;
      int chosen = anyOf((ready & live) != 0 ? ready & live : live, random);
      waits[chosen] = 0;
      return chosen;
    }

    @Override
    public void onOperationEnd() {
      betweenOperations = true;
      for (int thread = 0; thread < waits.length; thread++) {
        waits[thread] = Math.max(0, waits[thread] - 1);
      }
    }
  }
}
