package org.splaylist.lincheck;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One race.
 *
 * @param first what one thread does to the starting shape before the race
 */
record ConcurrentScenario(Start start, Keys keys, List<Call> first, List<List<Call>> threads) {
  /** Each thread is some calls, with semicolons between them. */
  static ConcurrentScenario of(Start start, Keys keys, String... threads) {
    List<List<Call>> calls = Arrays.stream(threads).map(Call::parseAll).toList();
    return new ConcurrentScenario(start, keys, List.of(), calls);
  }

  ConcurrentScenario after(String calls) {
    return new ConcurrentScenario(start, keys, Call.parseAll(calls), threads);
  }

  boolean writes() {
    return writers().findAny().isPresent();
  }

  /** Returns whether a write names this key. */
  boolean writes(int key) {
    return writers().anyMatch(call -> call.writes(key));
  }

  private Stream<Call> writers() {
    return Stream.concat(first.stream(), threads.stream().flatMap(List::stream))
        .filter(Call::writes);
  }

  /** Spells the race out, as in {@code roomy/exact/get_10/remove_10,put_10_8}. */
  String name() {
    return (start + "/" + keys).toLowerCase(Locale.ROOT)
        + (first.isEmpty() ? "" : "," + name(first))
        + threads.stream().map(calls -> "/" + name(calls)).collect(Collectors.joining());
  }

  private static String name(List<Call> calls) {
    return calls.stream().map(Call::toString).collect(Collectors.joining(",")).replace(' ', '_');
  }
}
