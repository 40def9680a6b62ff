package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.assertAtMost;
import static org.splaylist.Fixtures.bytes;
import static org.splaylist.Fixtures.scaled;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;
import org.splaylist.internal.map.Limits;

/** Counts objects and bytes. */
@ExtendWith(Reproduce.class)
class MemoryTest {
  private static final long EMPTY_BYTES = 160;

  /** The JDK's map of ten entries, when chance has given it no index node. */
  private static final long TEN_ENTRY_BYTES = 368;

  /** An emptied map has a leaf of its own, because no leaf may ever return to a node. */
  private static final long LEAF_BYTES = 40;

  private static final int COUNT = 20_000;
  private static final List<Long> KEYS =
      IntStream.range(0, COUNT).mapToObj(i -> 1_000L + i).toList();

  private static double bytesAnEntry(Map<Long, Long> map) {
    return (double) bytes(map) / map.size() - bytes(KEYS.get(0));
  }

  private static long allocatedBy(Runnable work) {
    work.run(); // It loads classes.
    return Fixtures.allocated(work);
  }

  private static void read(
      Map<Long, Long> map, List<Long> keys, int reads, IntUnaryOperator which) {
    for (int i = 0; i < reads; i++) {
      assertNotNull(map.get(keys.get(which.applyAsInt(i))));
    }
  }

  @Test
  void smallMapsAreSmall() {
    Map<Long, Long> map = new ConcurrentSplayListMap<>();
    assertAtMost(EMPTY_BYTES, bytes(map), "bytes");
    assertAtMost(TEN_ENTRY_BYTES, ownBytes(MemoryTest::mapOfTen), "bytes of ten entries");
  }

  private static Map<Long, Long> mapOfTen() {
    Map<Long, Long> map = new ConcurrentSplayListMap<>();
    KEYS.subList(0, 10).forEach(key -> map.put(key, key));
    read(map, KEYS, 100_000, i -> i % 3);
    return map;
  }

  /**
   * Returns what a second such map adds, which leaves out the keys and constants that all share.
   */
  private static long ownBytes(Supplier<Map<?, ?>> maps) {
    Map<?, ?> first = maps.get();
    return GraphLayout.parseInstance(first, maps.get()).totalSize() - bytes(first);
  }

  @ParameterizedTest
  @CsvSource({
    "shuffled, true",
    "shuffled, false",
    "up, true",
    "down, true",
    "inwards, true",
    "streams, true"
  })
  @Tag("slow")
  void anEntryIsSmallWhateverTheReading(String filling, boolean ranked) {
    ConcurrentSplayListMap<Long, Long> map =
        ConcurrentSplayListMap.<Long>builder()
            .comparator(ranked ? null : Long::compare)
            .rebalancingProbability(0.2)
            .build();
    List<Integer> shuffled = Fixtures.shuffled(COUNT);
    for (int i = 0; i < COUNT; i++) {
      Long key =
          KEYS.get(
              switch (filling) {
                case "up" -> i;
                case "down" -> COUNT - 1 - i;
                case "inwards" -> i % 2 == 0 ? i / 2 : COUNT - 1 - i / 2;
                case "streams" -> i % 50 * (COUNT / 50) + i / 50;
                default -> shuffled.get(i);
              });
      map.put(key, key);
    }
    assertAtMost(24, bytesAnEntry(map), "bytes after filling");
    read(map, KEYS, 2_000_000, i -> shuffled.get(i / 400)); // Key after key is hot.
    assertAtMost(32, bytesAnEntry(map), "bytes after reading");
    assertTrue(
        Internals.index(map).nodes() > COUNT / (Limits.DEFAULT.entriesPerNode() + 1),
        "the budget of nodes is not reached");
  }

  @ParameterizedTest
  @ValueSource(strings = {"up", "down", "shuffled", "keys with nodes stay", "keys with nodes go"})
  @Tag("slow")
  void memoryFollowsTheEntriesDown(String removal) {
    ConcurrentSplayListMap<Long, Long> map = new ConcurrentSplayListMap<>();
    Fixtures.shuffled(COUNT).forEach(i -> map.put(KEYS.get(i), KEYS.get(i)));
    read(map, KEYS, 1_000_000, i -> i % 500 * 40);
    Random random = new Random(1);
    for (int size = COUNT / 2; size > 0; size /= 4) {
      List<KeyStats<Long>> doomed = new ArrayList<>(map.keyStats());
      Collections.shuffle(doomed, random);
      if (removal.startsWith("keys")) {
        doomed.sort(Comparator.comparing(key -> key.height() >= 0 == removal.endsWith("stay")));
      }
      doomed = doomed.subList(0, map.size() - size);
      if (removal.equals("up") || removal.equals("down")) {
        doomed.sort(Comparator.comparing(key -> removal.equals("up") ? key.key() : -key.key()));
      }
      doomed.forEach(key -> map.remove(key.key()));
      assertAtMost(32 + 600.0 / size, bytesAnEntry(map), "bytes at " + size + " entries");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("slow")
  void anInsertMakesLittleGarbage(boolean ranked) {
    Long[] keys = Fixtures.shuffled(100_000).stream().map(key -> (long) key).toArray(Long[]::new);
    long allocated =
        allocatedBy(
            () -> {
              Map<Long, Long> map = new ConcurrentSplayListMap<>(ranked ? null : Long::compare);
              Arrays.stream(keys).forEach(key -> map.put(key, key));
            });
    assertAtMost(250, (double) allocated / keys.length, "bytes allocated by an insert");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"remove", "pollFirst", "pollLast", "iterator", "compute", "range", "clear"})
  @Tag("slow")
  void removedKeysAndValuesAreLetGoAtOnce(String how) {
    assertLetGo(Fixtures.eager(null), how);
    assertLetGo(new ConcurrentSplayListMap<>(), how);
    assertLetGo(new ConcurrentSplayListMap<String, Object>(String::compareTo), how);
  }

  private static void assertLetGo(ConcurrentSplayListMap<String, Object> map, String how) {
    Map<String, List<WeakReference<Object>>> held = new TreeMap<>();
    for (int i : Fixtures.shuffled(2_000)) {
      String key = "key" + i;
      Object value = new Object();
      map.put(key, value);
      held.put("key" + i, List.of(new WeakReference<>(key), new WeakReference<>(value)));
    }
    map.put("key1001", map.get("key1001"));
    for (int i = 0; i < 60_000; i++) {
      assertNotNull(map.get("key" + (i % 3 == 0 ? i % 2_000 : i % 10 * 200)));
    }
    long before = bytes(map);
    for (int i = 0; i < 1_900; i++) {
      switch (how) {
        case "remove" -> map.remove("key" + i);
        case "pollFirst" -> map.pollFirstEntry();
        case "pollLast" -> map.pollLastEntry();
        case "iterator" -> map.keySet().removeIf(key -> map.size() > 100);
        case "compute" -> map.compute("key" + i, (key, value) -> null);
        case "range" -> map.headMap("key954").clear();
        default -> map.clear();
      }
    }
    held.keySet().removeAll(map.keySet());
    assertTrue(held.size() >= 1_900);
    System.gc();
    held.forEach(
        (key, references) -> references.forEach(reference -> assertNull(reference.get(), key)));
    assertAtMost(before / 10.0, bytes(map), "bytes left");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEmptiedMapIsANewOneAndAnEmptyLeaf(boolean eager) {
    Supplier<Map<Integer, Integer>> maps =
        () -> eager ? Fixtures.eager(null) : new ConcurrentSplayListMap<>();
    long emptied =
        ownBytes(
            () -> {
              Map<Integer, Integer> map = maps.get();
              Fixtures.fill(map, 1_000);
              IntStream.range(0, 1_000).forEach(key -> assertEquals(key, map.get(key)));
              map.clear();
              return map;
            });
    assertAtMost((double) ownBytes(maps::get) + LEAF_BYTES, emptied, "bytes");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("slow")
  void aQueueKeepsTheHeapFlat(boolean ranked) {
    ConcurrentSplayListMap<Long, Long> queue =
        new ConcurrentSplayListMap<>(ranked ? null : Long::compare);
    int rounds = scaled(1_000_000, 20_000_000);
    for (long i = 0; i < rounds; i++) {
      Long key = 1_000 + i;
      queue.put(key, key);
      if (i >= 1_000) {
        assertEquals(i, queue.pollFirstEntry().getKey());
      }
    }
    assertAtMost(24, bytesAnEntry(queue), "bytes");
    assertAtMost(9, Internals.index(queue).height(), "the index's height");
  }

  @Test
  @Tag("slow")
  void nothingIsKeptForAThread() throws InterruptedException {
    Map<Integer, Integer> map = Fixtures.fill(Fixtures.eager(Comparator.reverseOrder()), 100);
    IntStream.range(0, 500)
        .forEach(i -> assertEquals(i % 100, map.get(i % 100))); // Makes the hints.
    long before = bytes(map);
    AtomicInteger found = new AtomicInteger();
    int threads = scaled(1_000, 1_000_000);
    for (int i = 0; i < threads; i++) {
      int key = i % 100;
      Thread reader = new Thread(() -> found.addAndGet(map.containsKey(key) ? 1 : 0));
      reader.start();
      reader.join();
    }
    assertEquals(threads, found.get());
    assertEquals(before, bytes(map));
    assertTrue(
        GraphLayout.parseInstance(map).getClasses().stream()
            .noneMatch(ThreadLocal.class::isAssignableFrom));
  }

  @Test
  void anUnsampledReadAllocatesNothingAndLearnsNothing() {
    ConcurrentSplayListMap<Integer, Integer> map =
        ConcurrentSplayListMap.<Integer>builder().rebalancingProbability(Double.MIN_VALUE).build();
    Fixtures.fill(map, 100);
    List<KeyStats<Integer>> before = map.keyStats();
    long[] sum = {0};
    long allocated =
        allocatedBy(
            () -> {
              for (int i = 0; i < 10_000; i++) {
                sum[0] += map.get(i % 100) + map.higherKey(i % 50) + map.lastKey();
              }
            });
    assertEquals(20_000 * (49.5 + 25.5 + 99), (double) sum[0]);
    assertAtMost(1_000, allocated, "bytes for 30,000 reads");
    assertEquals(before, map.keyStats());
  }

  @Test
  void aReadThroughTheTableAllocatesOnlyWhenSampled() {
    Map<Long, Long> map = new ConcurrentSplayListMap<>();
    KEYS.forEach(key -> map.put(key, key));
    long allocated = allocatedBy(() -> read(map, KEYS, 1_000_000, i -> i % 100 * 7));
    assertAtMost(1, allocated / 1e6, "bytes a read");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anExhaustedIteratorKeepsNoValue(boolean bounded) {
    ConcurrentSplayListMap<Integer, Object> map = new ConcurrentSplayListMap<>();
    IntStream.range(0, 100).forEach(key -> map.put(key, new Object()));
    List<WeakReference<Object>> values = map.values().stream().map(WeakReference::new).toList();
    Map<Integer, Object> view = bounded ? map.subMap(10, 40).descendingMap() : map;
    List<Iterator<?>> iterators =
        List.of(
            view.keySet().iterator(),
            view.values().iterator(),
            view.entrySet().iterator(),
            map.subMap(50, 50).values().iterator());
    iterators.forEach(iterator -> iterator.forEachRemaining(element -> {}));
    map.clear();
    System.gc();
    values.forEach(value -> assertNull(value.get()));
    iterators.forEach(iterator -> assertFalse(iterator.hasNext()));
  }
}
