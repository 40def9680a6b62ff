package org.splaylist.specs.explorer;

import com.carrotsearch.hppc.LongArrayDeque;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongLongHashMap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Events;

/**
 * Makes every move in every state that an empty list can reach. It raises the bound on m by one at
 * a time and goes breadth first within it, so a failure comes with the least m that shows it.
 */
final class Explorer<M> {
  /** Every move was made in every state that can be reached without m passing {@code bound}. */
  record Result(int bound, long states, long moves) {}

  private static final int BATCH = 4096;

  /** Allows for the moment when the table of states doubles. */
  private static final int BYTES_PER_STATE = 128;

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
        long[] batch = new long[Math.min(waiting.size(), BATCH)];
        Arrays.setAll(batch, unused -> waiting.removeFirst());
        // The batch is expanded on every core, and merged in order, so counts are repeatable.
        for (Expansion expansion :
            Arrays.stream(batch).parallel().mapToObj(this::expand).toList()) {
          merge(expansion, bound);
          moves += expansion.successors.size();
          states++;
        }
      }
      waiting.release();
      complete = new Result(bound, states, moves);
    }
    return complete;
  }

  boolean isShortOfMemory() {
    return parents.size() > Runtime.getRuntime().maxMemory() / BYTES_PER_STATE;
  }

  private record Expansion(
      long state, LongArrayList successors, Events events, @Nullable Violation failure) {}

  private Expansion expand(long packed) {
    State state = State.unpack(packed);
    LongArrayList successors = new LongArrayList();
    Events happened = new Events();
    M current = null;
    try {
      Invariants.check(state.shape(), Comparator.naturalOrder());
      for (M move : space.moves(state)) {
        current = move;
        successors.add(space.apply(state, move, happened).pack());
      }
      return new Expansion(packed, successors, happened, null);
    } catch (AssertionError | RuntimeException failure) {
      String path =
          "From an empty list:" + pathTo(packed) + (current == null ? "" : "\n  " + current);
      return new Expansion(packed, successors, happened, new Violation(failure, path));
    }
  }

  private void merge(Expansion expansion, int bound) {
    if (expansion.failure != null) {
      throw expansion.failure;
    }
    events.addAll(expansion.events);
    for (int i = 0; i < expansion.successors.size(); i++) {
      long next = expansion.successors.get(i);
      if (parents.putIfAbsent(next, expansion.state)) {
        waitingByM.get(Math.max(bound, State.m(next))).addLast(next);
      }
    }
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
