package org.splaylist.specs.explorer;

import com.carrotsearch.hppc.LongArrayDeque;
import com.carrotsearch.hppc.LongLongHashMap;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.splaylist.specs.Events;
import org.splaylist.specs.Invariants;
import org.splaylist.specs.Violation;

/**
 * Makes every move in every state that an empty list can reach. It raises the bound on m by one at
 * a time and goes breadth first within it, so a failure comes with the least m that shows it.
 */
final class Explorer<M> {
  /** Every move was made in every state that can be reached without m passing {@code bound}. */
  record Result(int bound, long states, long moves) {}

  final Events events = new Events();

  private final Space<M> space;
  private final LongLongHashMap parents = new LongLongHashMap();
  private final List<LongArrayDeque> waitingByM =
      Stream.generate(LongArrayDeque::new).limit(State.MAX_M + 1).toList();
  private Result complete = new Result(-1, 0, 0);

  Explorer(Space<M> space) {
    this.space = space;
    long start = State.EMPTY.pack();
    parents.put(start, start);
    waitingByM.get(0).addLast(start);
  }

  /** Explores up to a bound or until told to stop, and returns the greatest bound completed. */
  Result explore(int greatestBound, BooleanSupplier stop) {
    long states = complete.states;
    long moves = complete.moves;
    for (int bound = complete.bound + 1; bound <= greatestBound; bound++) {
      LongArrayDeque waiting = waitingByM.get(bound);
      while (!waiting.isEmpty()) {
        if (stop.getAsBoolean()) {
          return complete;
        }
        moves += expand(waiting.removeFirst(), bound);
        states++;
      }
      waiting.release();
      complete = new Result(bound, states, moves);
    }
    return complete;
  }

  int statesSeen() {
    return parents.size();
  }

  private int expand(long packed, int bound) {
    State state = State.unpack(packed);
    List<M> moves = space.moves(state);
    for (M move : moves) {
      try {
        State next = space.apply(state, move, events);
        long nextPacked = next.pack();
        if (parents.putIfAbsent(nextPacked, packed)) {
          Invariants.check(next.shape(), Comparator.naturalOrder());
          waitingByM.get(Math.max(bound, State.m(nextPacked))).addLast(nextPacked);
        }
      } catch (AssertionError | RuntimeException failure) {
        throw new Violation(failure, "From an empty list:" + pathTo(packed) + "\n  " + move);
      }
    }
    return moves.size();
  }

  private String pathTo(long end) {
    Deque<String> path = new ArrayDeque<>();
    for (long packed = end; parents.get(packed) != packed; packed = parents.get(packed)) {
      State from = State.unpack(parents.get(packed));
      for (M move : space.moves(from)) {
        if (space.apply(from, move, new Events()).pack() == packed) {
          path.push("\n  " + move);
          break;
        }
      }
    }
    return String.join("", path);
  }
}
