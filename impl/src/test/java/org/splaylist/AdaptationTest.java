package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.assertAtMost;
import static org.splaylist.Fixtures.fill;
import static org.splaylist.Fixtures.scaled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts comparisons with the table off. Each figure is printed, for docs/results.md. */
@ExtendWith(Reproduce.class)
@Tag("slow")
class AdaptationTest {
  private final Fixtures.Counting order = new Fixtures.Counting();
  private final ConcurrentSplayListMap<Integer, Integer> map = Fixtures.withoutTable(order);
  private final SplittableRandom random = new SplittableRandom(1);

  /** A tenth of the keys has a search shorter by log2(10), so its limits are lower by 3. */
  private final int keys = scaled(10_000, 100_000);

  private final int allowance = scaled(-3, 0);
  private final int perMillion = scaled(100_000, 1_000_000);

  private static void check(String what, double limit, double comparisons) {
    System.out.printf("%s: %.1f, limit %.1f%n", what, comparisons, limit);
    assertAtMost(limit, comparisons, what);
  }

  /** The hot keys are the hundredth part number {@code hotSet} of a shuffled order. */
  private IntSupplier ninetyNineOne(int hotSet) {
    List<Integer> scattered = new ArrayList<>(Fixtures.shuffled(keys));
    Collections.shuffle(scattered, new Random(hotSet));
    int hot = keys / 100;
    return () ->
        scattered.get(random.nextInt(100) < 99 ? random.nextInt(hot) : random.nextInt(hot, keys));
  }

  @Test
  void ninetyNineOne() {
    check(
        "get, 99-1",
        15 + allowance,
        order.perGet(fill(map, keys), 30 * perMillion, ninetyNineOne(1)));
  }

  @Test
  void uniform() {
    check(
        "get, uniform",
        21 + allowance,
        order.perGet(fill(map, keys), 30 * perMillion, () -> random.nextInt(keys)));
  }

  @Test
  void zipf() {
    double[] cumulative = IntStream.rangeClosed(1, keys).mapToDouble(rank -> 1.0 / rank).toArray();
    Arrays.parallelPrefix(cumulative, Double::sum);
    List<Integer> scattered = new ArrayList<>(Fixtures.shuffled(keys));
    Collections.shuffle(scattered, new Random(1));
    IntSupplier zipf =
        () -> {
          int found = Arrays.binarySearch(cumulative, random.nextDouble(cumulative[keys - 1]));
          return scattered.get(found < 0 ? -found - 1 : found);
        };
    check("get, Zipf", 16 + allowance, order.perGet(fill(map, keys), 30 * perMillion, zipf));
  }

  @Test
  void floorBetweenKeys() {
    Fixtures.shuffled(keys).forEach(key -> map.put(2 * key, key));
    IntSupplier hot = ninetyNineOne(1);
    int reads = 30 * perMillion;
    order.calls = 0;
    for (int i = 0; i < reads; i++) {
      int key = 2 * hot.getAsInt();
      assertEquals(key, map.floorKey(key + 1));
    }
    check("floorKey, 99-1", 16 + allowance, (double) order.calls / reads);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ascending", "descending", "outside-in"})
  void sortedInserts(String pattern) {
    int count = 200_000;
    for (int i = 0; i < count; i++) {
      int key =
          switch (pattern) {
            case "ascending" -> i;
            case "descending" -> count - 1 - i;
            default -> i % 2 == 0 ? i / 2 : count - 1 - i / 2;
          };
      map.put(key, key);
    }
    check("put, " + pattern, 60, (double) order.calls / count);
    check(
        "get after " + pattern + " inserts",
        45,
        order.perGet(map, count, () -> random.nextInt(count)));
  }

  @Test
  void strictRotation() {
    AtomicInteger turn = new AtomicInteger();
    IntSupplier rotation = () -> turn.getAndIncrement() % 16 * (keys / 16) + 7;
    order.perGet(fill(map, keys), 20 * perMillion, rotation);
    check("16 keys in rotation", 9, order.perGet(map, perMillion, rotation));
  }

  @Test
  void coldKeysStayCheapBesideTwoHotOnes() {
    order.perGet(
        fill(map, 5_000),
        scaled(5_000_000, 100_000_000),
        () -> random.nextBoolean() ? 1_000 : 4_000);
    check(
        "uniform after two hot keys", 27, order.perGet(map, 100_000, () -> random.nextInt(5_000)));
  }

  @Test
  void followsANewHotSet() {
    order.perGet(fill(map, keys), 100 * perMillion, ninetyNineOne(1));
    IntSupplier changed = ninetyNineOne(2);
    order.perGet(map, 19 * perMillion, changed);
    check("99-1 after the hot set changes", 16 + allowance, order.perGet(map, perMillion, changed));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ascending", "descending", "shuffled"})
  void massRemoval(String pattern) {
    int count = scaled(200_000, 1_000_000);
    fill(map, count);
    List<Integer> shuffled = Fixtures.shuffled(count);
    for (int i = 0; i < count; i++) {
      int key =
          switch (pattern) {
            case "ascending" -> i;
            case "descending" -> count - 1 - i;
            default -> shuffled.get(i);
          };
      if (key % 100 != 0) {
        map.remove(key);
      }
    }
    Map<Integer, Integer> fresh = Fixtures.withoutTable(order);
    shuffled.stream().filter(key -> key % 100 == 0).forEach(key -> fresh.put(key, key));
    IntSupplier rest = () -> 100 * random.nextInt(count / 100);
    check(
        "after " + pattern + " removal, over fresh",
        1.5,
        order.perGet(map, 50_000, rest) / order.perGet(fresh, 50_000, rest));
  }

  @Test
  void smallJobsDoNotScanAHugeMap() {
    fill(map, 100_000);
    List<Runnable> jobs =
        List.of(
            () -> assertTrue(map.keySet().removeAll(List.of(5, 50_000, 99_999))),
            () -> assertTrue(map.tailMap(10).keySet().removeAll(Set.of(11, 50_001, 99_998))),
            () -> assertTrue(map.descendingKeySet().removeAll(List.of(12, 50_002, 99_997))),
            () -> assertTrue(map.headMap(90_000).entrySet().removeAll(List.of(Map.entry(13, 13)))),
            () -> assertFalse(map.subMap(100, 90_000).isEmpty()),
            () -> assertFalse(map.headMap(90_000).descendingMap().values().isEmpty()),
            () ->
                assertEquals(
                    100, map.subMap(100, 90_000).keySet().stream().findFirst().orElseThrow()));
    for (Runnable job : jobs) {
      order.calls = 0;
      job.run();
      assertAtMost(1_000, order.calls, "comparisons of job " + jobs.indexOf(job));
    }
    assertEquals(99_990, map.size());
  }

  @Test
  void bulkLoadsCompareNothingAndAreBalanced() {
    SortedMap<Integer, Integer> source = fill(new TreeMap<>(order), 1 << 14);
    order.calls = 0;
    Map<Integer, Integer> copy = new ConcurrentSplayListMap<>(source).clone();
    assertEquals(0, order.calls);
    check("get after a bulk load", 15, order.perGet(copy, 10_000, () -> random.nextInt(1 << 14)));
  }
}
