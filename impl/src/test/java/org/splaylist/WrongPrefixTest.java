package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The prefix is right for the keys in the map, which are even, and wrong for a view's bounds. */
@Tag("edges")
class WrongPrefixTest {
  private static final int KEYS = 100;

  private static final List<Function<NavigableMap<Integer, Integer>, Object>> CALLS =
      List.of(
          NavigableMap::pollFirstEntry,
          NavigableMap::pollLastEntry,
          NavigableMap::firstEntry,
          NavigableMap::lastEntry,
          NavigableMap::size,
          view -> view.higherKey(KEYS + 1),
          view -> new ArrayList<>(view.descendingKeySet()),
          view -> view.keySet().parallelStream().toList(),
          view -> view.keySet().removeIf(key -> true),
          view -> view.values().retainAll(List.of()),
          view -> {
            view.replaceAll((key, value) -> -1);
            return null;
          },
          view -> {
            view.clear();
            return null;
          });

  @ParameterizedTest
  @ValueSource(ints = {-1000, -41, -2, 2, 41, 1000})
  void aViewGoesByTheComparator(int error) {
    for (int bound = -1; bound <= 2 * KEYS; bound += 6) {
      int low = bound;
      List<Function<NavigableMap<Integer, Integer>, NavigableMap<Integer, Integer>>> views =
          List.of(
              map -> map.tailMap(low, true),
              map -> map.headMap(low, false),
              map -> map.subMap(low, false, low + 50, true).descendingMap());
      for (int view = 0; view < views.size(); view++) {
        for (int call = 0; call < CALLS.size(); call++) {
          NavigableMap<Integer, Integer> expected = fill(new TreeMap<>());
          NavigableMap<Integer, Integer> map =
              fill(
                  ConcurrentSplayListMap.<Integer>builder()
                      .keyPrefix(key -> key % 2 == 0 ? key : key + error)
                      .build());
          Function<NavigableMap<Integer, Integer>, Object> use =
              views.get(view).andThen(CALLS.get(call));
          String where = "call " + call + " in view " + view + " at " + bound;
          assertEquals(use.apply(expected), use.apply(map), where);
          assertEquals(expected, map, where);
        }
      }
    }
  }

  private static NavigableMap<Integer, Integer> fill(NavigableMap<Integer, Integer> map) {
    IntStream.range(0, KEYS).forEach(half -> map.put(2 * half, half));
    return map;
  }
}
