package org.splaylist.internal.list;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;

/** Random copies of one leaf against a sorted list, at the sizes at which it has recent entries. */
class LeavesTest {
  private static final int KEYS = 90;

  record Keys(Comparator<Object> comparator, IntFunction<Object> key) {}

  static Stream<Keys> keys() {
    return Stream.of(null, Collections.reverseOrder(), (Comparator<Object>) LeavesTest::natural)
        .flatMap(
            order ->
                Stream.<IntFunction<Object>>of(
                        i -> i == 0 ? Long.MIN_VALUE : i == 1 ? Long.MAX_VALUE : i - 40L,
                        i -> "x".repeat(i % 3 * 9) + i / 9 + "1234567" + i % 9,
                        i -> new UUID(i / 4, i))
                    .map(key -> new Keys(order, key)));
  }

  @SuppressWarnings("unchecked")
  private static int natural(Object first, Object second) {
    return ((Comparable<Object>) first).compareTo(second);
  }

  @ParameterizedTest
  @MethodSource("keys")
  void everyCopyHasTheRightEntriesAndFindsThem(Keys keys) {
    KeyOrder<Object> order = new KeyOrder<>(keys.comparator());
    Random random = new Random(1);
    List<Map.Entry<Object, Integer>> expected = new ArrayList<>();
    Leaf<Object, Integer> leaf = new Node<Object, Integer>().leaf();
    int full = 0;
    for (int step = 0; step < 6_000; step++) {
      Object key = keys.key().apply(random.nextInt(KEYS));
      int place = placeIn(expected, order, key);
      if (place < 0) {
        byte kind = order.kind(key);
        long rank = kind == Kinds.OPAQUE ? Stamps.of(step) : order.rank(key, kind);
        leaf = Leaves.with(order, leaf, ~place, key, step, kind, rank);
        expected.add(~place, Map.entry(key, step));
      } else if (random.nextInt(4) == 0) {
        leaf = Leaves.withValue(leaf, place, step);
        expected.set(place, Map.entry(expected.get(place).getKey(), step));
      } else if (random.nextBoolean()) {
        int end = Math.min(expected.size(), place + 1 + random.nextInt(8));
        leaf = Leaves.without(leaf, place, end);
        expected.subList(place, end).clear();
      } else {
        Node<Object, Integer> node = new Node<>();
        Leaf<Object, Integer> left = Leaves.splitAt(order, leaf, place, node);
        assertHolds(expected.subList(0, place), left, order, keys);
        assertHolds(expected.subList(place, expected.size()), node.leaf(), order, keys);
        leaf = Leaves.joined(order, left, Leaves.frozen(node.leaf()));
        assertNull(leaf.next());
      }
      full += Integer.bitCount(leaf.recent) == 3 ? 1 : 0;
      assertHolds(expected, leaf, order, keys);
    }
    assertTrue(full > 100, "leaves with three recent entries: " + full);
  }

  private static int placeIn(
      List<Map.Entry<Object, Integer>> entries, KeyOrder<Object> order, Object key) {
    return Collections.binarySearch(
        entries, Map.entry(key, 0), Map.Entry.<Object, Integer>comparingByKey(order::compare));
  }

  private static void assertHolds(
      List<Map.Entry<Object, Integer>> expected,
      Leaf<Object, Integer> leaf,
      KeyOrder<Object> order,
      Keys keys) {
    assertEquals(expected.size(), leaf.size());
    for (int place = 0; place < leaf.size(); place++) {
      assertEquals(expected.get(place), Map.entry(leaf.key(place), leaf.value(place)));
    }
    for (int number = 0; number < KEYS; number++) {
      Object key = keys.key().apply(number);
      byte kind = order.kind(key);
      long rank = order.rank(key, kind);
      int place = placeIn(expected, order, key);
      assertEquals(place, leaf.search(order, key, kind, rank));
      for (int guess : new int[] {Math.max(0, place), number % 64}) {
        assertEquals(guess == place, leaf.holds(order, guess, key, kind, rank));
        if (Kinds.isExact(kind, rank)) {
          boolean plainlyThere = guess == place && leaf.recent == 0;
          assertEquals(plainlyThere ? leaf.value(place) : null, leaf.valueIfAt(guess, kind, rank));
        }
      }
    }
  }
}
