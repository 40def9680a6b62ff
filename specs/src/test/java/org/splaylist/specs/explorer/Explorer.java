package org.splaylist.specs.explorer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Events;
import org.splaylist.support.Watchdog;

/**
 * Makes every move in every state that an empty list can reach. It raises the bound on m by one at
 * a time and goes breadth first within it, so a failure comes with the least m that shows it.
 */
final class Explorer<S, M> {
  /** Every move was made in every state that can be reached without m passing {@code bound}. */
  record Result(int bound, long states, long moves) {}

  private static final int BATCH = 1024;

  final Events events = new Events();

  private final Space<S, M> space;
  private final Map<S, S> parents = new HashMap<>();
  private final Map<Long, Deque<S>> waitingByM = new HashMap<>();
  private Result complete = new Result(-1, 0, 0);

  Explorer(Space<S, M> space) {
    this.space = space;
    parents.put(space.empty(), space.empty());
    waiting(0).add(space.empty());
  }

  private Deque<S> waiting(long m) {
    return waitingByM.computeIfAbsent(m, unused -> new ArrayDeque<>());
  }

  /** Explores up to a bound or until told to stop, and returns the greatest bound completed. */
  Result explore(int greatestBound, BooleanSupplier stop) {
    return Watchdog.call(() -> search(greatestBound, stop), "While exploring " + space);
  }

  private Result search(int greatestBound, BooleanSupplier stop) {
    long states = complete.states;
    long moves = complete.moves;
    for (int bound = complete.bound + 1; bound <= greatestBound; bound++) {
      Deque<S> waiting = waiting(bound);
      while (!waiting.isEmpty()) {
        if (stop.getAsBoolean()) {
          return complete;
        }
        List<S> batch = new ArrayList<>();
        while (batch.size() < BATCH && !waiting.isEmpty()) {
          batch.add(waiting.remove());
        }
        // The batch is expanded on every core, and merged in order, so counts are repeatable.
        for (Expansion<S> expansion : batch.parallelStream().map(this::expand).toList()) {
          merge(expansion, bound);
          moves += expansion.successors.size();
          states++;
        }
      }
      complete = new Result(bound, states, moves);
    }
    return complete;
  }

  boolean isShortOfMemory() {
    return parents.size() > Runtime.getRuntime().maxMemory() / space.bytesPerState() / 2;
  }

  private record Expansion<S>(
      S state, List<S> successors, Events events, @Nullable Violation failure) {}

  private Expansion<S> expand(S state) {
    Watchdog.noteProgress();
    List<S> successors = new ArrayList<>();
    Events happened = new Events();
    M current = null;
    try {
      Invariants.check(space.shape(state), Comparator.naturalOrder());
      for (M move : space.moves(state)) {
        current = move;
        successors.add(space.apply(state, move, happened));
      }
      return new Expansion<>(state, successors, happened, null);
    } catch (AssertionError | RuntimeException failure) {
      String path =
          "From an empty list:" + pathTo(state) + (current == null ? "" : "\n  " + current);
      return new Expansion<>(state, successors, happened, new Violation(failure, path));
    }
  }

  private void merge(Expansion<S> expansion, int bound) {
    if (expansion.failure != null) {
      throw expansion.failure;
    }
    events.addAll(expansion.events);
    for (S next : expansion.successors) {
      if (space.includes(next) && parents.putIfAbsent(next, expansion.state) == null) {
        waiting(Math.max(bound, space.m(next))).add(next);
      }
    }
  }

  private String pathTo(S end) {
    Deque<String> path = new ArrayDeque<>();
    for (S state = end; !state.equals(space.empty()); state = parents.get(state)) {
      S from = parents.get(state);
      for (M move : space.moves(from)) {
        Watchdog.noteProgress();
        if (space.apply(from, move, new Events()).equals(state)) {
          path.push("\n  " + move);
          break;
        }
      }
    }
    return String.join("", path);
  }
}
