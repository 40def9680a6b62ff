package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.assertAtMost;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.list.Node;

/** Single calls that could easily take a comparison for each entry. */
@ExtendWith(Reproduce.class)
@Tag("edges")
class LongStepTest {
  private final Fixtures.Counting order = new Fixtures.Counting();
  private final ConcurrentSplayListMap<Integer, Integer> map = Fixtures.withoutTable(order);

  /** The iterator stands on key 0, between the old keys -GAP and GAP and their multiples. */
  @ParameterizedTest
  @CsvSource({
    "false, 0, 100", "false, 1, 250", "false, 3, 450", "false, 99, 700",
    "true, 0, 100", "true, 1, 250", "true, 3, 450", "true, 99, 700"
  })
  void anIteratorFindsItsPlaceAfterAFloodOfInserts(boolean descending, int gone, int limit) {
    int flood = Fixtures.scaled(50_000, 500_000);
    int gap = 1_000_000;
    int sign = descending ? -1 : 1;
    IntStream.rangeClosed(-4, 4).forEach(n -> map.put(n * gap, 0));
    NavigableMap<Integer, Integer> view = descending ? map.descendingMap() : map;
    Iterator<Integer> keys = view.tailMap(0, true).keySet().iterator();
    IntStream.rangeClosed(-gone / 2, gone / 2).limit(gone).forEach(n -> map.remove(n * gap));
    Fixtures.shuffled(flood).forEach(n -> map.put(sign * (-1 - n), 0));
    map.put(sign * 7, 0);
    order.calls = 0;
    assertEquals(0, keys.next());
    assertAtMost(limit, order.calls, "comparisons of one step");
    List<Integer> rest = new ArrayList<>();
    keys.forEachRemaining(rest::add);
    assertEquals(new ArrayList<>(view.tailMap(0, false).keySet()), rest);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1})
  void aRangeIsCountedWithFewComparisons(double probability) {
    ConcurrentSplayListMap<Integer, Integer> counted =
        ConcurrentSplayListMap.<Integer>builder()
            .comparator(order)
            .rebalancingProbability(probability)
            .build();
    Fixtures.fill(counted, 100_000);
    order.calls = 0;
    assertEquals(99_000, counted.headMap(99_000).size());
    assertAtMost(8_000, order.calls, "comparisons");
    for (int size = 0; size < 200; size++) {
      assertEquals(size, counted.subMap(size, 2 * size).size());
      assertEquals(size, counted.tailMap(100_000 - size).size());
    }
  }

  /** The index's own lock is the first, and stops every join. */
  @ParameterizedTest
  @ValueSource(strings = {"append", "prepend", "random"})
  void searchesStayShortWhileAThreadIsStalledWithALock(String pattern) {
    int keys = Fixtures.scaled(60_000, 300_000);
    Fixtures.fill(map, 1_000);
    List<Tower> stalled = Internals.towers(map).subList(0, 1);
    Internals.setLocks(stalled, true);
    List<Integer> added = new ArrayList<>();
    for (int n : Fixtures.shuffled(keys)) {
      int count = added.size();
      added.add(
          pattern.equals("append")
              ? 1_000 + count
              : pattern.equals("prepend") ? -1 - count : 1_000 + n);
    }
    for (int block = 0; block < keys; block += 1_000) {
      order.calls = 0;
      added.subList(block, block + 1_000).forEach(key -> map.put(key, key));
      assertAtMost(60, order.calls / 1_000.0, "comparisons of a put, from key " + block);
    }
    Random random = new Random(1);
    assertAtMost(60, order.perGet(map, 10_000, () -> added.get(random.nextInt(keys))), "of a get");

    Internals.setLocks(stalled, false);
    assertAtMost(45, order.perGet(map, 10_000, () -> added.get(random.nextInt(keys))), "after");
    map.clear();
    assertNull(Internals.index(map));
  }

  @Test
  void aDeadNodeThatCannotLeaveTheIndexCostsOneComparison() {
    int keys = 60_000;
    Fixtures.fill(map, keys);
    List<Integer> reads = Fixtures.shuffled(keys).subList(0, 2_000);
    Internals.setLocks(Internals.towers(map).subList(0, 1), true);
    long before = comparisonsOf(reads);
    map.remove(((Node<?, ?>) Internals.index(map).right()).key());
    assertAtMost(before + 3.0 * reads.size(), comparisonsOf(reads), "comparisons");
  }

  private long comparisonsOf(List<Integer> reads) {
    order.calls = 0;
    assertTrue(reads.stream().filter(map::containsKey).count() >= reads.size() - 1);
    return order.calls;
  }
}
