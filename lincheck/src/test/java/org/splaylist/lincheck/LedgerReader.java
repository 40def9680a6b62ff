package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.lincheck.Claim.ABSENT;
import static org.splaylist.lincheck.Ledger.LENGTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.Spliterator;
import java.util.SplittableRandom;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.MapSnapshot;

/** One thread's snapshots of a {@link Ledger}. It keeps some, and reads them again later. */
final class LedgerReader implements Runnable {
  private static final int SNAPSHOTS_PER_ROUND = 4;
  private static final int MOST_KEPT = 4;
  private static final int LOOKUPS = 16;
  private static final int SPLIT_DEPTH = 2;

  /** A snapshot, and what it showed at first. */
  private static final class Kept {
    final MapSnapshot<Object, Integer> snapshot;
    final int[] values;

    Kept(MapSnapshot<Object, Integer> snapshot, int[] values) {
      this.snapshot = snapshot;
      this.values = values;
    }
  }

  private final ConcurrentSplayListMap<Object, Integer> map;
  private final Keys keys;
  private final SplittableRandom random;
  private final List<Kept> kept = new ArrayList<>();

  LedgerReader(ConcurrentSplayListMap<Object, Integer> map, Keys keys, SplittableRandom random) {
    this.map = map;
    this.keys = keys;
    this.random = random;
  }

  /** The first snapshot is kept to the end. The others are closed in any order. */
  @Override
  public void run() {
    for (int left = SNAPSHOTS_PER_ROUND; left > 0; left--) {
      kept.add(open());
      if (kept.size() > MOST_KEPT) {
        kept.remove(1 + random.nextInt(MOST_KEPT)).snapshot.close();
      }
    }
    readAgain(kept.get(random.nextInt(kept.size())));
    if (random.nextInt(8) == 0) { // A copy takes one instant too.
      Ledger.check(scan(new ConcurrentSplayListMap<>(map)));
    }
  }

  void closeAll() {
    for (Kept old : kept) {
      readAgain(old);
      old.snapshot.close();
    }
  }

  /** The snapshot must lie between the lookups that come before and after it. */
  private Kept open() {
    int[] before = counters();
    MapSnapshot<Object, Integer> snapshot = map.openSnapshot();
    int[] after = counters();
    int[] values = scan(snapshot);
    Ledger.check(values);
    for (int index = 0; index < LENGTH; index++) {
      int seen = values[Ledger.counter(index)];
      assertTrue(before[index] <= seen, "a snapshot misses a write that a lookup had seen");
      assertTrue(seen <= after[index], "a lookup misses a write that a snapshot has");
    }
    return new Kept(snapshot, values);
  }

  private int[] counters() {
    int[] values = new int[LENGTH];
    Arrays.setAll(values, index -> map.getOrDefault(keys.of(Ledger.counter(index)), ABSENT));
    return values;
  }

  private void readAgain(Kept old) {
    for (int left = LOOKUPS; left > 0; left--) {
      int number = random.nextInt(Ledger.NUMBERS);
      assertEquals(old.values[number], old.snapshot.getOrDefault(keys.of(number), ABSENT));
      int floor = number;
      while (floor >= 0 && old.values[floor] == ABSENT) {
        floor--;
      }
      assertEquals(floor < 0 ? null : keys.of(floor), old.snapshot.floorKey(keys.of(number)));
    }
    assertArrayEquals(old.values, scan(old.snapshot), "the values of a snapshot, read again");
    if (random.nextInt(8) == 0) { // Counting makes a catalogue, after which no read walks.
      long size = Arrays.stream(old.values).filter(value -> value != ABSENT).count();
      assertEquals(size, old.snapshot.tailMap(keys.of(0)).size(), "the size of a range");
      assertEquals(size, old.snapshot.size(), "the size of a snapshot");
    }
  }

  private int[] scan(NavigableMap<Object, Integer> snapshot) {
    boolean down = random.nextInt(4) == 0;
    Set<Map.Entry<Object, Integer>> entries =
        (down ? snapshot.descendingMap() : snapshot).entrySet();
    Iterable<Map.Entry<Object, Integer>> met =
        random.nextInt(8) == 0 ? inParts(entries.spliterator(), SPLIT_DEPTH) : entries;
    int[] values = new int[Ledger.NUMBERS];
    int last = down ? Ledger.NUMBERS : -1;
    for (Map.Entry<Object, Integer> entry : met) {
      int number = Keys.number(entry.getKey());
      assertTrue(down ? number < last : number > last, "a scan is out of order");
      values[number] = entry.getValue();
      last = number;
    }
    return values;
  }

  /** Each part is split again after it has advanced. */
  private static <T> List<T> inParts(Spliterator<T> part, int depth) {
    List<T> met = new ArrayList<>();
    if (depth == 0) {
      part.forEachRemaining(met::add);
      return met;
    }
    Spliterator<T> prefix = part.trySplit();
    if (prefix != null) {
      met.addAll(inParts(prefix, depth - 1));
    }
    part.tryAdvance(met::add);
    met.addAll(inParts(part, depth - 1));
    return met;
  }
}
