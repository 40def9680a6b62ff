package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.splaylist.Fixtures.allocated;
import static org.splaylist.Fixtures.assertAtMost;
import static org.splaylist.Fixtures.scaled;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts the comparisons and the garbage of a snapshot's operations. */
@ExtendWith(Reproduce.class)
class SnapshotCostTest {
  private static final int COUNT = scaled(100_000, 1_000_000);
  private static final double LOG = Math.log(COUNT) / Math.log(2);

  private final Fixtures.Counting order = new Fixtures.Counting();

  /** Returns a map whose keys are the first multiples of {@code step}. */
  private ConcurrentSplayListMap<Integer, Integer> filled(int count, int step) {
    TreeMap<Integer, Integer> sorted = new TreeMap<>(order);
    IntStream.range(0, count).forEach(i -> sorted.put(i * step, i));
    return new ConcurrentSplayListMap<>(sorted);
  }

  @Test
  void openingDoesNotDependOnTheSize() {
    ConcurrentSplayListMap<Integer, Integer> small = filled(1, 1);
    ConcurrentSplayListMap<Integer, Integer> large = filled(COUNT, 1);
    small.openSnapshot().close();
    order.calls = 0;
    assertAtMost(400, allocated(() -> large.openSnapshot().close()), "bytes");
    assertEquals(0, order.calls);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nothing", "clear", "inserts", "clear and refill", "polls"})
  void lookupsStayLogarithmicAfter(String change) {
    int step = change.equals("inserts") ? 50 : 1;
    int count = COUNT / step;
    ConcurrentSplayListMap<Integer, Integer> map = filled(count, step);
    try (var gets = map.openSnapshot();
        var floors = map.openSnapshot();
        var scans = map.openSnapshot()) {
      if (change.startsWith("clear")) {
        map.clear();
      }
      if (change.equals("polls")) {
        IntStream.range(0, COUNT * 9 / 10).forEach(i -> map.pollFirstEntry());
      } else if (change.equals("inserts") || change.endsWith("refill")) {
        IntStream.range(0, COUNT).forEach(key -> map.put(key, -1));
      }
      Random random = new Random(1);
      int reads = COUNT / 50;
      assertAtMost(
          3 * LOG, order.perGet(gets, reads, () -> random.nextInt(count) * step), "for a get");
      order.calls = 0;
      random
          .ints(reads, 1, count)
          .forEach(i -> assertEquals(i - 1, floors.lowerEntry(i * step).getValue()));
      assertAtMost(3 * LOG, (double) order.calls / reads, "for a lowerEntry");
      order.calls = 0;
      assertEquals(count, scans.descendingMap().values().stream().count());
      assertAtMost(count, order.calls, "for a descending scan");
    }
  }

  @Test
  void aScanComparesOncePerLeaf() {
    try (var then = filled(COUNT, 1).openSnapshot()) {
      order.calls = 0;
      assertEquals(COUNT - 2, then.subMap(1, COUNT - 1).values().stream().count());
      assertAtMost(COUNT / 20.0, order.calls, "comparisons");
    }
  }

  /**
   * Listing the snapshot's leaves would allocate over a tenth of a byte for each of its entries.
   */
  @Test
  void aSmallRangeCostsLittleInALargeMap() {
    ConcurrentSplayListMap<Integer, Integer> map = filled(COUNT, 1);
    Runnable use =
        () -> {
          try (var then = map.openSnapshot()) {
            NavigableMap<Integer, Integer> range = then.subMap(50_000, true, 50_040, false);
            for (Map<Integer, Integer> view : List.of(range, range.descendingMap())) {
              assertFalse(view.isEmpty());
              assertEquals(40, view.size());
              assertEquals(40, view.keySet().toArray().length);
              assertEquals(40, view.values().stream().count());
              Spliterator<Integer> keys = view.keySet().spliterator();
              assertEquals(20, keys.trySplit().estimateSize());
            }
          }
        };
    use.run();
    order.calls = 0;
    assertAtMost(12_000, allocated(use), "bytes");
    assertAtMost(60 * LOG, order.calls, "comparisons");
  }
}
