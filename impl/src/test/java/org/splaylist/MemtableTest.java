package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs the examples of docs/snapshots.md. The time limit only turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ExtendWith(Reproduce.class)
class MemtableTest {
  private static final int PAIRS = 200;

  static final class Store {
    final ConcurrentSplayListMap<String, Long> memtable = new ConcurrentSplayListMap<>();
    final Deque<NavigableMap<String, Long>> segments = new ConcurrentLinkedDeque<>();

    void write(Map<String, Long> rows) {
      Batch<String, Long> batch = new Batch<>();
      rows.forEach(batch::put);
      memtable.apply(batch);
    }

    Long read(String key) {
      Long value = memtable.get(key);
      for (var newest = segments.iterator(); value == null && newest.hasNext(); ) {
        value = newest.next().get(key);
      }
      return value;
    }

    synchronized void flush() { // Only flushes wait for each other.
      try (var then = memtable.openSnapshot()) {
        segments.addFirst(new TreeMap<>(then)); // A real store writes a file here.
        then.forEach(memtable::remove); // It removes a row only if it still has that value.
      }
    }
  }

  /** Round n writes n to the two keys of a pair, which lie far apart. */
  @Test
  void aFlushSplitsNoWriteAndLosesNone() {
    Store store = new Store();
    Map<String, Long> flushed = new TreeMap<>();
    Busy writer =
        new Busy(
            n -> {
              store.write(Map.of("a" + n % PAIRS, (long) n, "z" + n % PAIRS, (long) n));
              assertEquals(n, store.read("a" + n % PAIRS));
            });
    try (writer) {
      for (int raced = 0; raced < Fixtures.scaled(20, 2_000); ) {
        int before = writer.rounds();
        store.flush();
        raced += writer.rounds() > before + 2 ? 1 : 0;
        flushed.putAll(store.segments.getFirst());
        for (int pair = 0; pair < PAIRS; pair++) {
          assertEquals(flushed.get("a" + pair), flushed.get("z" + pair));
        }
      }
    }
    store.flush();
    assertEquals(Map.of(), store.memtable);
    for (int n = writer.rounds(); n > Math.max(0, writer.rounds() - PAIRS); n--) {
      assertEquals(n, store.read("z" + n % PAIRS));
    }
  }

  @Test
  void aBatchIsAppliedOnlyWhileItsExpectationsHold() {
    var map = new ConcurrentSplayListMap<>(Map.of("a", 10L, "c", 1L));
    assertTrue(move(map));
    assertFalse(move(map));
    assertEquals(Map.of("a", 7L, "b", 3L), map);
  }

  private static boolean move(ConcurrentSplayListMap<String, Long> map) {
    boolean moved =
        map.apply(
            new Batch<String, Long>()
                .expect("a", 10L)
                .put("a", 7L)
                .expectAbsent("b")
                .put("b", 3L)
                .remove("c"));
    return moved;
  }

  @Test
  void aScanIsOfOneRange() {
    var map = new ConcurrentSplayListMap<>(Map.of("a", 10L, "c", 1L, "d", 2L));
    Map<String, Long> out = new TreeMap<>();
    try (var then = map.openSnapshot()) {
      then.subMap("a", "d").forEach(out::put);
    }
    assertEquals(Set.of("a", "c"), out.keySet());
  }
}
