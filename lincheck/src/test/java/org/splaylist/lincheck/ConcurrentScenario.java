package org.splaylist.lincheck;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.splaylist.specs.invariants.Shape;

/**
 * One race.
 *
 * @param sampled whether every access and insert runs a pass, or none. With none a run has few
 *     steps, so the model checker gets to more thread switches
 * @param first what one thread does to the starting shape before the race
 * @param steps what some run of the race must be seen to do
 */
record ConcurrentScenario(
    String name,
    Start start,
    Keys keys,
    boolean sampled,
    List<Call> first,
    List<List<Call>> threads,
    Set<Step> steps) {

  /** Returns a sampled race on inline keys. A bar separates the threads. */
  static ConcurrentScenario race(String name, Start start, String threads, Step... steps) {
    List<List<Call>> calls = Arrays.stream(threads.split("\\|")).map(Call::parseAll).toList();
    return new ConcurrentScenario(name, start, Keys.INLINE, true, List.of(), calls, Set.of(steps));
  }

  /** Returns a race on the bottom list alone. */
  static ConcurrentScenario listRace(String name, String first, String threads) {
    return race(name, Start.EMPTY, threads).after(first).unsampled();
  }

  ConcurrentScenario after(String calls) {
    return new ConcurrentScenario(name, start, keys, sampled, Call.parseAll(calls), threads, steps);
  }

  ConcurrentScenario with(Keys kind) {
    return new ConcurrentScenario(name, start, kind, sampled, first, threads, steps);
  }

  ConcurrentScenario unsampled() {
    return new ConcurrentScenario(name, start, keys, false, first, threads, steps);
  }

  Set<Step> stepsBetween(Shape<Object> before, Shape<Object> after) {
    List<Call> calls = threads.stream().flatMap(List::stream).toList();
    return Step.between(
        before,
        after,
        key -> calls.stream().anyMatch(call -> call.mayCredit(keys.number(key))),
        key -> calls.stream().anyMatch(call -> call.mayRemove(keys.number(key))));
  }

  @Override
  public String toString() {
    return "%s: from %s after %s, %s keys, %s, threads %s"
        .formatted(name, start, first, keys, sampled ? "sampled" : "unsampled", threads);
  }
}
