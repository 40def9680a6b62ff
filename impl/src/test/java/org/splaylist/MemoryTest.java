package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.assertAtMost;
import static org.splaylist.Fixtures.bytes;
import static org.splaylist.Fixtures.scaled;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

/** Counts objects and bytes. */
@ExtendWith(Reproduce.class)
class MemoryTest {
  private static final long EMPTY_BYTES = 400;

  @Test
  void anEmptyMapIsSmall() {
    assertAtMost(EMPTY_BYTES, bytes(new ConcurrentSplayListMap<Long, Long>()), "bytes");
  }

  @Test
  @Tag("slow")
  void anEntryIsSmall() {
    int count = 20_000;
    Long[] keys = Fixtures.shuffled(count).stream().map(key -> key + 1_000L).toArray(Long[]::new);
    Map<Long, Long> map = Fixtures.eager(null);
    Arrays.stream(keys).forEach(key -> map.put(key, key));
    long keyBytes = count * bytes(keys[0]);
    assertAtMost(56, (double) (bytes(map) - keyBytes) / count, "bytes after filling");
    Arrays.stream(keys).forEach(key -> assertEquals(key, map.get(key)));
    assertAtMost(72, (double) (bytes(map) - keyBytes) / count, "bytes after reading");
  }

  @ParameterizedTest
  @ValueSource(strings = {"remove", "pollFirst", "pollLast", "iterator", "compute", "clear"})
  @Tag("slow")
  void removedKeysAndValuesAreLetGoAtOnce(String how) {
    ConcurrentSplayListMap<String, Object> map = Fixtures.eager(null);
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

  @Test
  void anEmptiedMapIsAsSmallAsANewOne() {
    ConcurrentSplayListMap<Integer, Integer> map = Fixtures.fill(Fixtures.eager(null), 1_000);
    IntStream.range(0, 1_000).forEach(key -> assertEquals(key, map.get(key)));
    map.clear();
    assertAtMost(EMPTY_BYTES, bytes(map), "bytes");
  }

  @Test
  @Tag("slow")
  void aQueueKeepsTheHeapFlat() {
    ConcurrentSplayListMap<Long, Boolean> queue = new ConcurrentSplayListMap<>();
    int rounds = scaled(1_000_000, 20_000_000);
    long settled = 0;
    for (long i = 0; i < rounds; i++) {
      queue.put(1_000 + i, true);
      if (i >= 1_000) {
        assertEquals(i, queue.pollFirstEntry().getKey());
      }
      if (i == 2_000) {
        settled = bytes(queue);
      }
    }
    assertEquals(settled, bytes(queue));
    assertAtMost(1_000, queue.list.rebalancer.index.peakHits, "the high-water mark of hits");
  }

  @Test
  @Tag("slow")
  void nothingIsKeptForAThread() throws InterruptedException {
    Map<Integer, Integer> map = Fixtures.fill(Fixtures.eager(Comparator.reverseOrder()), 100);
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
        new ConcurrentSplayListMap<>(
            new SplayList<Integer, Integer>(
                    new Settings<Integer>(null, Double.MIN_VALUE, true, true))
                .load(Fixtures.fill(new TreeMap<>(), 100).entrySet()));
    List<KeyStats<Integer>> before = map.snapshot();
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    for (int round = 0; round < 2; round++) { // The first loads classes.
      long start = threads.getCurrentThreadAllocatedBytes();
      long sum = 0;
      for (int i = 0; i < 10_000; i++) {
        sum += map.get(i % 100) + map.higherKey(i % 50) + map.lastKey();
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - start;
      assertEquals(10_000 * (49.5 + 25.5 + 99), (double) sum);
    }
    assertAtMost(1_000, allocated, "bytes for 30,000 reads");
    assertEquals(before, map.snapshot());
  }
}
