package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A slow comparator loses every race to a writer of another key in its leaf. Here that write comes
 * during each comparison, so an operation ends only if a retry has no need to compare.
 */
@Tag("edges")
class BusyNeighbourTest {
  private static final int KEYS = 70;
  private static final int MOST_COMPARISONS = 250;

  private NavigableMap<Integer, Integer> map;
  private Runnable write = () -> {};
  private boolean disturbing;
  private int comparisons;

  private int compareSlowly(Integer first, Integer second) {
    if (disturbing) {
      assertTrue(++comparisons <= MOST_COMPARISONS, "it is starved");
      disturbing = false;
      write.run();
      disturbing = true;
    }
    return first.compareTo(second);
  }

  /** Keys are multiples of 10. With a prefix, each has its own, or 4 share one. */
  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "1, false", "1, true", "40, false", "40, true"})
  void everyOperationEnds(int prefixWidth, boolean reinserts) {
    for (int key = 0; key < 10 * KEYS; key += 10) {
      int at = key;
      List<Function<NavigableMap<Integer, Integer>, Object>> calls =
          List.of(
              any -> any.put(at, -1),
              any -> any.put(at + 5, -1),
              any -> any.merge(at + 5, -1, Integer::sum),
              any -> any.remove(at),
              any -> any.higherKey(at),
              any -> any.ceilingKey(at + 5),
              any -> any.subMap(at - 5, true, at + 15, true).pollFirstEntry(),
              any -> any.subMap(at - 5, true, at + 15, true).pollLastEntry(),
              any -> any.subMap(at, true, at + 15, true).size(),
              any -> {
                any.subMap(at - 5, true, at + 15, true).clear();
                return null;
              });
      for (int busy : new int[] {at - 30, at + 40}) {
        for (int call = 0; call < calls.size() && busy >= 0 && busy < 10 * KEYS; call++) {
          NavigableMap<Integer, Integer> expected = fill(new TreeMap<>());
          start(prefixWidth, busy, reinserts);
          String where = "call " + call + " at " + at + " beside " + busy;
          assertEquals(calls.get(call).apply(expected), disturbed(calls.get(call), where), where);
          assertEquals(
              new ArrayList<>(expected.entrySet()), new ArrayList<>(map.entrySet()), where);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "1, false", "1, true"})
  void aClearEndsThoughAKeyInItsRangeKeepsComingBack(int prefixWidth, boolean reinserts) {
    // A new entry with the prefix of a bound must be compared with that bound.
    for (int busy = prefixWidth == 0 ? 200 : 210; busy < 400; busy += 10) {
      start(prefixWidth, busy, reinserts);
      disturbed(
          any -> {
            any.subMap(200, true, 400, false).clear();
            return null;
          },
          "beside " + busy);
      map.remove(busy);
      assertEquals(KEYS - 20, map.size());
      assertEquals(400, map.higherKey(190));
    }
  }

  /**
   * The keys between two multiples of 10 share a prefix. One of them comes and goes during each
   * comparison, or is removed and put back. The JDK's map gets through these calls too.
   */
  @ParameterizedTest
  @CsvSource({
    "-7, false",
    "-3, false",
    "3, false",
    "7, false",
    "13, false",
    "17, false",
    "13, true",
    "17, true"
  })
  void anOperationEndsThoughAKeyWithItsPrefixKeepsComing(int offset, boolean stays) {
    for (int key = 10; key < 10 * (KEYS - 2); key += 10) {
      int at = key;
      int busy = at + offset;
      List<Function<NavigableMap<Integer, Integer>, Object>> calls =
          List.of(
              any -> any.put(at + 5, -1),
              any -> any.ceilingKey(at + 5),
              any -> any.subMap(at - 5, true, at + 15, true).pollFirstEntry(),
              any -> stays ? null : any.subMap(at - 5, true, at + 15, true).pollLastEntry(),
              any -> {
                any.subMap(at - 5, true, at + 15, true).clear();
                return null;
              });
      for (int call = 0; call < calls.size(); call++) {
        NavigableMap<Integer, Integer> expected = fill(new TreeMap<>());
        map =
            fill(
                ConcurrentSplayListMap.<Integer>builder()
                    .comparator(this::compareSlowly)
                    .keyPrefix(any -> any / 10 + (any + 9) / 10)
                    .build());
        write =
            () -> {
              map.remove(busy);
              map.put(busy, busy);
              if (!stays) {
                map.remove(busy);
              }
            };
        String where = "call " + call + " at " + at;
        assertEquals(calls.get(call).apply(expected), disturbed(calls.get(call), where), where);
        map.remove(busy);
        assertEquals(expected, map, where);
      }
    }
  }

  private void start(int prefixWidth, int busy, boolean reinserts) {
    SplayListBuilder<Integer> builder =
        ConcurrentSplayListMap.<Integer>builder().comparator(this::compareSlowly);
    map = fill((prefixWidth == 0 ? builder : builder.keyPrefix(key -> key / prefixWidth)).build());
    write =
        () -> {
          if (reinserts) {
            map.remove(busy);
          }
          map.put(busy, busy);
        };
  }

  private Object disturbed(Function<NavigableMap<Integer, Integer>, Object> call, String where) {
    comparisons = 0;
    disturbing = true;
    try {
      return call.apply(map);
    } catch (AssertionError starved) {
      throw new AssertionError(where, starved);
    } finally {
      disturbing = false;
    }
  }

  private static NavigableMap<Integer, Integer> fill(NavigableMap<Integer, Integer> map) {
    for (int key = 0; key < 10 * KEYS; key += 10) {
      map.put(key, key);
    }
    return map;
  }
}
