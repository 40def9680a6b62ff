package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One thread of the soak, and its books. A value is a count that starts at 1 and only grows, so
 * every result tells what the call added to the map or took from it.
 */
final class SoakWorker {
  static final int KEYS = 64;

  /** Every this many keys, one is pinned: it is there from the start and nobody removes it. */
  static final int PIN = 8;

  /** For each key: the entries that this thread inserted, less those that it removed. */
  final long[] entries = new long[KEYS];

  /** For each key: what this thread added to its values, less what it took out with them. */
  final long[] counts = new long[KEYS];

  private final NavigableMap<Integer, Integer> map;
  private final SplittableRandom random;

  SoakWorker(NavigableMap<Integer, Integer> map, SplittableRandom random) {
    this.map = map;
    this.random = random;
  }

  /** Key 0 is not pinned, so that both ends of the map can be polled. */
  static boolean isPinned(int key) {
    return key % PIN == 0 && key > 0 && key < KEYS;
  }

  /** Reads one of these keys, the early ones more often. No thread may be removing them. */
  void readOneOf(List<Integer> present) {
    int key = present.get(random.nextInt(1 + random.nextInt(1 + random.nextInt(present.size()))));
    assertNotNull(map.get(key), () -> "lost key " + key);
  }

  void removeOne() {
    int key = random.nextInt(KEYS);
    if (!isPinned(key)) {
      took(key, map.remove(key));
    }
  }

  void doAnything() {
    int key = random.nextInt(KEYS);
    int pin = key - key % PIN;
    switch (random.nextInt(16)) {
      case 0, 1, 2, 3 -> added(key, map.merge(key, 1, Integer::sum) == 1);
      case 4 -> added(key, map.compute(key, (unused, old) -> old == null ? 1 : old + 1) == 1);
      case 5 -> insert(key);
      case 6 -> replaceOrRemoveIfUnchanged(key);
      case 7 -> removeOne();
      case 8 -> took(map.headMap(PIN, false).pollFirstEntry());
      case 9 -> took(map.tailMap(KEYS - PIN, false).pollLastEntry());
      case 10 -> {
        NavigableMap<Integer, Integer> between = map.subMap(pin, false, pin + PIN, false);
        took(random.nextBoolean() ? between.pollFirstEntry() : between.pollLastEntry());
      }
      case 11 -> checkNeighbours(key, pin);
      case 12 -> checkIteration();
      default -> assertTrue(map.containsKey(key) || !isPinned(key), () -> "lost key " + key);
    }
  }

  void insert(int key) {
    if (map.putIfAbsent(key, 1) == null) {
      added(key, true);
    }
  }

  private void replaceOrRemoveIfUnchanged(int key) {
    Integer seen = map.get(key);
    if (seen == null) {
      return;
    }
    if (isPinned(key) || random.nextBoolean()) {
      counts[key] += map.replace(key, seen, seen + 1) ? 1 : 0;
    } else if (map.remove(key, seen)) {
      took(key, seen);
    }
  }

  private void checkNeighbours(int key, int pin) {
    Integer floor = map.floorKey(key);
    assertTrue(
        floor == null ? !isPinned(pin) : pin <= floor && floor <= key,
        () -> "the floor of " + key + " is " + floor);
    Map.Entry<Integer, Integer> higher = map.higherEntry(key);
    assertTrue(
        higher == null
            ? !isPinned(pin + PIN)
            : key < higher.getKey() && higher.getKey() <= pin + PIN,
        () -> "after " + key + " comes " + higher);
  }

  private void checkIteration() {
    int last = -1;
    int pinned = 0;
    for (int key : map.keySet()) {
      assertTrue(key > last, "iteration went backwards");
      last = key;
      pinned += isPinned(key) ? 1 : 0;
    }
    assertEquals(KEYS / PIN - 1, pinned, "pinned keys that an iteration met");
  }

  private void added(int key, boolean isNew) {
    counts[key]++;
    entries[key] += isNew ? 1 : 0;
  }

  private void took(Map.@Nullable Entry<Integer, Integer> entry) {
    if (entry != null) {
      took(entry.getKey(), entry.getValue());
    }
  }

  private void took(int key, @Nullable Integer value) {
    if (value != null) {
      counts[key] -= value;
      entries[key]--;
    }
  }
}
