package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.eager;
import static org.splaylist.Fixtures.fill;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.map.Settings;

/** Nobody waits for a thread that has stalled. The time limit only turns a hang into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ExtendWith(Reproduce.class)
class WaitingTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1})
  void everyOperationFinishesWhileEveryLockIsHeldAndSearchesThenRepairTheIndex(double probability) {
    Fixtures.Counting order = new Fixtures.Counting();
    ConcurrentSplayListMap<Integer, Integer> map =
        ConcurrentSplayListMap.<Integer>builder()
            .comparator(order)
            .rebalancingProbability(probability)
            .hotKeyTable(false)
            .build();
    NavigableMap<Integer, Integer> expected = new TreeMap<>(fill(map, 500));
    List<Tower> stalled = Internals.towers(map);
    Internals.setLocks(stalled, true);
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      int key = random.nextInt(5_000);
      assertEquals(expected.put(key, i), map.put(key, i));
      assertEquals(expected.remove(i % 700), map.remove(i % 700));
      assertEquals(expected.higherEntry(key), map.higherEntry(key));
      if (i % 50 == 0) {
        assertEquals(expected.pollFirstEntry(), map.pollFirstEntry());
        assertEquals(expected.pollLastEntry(), map.pollLastEntry());
      }
    }
    assertEquals(List.copyOf(expected.descendingKeySet()), List.copyOf(map.descendingKeySet()));

    Internals.setLocks(stalled, false);
    order.calls = 0;
    int size = map.size();
    for (int key : expected.descendingKeySet()) {
      assertNotNull(map.remove(key));
    }
    Fixtures.assertAtMost(45, (double) order.calls / size, "comparisons of a removal");
    assertNull(Internals.index(map));
  }

  @Test
  void aKeyIsLetGoEvenIfItsNodeCannotLeaveTheIndex() {
    ConcurrentSplayListMap<String, Integer> map = eager(null);
    IntStream.range(0, 200).forEach(i -> map.put("key" + i, i));
    IntStream.range(0, 200).forEach(i -> assertEquals(i, map.get("key" + i)));
    List<WeakReference<String>> keys = map.keySet().stream().map(WeakReference::new).toList();
    Internals.setLocks(Internals.towers(map), true);
    map.clear();
    System.gc();
    keys.forEach(key -> assertNull(key.get()));
    assertEquals(200, Internals.index(map).nodes());
  }

  /** Without its hints, the map could not be cleared on a full heap. */
  @Test
  @Tag("edges")
  void aMapKeepsItsHintsWhileANodeHasYetToJoinAnEmptyIndex() {
    ConcurrentSplayListMap<Integer, Integer> map = eager(null);
    map.put(1, 1);
    List<Tower> stalled = Internals.towers(map);
    Internals.setLocks(stalled, true);
    map.put(2, 2);
    Internals.setLocks(stalled, false);
    map.remove(1);
    assertNotNull(map.list.reserve());
  }

  @Test
  void everyOperationFinishesTheMergeOfAThreadThatHasStalled() {
    NavigableMap<Integer, Integer> expected = fill(new TreeMap<>(), 3);
    List<BiFunction<NavigableMap<Integer, Integer>, Integer, Object>> operations =
        List.of(
            Map::get,
            Map::remove,
            NavigableMap::floorEntry,
            NavigableMap::higherEntry,
            (map, key) -> map.put(key, 9),
            (map, key) -> map.pollFirstEntry(),
            (map, key) -> map.pollLastEntry(),
            (map, key) -> List.copyOf(map.headMap(key, true).descendingKeySet()));
    for (int frozen = 1; frozen < 8; frozen++) {
      for (int key = -1; key <= 3; key++) {
        for (BiFunction<NavigableMap<Integer, Integer>, Integer, Object> operation : operations) {
          ConcurrentSplayListMap<Integer, Integer> map = fill(eager(null), 3);
          for (Node<Integer, Integer> node = map.list.head.leaf().next();
              node != null;
              node = node.leaf().next()) {
            assertTrue((frozen >> node.key() & 1) == 0 || map.list.tryFreeze(node, node.leaf()));
          }
          NavigableMap<Integer, Integer> copy = new TreeMap<>(expected);
          assertEquals(operation.apply(copy, key), operation.apply(map, key));
          assertEquals(List.copyOf(copy.entrySet()), List.copyOf(map.entrySet()));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Settings.DEFAULT_PROBABILITY, 1})
  @Timeout(900)
  @Tag("slow")
  void mergesAndPollsAccountForEveryUnit(double probability) throws Exception {
    ConcurrentSplayListMap<Integer, Long> map =
        ConcurrentSplayListMap.<Integer>builder().rebalancingProbability(probability).build();
    int rounds = Fixtures.scaled(25_000, 1_000_000);
    Callable<List<Map.Entry<Integer, Long>>> worker =
        () -> {
          List<Map.Entry<Integer, Long>> polled = new ArrayList<>();
          for (int i = 0; i < rounds; i++) {
            map.merge(i % 25, 1L, Long::sum);
            if (i % 7 == 0) {
              polled.add(i % 2 == 0 ? map.pollFirstEntry() : map.pollLastEntry());
            }
          }
          return polled;
        };
    long[] totals = new long[25];
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      for (Future<List<Map.Entry<Integer, Long>>> done :
          pool.invokeAll(Collections.nCopies(8, worker))) {
        done.get().stream()
            .filter(Objects::nonNull)
            .forEach(entry -> totals[entry.getKey()] += entry.getValue());
      }
    } finally {
      pool.shutdownNow();
    }
    map.forEach((key, value) -> totals[key] += value);
    assertArrayEquals(LongStream.range(0, 25).map(key -> 8L * rounds / 25).toArray(), totals);
    assertEquals(map.keySet().stream().count(), map.size());
    Internals.assertNoLockHeld(map);
  }
}
