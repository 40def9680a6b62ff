package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.assertAtMost;
import static org.splaylist.Fixtures.fill;
import static org.splaylist.Fixtures.scaled;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sequences of calls that try to leave the entries without an index, and then to walk them. */
@ExtendWith(Reproduce.class)
@Tag("slow")
class WorstCaseTest {
  private static final int KEYS = scaled(20_000, 200_000);

  /** A walk of the leaves would take some hundreds at the smaller size. */
  private static final int LIMIT = 90;

  private final Fixtures.Counting order = new Fixtures.Counting();

  private void check(String what, double limit, int operations) {
    double mean = (double) order.calls / operations;
    System.out.printf("%s: %.1f, limit %.1f%n", what, mean, limit);
    assertAtMost(limit, mean, what);
  }

  @Test
  void theSurvivorsOfANewestFirstWindowAreRemovedDownwards() {
    ConcurrentSplayListMap<Integer, Integer> map = new ConcurrentSplayListMap<>(order.reversed());
    int inserts = scaled(4_000_000, 8_000_000);
    for (int key = 0; key < inserts; key++) {
      map.put(key, key);
      int old = key - 3_000;
      if (old >= 0 && old % 1_000 != 0) {
        map.remove(old);
      }
    }
    int survivors = map.size();
    order.calls = 0;
    removeAll(map.descendingKeySet().iterator());
    check("the survivors of a window, scanned down and removed", 90, survivors);
    assertTrue(map.isEmpty());
  }

  @Test
  void theKeysWithoutHitsAreRemovedFromTheTop() {
    ConcurrentSplayListMap<Integer, Integer> map =
        fill(new ConcurrentSplayListMap<>(order), 20_000);
    withHits(map).forEach(map::remove);
    List<Integer> rest = new ArrayList<>(map.keySet());
    Collections.reverse(rest);
    order.calls = 0;
    rest.forEach(key -> assertNotNull(map.remove(key)));
    check("the keys without hits, removed from the top", 45, rest.size());
  }

  private static List<Integer> withHits(ConcurrentSplayListMap<Integer, Integer> map) {
    return map.keyStats().stream().filter(stats -> stats.hits() > 0).map(KeyStats::key).toList();
  }

  private static void removeAll(Iterator<?> iterator) {
    while (iterator.hasNext()) {
      iterator.next();
      iterator.remove();
    }
  }

  /** Ways to fill a map with about {@code KEYS} entries. */
  enum History {
    INDEXED_KEYS_REMOVED_FIVE_TIMES,
    INDEXED_KEYS_REMOVED_AND_ADDED_AGAIN,
    TALLEST_KEYS_REMOVED,
    ASCENDING_WINDOW_WITH_SURVIVORS,
    DESCENDING_WINDOW_WITH_SURVIVORS,
    INSERTS_INTO_ONE_GAP,
    SAWTOOTH_AT_THE_TOP,
    READ_IN_ORDER,
    HOT_KEYS_REMOVED,
    LOADED_AND_THINNED;

    ConcurrentSplayListMap<Integer, Integer> play(Comparator<Integer> order) {
      ConcurrentSplayListMap<Integer, Integer> map = new ConcurrentSplayListMap<>(order);
      switch (this) {
        case INDEXED_KEYS_REMOVED_FIVE_TIMES -> {
          fill(map, KEYS);
          for (int round = 0; round < 5; round++) {
            withHits(map).forEach(map::remove);
          }
        }
        case INDEXED_KEYS_REMOVED_AND_ADDED_AGAIN -> {
          fill(map, KEYS);
          for (int round = 0; round < 10; round++) {
            withHits(map).forEach(key -> map.put(key, map.remove(key)));
          }
        }
        case TALLEST_KEYS_REMOVED -> {
          fill(map, KEYS);
          for (int round = 0; round < 10; round++) {
            map.keyStats().stream()
                .filter(stats -> stats.height() >= 0)
                .sorted(Comparator.comparingInt(stats -> -stats.height()))
                .limit(KEYS / 100)
                .forEach(stats -> map.remove(stats.key()));
          }
        }
        case ASCENDING_WINDOW_WITH_SURVIVORS, DESCENDING_WINDOW_WITH_SURVIVORS -> {
          int sign = this == ASCENDING_WINDOW_WITH_SURVIVORS ? 1 : -1;
          for (int i = 0; i < 5 * KEYS; i++) {
            map.put(sign * i, i);
            if (i % 5 != 0) {
              map.remove(sign * (i - 100));
            }
          }
        }
        case INSERTS_INTO_ONE_GAP -> {
          for (int i = 0; i < KEYS; i++) {
            map.put(i % 2 == 0 ? i : 2 * KEYS - i, i);
          }
        }
        case SAWTOOTH_AT_THE_TOP -> {
          for (int i = 0; i < 4 * KEYS; i++) {
            map.put(i, i);
            for (int polls = i % 40 == 39 ? 30 : 0; polls > 0; polls--) {
              map.pollLastEntry();
            }
          }
        }
        case READ_IN_ORDER -> {
          fill(map, KEYS);
          for (int i = 0; i < 10 * KEYS; i++) {
            assertNotNull(map.get(i / 10));
          }
        }
        case HOT_KEYS_REMOVED -> {
          fill(map, KEYS);
          for (int i = 0; i < 10 * KEYS; i++) {
            assertNotNull(map.get(i % 8 * (KEYS / 8)));
          }
          map.keySet().removeIf(key -> key % (KEYS / 8) == 0);
        }
        case LOADED_AND_THINNED -> {
          ConcurrentSplayListMap<Integer, Integer> loaded =
              new ConcurrentSplayListMap<>(fill(new TreeMap<>(order), KEYS));
          withHits(loaded).forEach(loaded::remove);
          return loaded;
        }
      }
      return map;
    }
  }

  /** Ways to go through a map with one call for each key. Many of them are never sampled. */
  enum Use {
    REMOVE_FROM_THE_TOP,
    REMOVE_AT_RANDOM,
    REMOVE_THROUGH_A_DESCENDING_ITERATOR,
    POLL_THE_TOP_OF_A_VIEW,
    MISS_AND_REMOVE_NOTHING,
    INSERT_ABOVE_THE_TOP,
    LOWER_KEY_FROM_THE_TOP;

    Consumer<Integer> of(ConcurrentSplayListMap<Integer, Integer> map) {
      Iterator<Integer> downwards = map.descendingKeySet().iterator();
      int top = map.lastKey();
      return switch (this) {
        case REMOVE_FROM_THE_TOP, REMOVE_AT_RANDOM -> key -> assertNotNull(map.remove(key));
        case REMOVE_THROUGH_A_DESCENDING_ITERATOR ->
            key -> {
              assertEquals(key, downwards.next());
              downwards.remove();
            };
        case POLL_THE_TOP_OF_A_VIEW ->
            key -> assertEquals(key, map.headMap(top, true).pollLastEntry().getKey());
        case MISS_AND_REMOVE_NOTHING -> key -> assertNull(map.remove(top + 1));
        case INSERT_ABOVE_THE_TOP -> key -> assertNull(map.put(key + 10 * KEYS, key));
        case LOWER_KEY_FROM_THE_TOP -> key -> assertEquals(key, map.lowerKey(key + 1));
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void noHistoryMakesAUseLinear(History history) {
    double worst = 0;
    for (Use use : Use.values()) {
      ConcurrentSplayListMap<Integer, Integer> map = history.play(order);
      // An ascending scan searches for nothing, so it repairs nothing.
      List<Integer> keys = new ArrayList<>(map.keySet());
      Collections.reverse(keys);
      if (use == Use.REMOVE_AT_RANDOM) {
        Collections.shuffle(keys, new Random(1));
      }
      order.calls = 0;
      keys.forEach(use.of(map));
      double mean = (double) order.calls / keys.size();
      assertAtMost(LIMIT, mean, history + ", then " + use);
      worst = Math.max(worst, mean);
    }
    System.out.printf("the dearest use after %s: %.1f, limit %d%n", history, worst, LIMIT);
  }
}
