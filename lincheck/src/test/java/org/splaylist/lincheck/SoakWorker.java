package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One thread of the soak, and its books. A value is a count that starts at 1 and only grows, so
 * every result tells what the call added to the map or took from it.
 */
final class SoakWorker {
  static final int KEYS = 64;

  /** Every this many keys, one is pinned: it is there from the start, until the map is drained. */
  static final int PIN = 8;

  /** With small leaves, this many keys make a map that allocates its nodes in batches. */
  private static final int SWELLING = 400;

  /** For each key: the entries that this thread inserted, less those that it removed. */
  final long[] entries = new long[KEYS];

  /** For each key: what this thread added to its values, less what it took out with them. */
  final long[] counts = new long[KEYS];

  private final int id;
  private final NavigableMap<Object, Integer> map;
  private final Keys keys;
  private final SplittableRandom random;

  SoakWorker(int id, NavigableMap<Object, Integer> map, Keys keys, SplittableRandom random) {
    this.id = id;
    this.map = map;
    this.keys = keys;
    this.random = random;
  }

  /** Key 0 is not pinned, so that both ends of the map can be polled. */
  static boolean isPinned(int key) {
    return key % PIN == 0 && key > 0 && key < KEYS;
  }

  /** Reads one of these keys, the early ones more often. No thread may be removing them. */
  void readOneOf(List<Object> present) {
    Object key =
        present.get(random.nextInt(1 + random.nextInt(1 + random.nextInt(present.size()))));
    assertNotNull(map.get(key), () -> "lost key " + key);
  }

  void removeOne() {
    remove(random.nextInt(KEYS));
  }

  /** Adds keys past the others, which no other thread has, and takes them back. */
  void swell() {
    List<Object> own =
        IntStream.range(0, SWELLING).mapToObj(i -> keys.of(KEYS + i * Soak.THREADS + id)).toList();
    own.forEach(key -> assertNull(map.put(key, id), () -> "an old value of " + key));
    own.forEach(key -> assertEquals(id, map.remove(key), () -> "the value of " + key));
  }

  void drain() {
    while (!map.isEmpty()) {
      took(poll(map));
    }
  }

  /** Every thread inserts before it polls, so no poll can find the map empty. */
  void insertAndPoll() {
    if (insert(random.nextInt(KEYS))) {
      Map.Entry<Object, Integer> polled = poll(map);
      assertNotNull(polled, "a poll found nothing");
      took(polled);
    }
  }

  void doAnything() {
    int number = random.nextInt(KEYS);
    int pin = number - number % PIN;
    Object key = keys.of(number);
    switch (random.nextInt(16)) {
      case 0, 1, 2, 3 -> added(number, map.merge(key, 1, Integer::sum) == 1);
      case 4 -> added(number, map.compute(key, (unused, old) -> old == null ? 1 : old + 1) == 1);
      case 5 -> insert(number);
      case 6 -> replaceOrRemoveIfUnchanged(number);
      case 7 -> remove(number);
      case 8 -> took(map.headMap(keys.of(PIN), false).pollFirstEntry());
      case 9 -> took(map.tailMap(keys.of(KEYS - PIN), false).pollLastEntry());
      case 10 -> took(poll(map.subMap(keys.of(pin), false, keys.of(pin + PIN), false)));
      case 11 -> checkNeighbours(number, pin);
      case 12 -> checkScan(random.nextBoolean(), random.nextInt(8) == 0);
      default -> assertTrue(map.containsKey(key) || !isPinned(number), () -> "lost key " + key);
    }
  }

  boolean insert(int number) {
    boolean isNew = map.putIfAbsent(keys.of(number), 1) == null;
    if (isNew) {
      added(number, true);
    }
    return isNew;
  }

  private void remove(int number) {
    if (!isPinned(number)) {
      took(number, map.remove(keys.of(number)));
    }
  }

  private Map.@Nullable Entry<Object, Integer> poll(NavigableMap<Object, Integer> view) {
    return random.nextBoolean() ? view.pollFirstEntry() : view.pollLastEntry();
  }

  private void replaceOrRemoveIfUnchanged(int number) {
    Object key = keys.of(number);
    Integer seen = map.get(key);
    if (seen == null) {
      return;
    }
    if (isPinned(number) || random.nextBoolean()) {
      counts[number] += map.replace(key, seen, seen + 1) ? 1 : 0;
    } else if (map.remove(key, seen)) {
      took(number, seen);
    }
  }

  private void checkNeighbours(int number, int pin) {
    Object floor = map.floorKey(keys.of(number));
    assertTrue(
        floor == null ? !isPinned(pin) : isBetween(pin, floor, number),
        () -> "the floor of " + number + " is " + floor);
    Map.Entry<Object, Integer> higher = map.higherEntry(keys.of(number));
    assertTrue(
        higher == null ? !isPinned(pin + PIN) : isBetween(number + 1, higher.getKey(), pin + PIN),
        () -> "after " + number + " comes " + higher);
  }

  private static boolean isBetween(int least, Object key, int greatest) {
    return least <= Keys.number(key) && Keys.number(key) <= greatest;
  }

  /**
   * Keys come in strict order, and so once at most, and every pinned one comes.
   *
   * @param meddles whether the scan changes the map around itself, and lets other threads do so
   */
  private void checkScan(boolean down, boolean meddles) {
    List<Integer> met = new ArrayList<>();
    for (Object key : down ? map.descendingKeySet() : map.keySet()) {
      met.add(Keys.number(key));
      assertTrue(met.size() <= KEYS, () -> "a scan met " + met);
      if (meddles) {
        meddleNear(Keys.number(key));
      }
    }
    List<Integer> sorted = new ArrayList<>(met.stream().distinct().sorted().toList());
    if (down) {
      Collections.reverse(sorted);
    }
    assertEquals(sorted, met, "the order of a scan");
    long pinned = met.stream().filter(SoakWorker::isPinned).count();
    assertEquals(KEYS / PIN - 1, pinned, () -> "pinned keys in " + met);
  }

  @SuppressWarnings("ThreadPriorityCheck") // It only adds interleavings.
  private void meddleNear(int number) {
    for (int change = 0; change < 4; change++) {
      int near = Math.floorMod(number + random.nextInt(-2, 3), KEYS);
      if (change < 2) {
        remove(near);
      } else {
        insert(near);
      }
    }
    if (random.nextInt(16) == 0) {
      Thread.yield();
    }
  }

  private void added(int number, boolean isNew) {
    counts[number]++;
    entries[number] += isNew ? 1 : 0;
  }

  private void took(Map.@Nullable Entry<Object, Integer> entry) {
    if (entry != null) {
      took(Keys.number(entry.getKey()), entry.getValue());
    }
  }

  private void took(int number, @Nullable Integer value) {
    if (value != null) {
      counts[number] -= value;
      entries[number]--;
    }
  }
}
