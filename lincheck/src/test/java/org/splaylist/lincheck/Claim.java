package org.splaylist.lincheck;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * What a call says that it did to one key, at one instant.
 *
 * @param finds holds of the value that the key had then
 * @param leaves gives the key's next value
 */
record Claim(String text, Times times, IntPredicate finds, IntUnaryOperator leaves) {
  /** Stands for the value of a key that the map does not have. */
  static final int ABSENT = 0;

  /** At how many instants the call did it. */
  enum Times {
    ONCE,
    AT_LEAST_ONCE,
    AT_MOST_ONCE,
    ANY
  }

  /** A key's value, once each thread has made so many of its claims. */
  private record State(List<Integer> made, int value) {
    State after(int thread, int newValue) {
      List<Integer> more = new ArrayList<>(made);
      more.set(thread, made.get(thread) + 1);
      return new State(more, newValue);
    }
  }

  /** Returns whether some interleaving of the threads' claims leads from one value to the other. */
  static boolean explain(int before, List<List<Claim>> threads, int after) {
    State goal = new State(threads.stream().map(List::size).toList(), after);
    Set<State> seen = new HashSet<>();
    Deque<State> open = new ArrayDeque<>();
    open.push(new State(Collections.nCopies(threads.size(), 0), before));
    while (!open.isEmpty()) {
      State state = open.pop();
      if (state.equals(goal)) {
        return true;
      } else if (seen.add(state)) {
        for (int thread = 0; thread < threads.size(); thread++) {
          if (state.made.get(thread) < threads.get(thread).size()) {
            threads.get(thread).get(state.made.get(thread)).follow(state, thread, open);
          }
        }
      }
    }
    return false;
  }

  boolean mayInsert() {
    return finds.test(ABSENT) && leaves.applyAsInt(ABSENT) != ABSENT;
  }

  /** It tries an even value, since whatever removes some values removes those. */
  boolean mayRemove() {
    return leaves.applyAsInt(2) == ABSENT;
  }

  private void follow(State state, int thread, Deque<State> open) {
    if (times == Times.AT_MOST_ONCE || times == Times.ANY) {
      open.push(state.after(thread, state.value));
    }
    if (finds.test(state.value)) {
      int value = leaves.applyAsInt(state.value);
      if (times == Times.AT_LEAST_ONCE || times == Times.ANY) {
        open.push(new State(state.made, value));
      }
      open.push(state.after(thread, value));
    }
  }

  @Override
  public String toString() {
    return text;
  }
}
