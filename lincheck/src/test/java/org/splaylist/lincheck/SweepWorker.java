package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.lincheck.Claim.ABSENT;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * One thread of a {@link SweepSoak}. It has a zone of the keys, which shares leaves with other
 * zones, and it clears and prunes only there.
 *
 * <ul>
 *   <li>A zone's first key is a counter. No thread removes it, and all add to it.
 *   <li>The other even keys are the thread's own, so it always knows their values.
 *   <li>Any thread inserts and removes the odd keys, which makes the sweeps retry.
 * </ul>
 */
final class SweepWorker {
  static final int ZONE = 12;

  /** For each zone: what this thread has added to its counter. */
  final int[] added = new int[Soak.THREADS];

  private final int base;
  private final NavigableMap<Object, Integer> map;
  private final Keys keys;
  private final SplittableRandom random;

  /** The values of this thread's own keys, counted from the zone's start. */
  private final int[] own = new int[ZONE];

  SweepWorker(int id, NavigableMap<Object, Integer> map, Keys keys, SplittableRandom random) {
    this.base = id * ZONE;
    this.map = map;
    this.keys = keys;
    this.random = random;
    Arrays.fill(own, Start.VALUE);
  }

  void doAnything() {
    int zone = random.nextInt(Soak.THREADS);
    Object odd = keys.of(zone * ZONE + 1 + 2 * random.nextInt(ZONE / 2));
    int low = base + random.nextInt(1, ZONE / 2);
    // The range ends at an odd key, so a sweep that goes one too far takes a counter or an own key.
    int high = (base + random.nextInt(ZONE / 2, ZONE)) | 1;
    switch (random.nextInt(16)) {
      case 0, 1, 2, 3, 4 -> map.put(odd, 1);
      case 5, 6, 7 -> map.remove(odd);
      case 8 -> {
        map.merge(keys.of(zone * ZONE), 1, Integer::sum);
        added[zone]++;
      }
      case 9, 10 -> putOwn();
      case 11, 12 -> clear(low, high);
      case 13 -> prune(low, high);
      case 14 -> look(Math.max(0, low - ZONE), Math.min(Soak.THREADS * ZONE - 1, high + ZONE));
      default -> {
        if (random.nextInt(8) == 0) { // It is rare, because it writes to every key.
          replaceAll();
        }
      }
    }
  }

  /** No key that was put before a {@code clear()} began is there after it. */
  void fillAndClearAll() {
    for (int number = base; number < base + ZONE; number++) {
      assertNull(map.put(keys.of(number), 1), "a value that clear() left");
    }
    map.clear();
  }

  private boolean isOwn(int number) {
    return number > base && number < base + ZONE && number % 2 == 0;
  }

  private void putOwn() {
    int place = 2 * random.nextInt(1, ZONE / 2);
    int value = 1 + random.nextInt(1000);
    Integer old = map.put(keys.of(base + place), value);
    assertEquals(own[place], Objects.requireNonNullElse(old, ABSENT), "the old value of own key");
    own[place] = value;
  }

  private NavigableMap<Object, Integer> view(int low, int high, boolean down) {
    NavigableMap<Object, Integer> range = map.subMap(keys.of(low), true, keys.of(high), true);
    return down ? range.descendingMap() : range;
  }

  /** It fills the range's odd keys first, so that other threads have some to remove. */
  private void clear(int low, int high) {
    for (int odd = low | 1; odd <= high; odd += 2) {
      map.put(keys.of(odd), 1);
    }
    view(low, high, random.nextBoolean()).clear();
    Arrays.fill(own, low - base, high - base + 1, ABSENT);
  }

  private void replaceAll() {
    map.replaceAll(
        (key, value) ->
            Keys.number(key) % ZONE == 0 || isOwn(Keys.number(key)) ? value + 1 : value);
    Arrays.setAll(added, zone -> added[zone] + 1);
    Arrays.setAll(own, place -> own[place] == ABSENT ? ABSENT : own[place] + 1);
  }

  private void prune(int low, int high) {
    Scan scan = new Scan(low, high);
    int[] left = own.clone();
    for (Iterator<Map.Entry<Object, Integer>> entries = scan.view.entrySet().iterator();
        entries.hasNext(); ) {
      scan.accept(entries.next());
      if (random.nextBoolean()) {
        entries.remove();
        left[scan.last - base] = ABSENT;
      }
    }
    scan.check();
    System.arraycopy(left, 0, own, 0, ZONE);
  }

  /** Reads a range that reaches into other threads' zones, by a spliterator and by its size. */
  private void look(int low, int high) {
    Scan scan = new Scan(low, high);
    split(scan.view.entrySet().spliterator(), scan);
    scan.check();

    int least = 0;
    int most = 0;
    for (int number = low; number <= high; number++) {
      least += number % ZONE == 0 || (isOwn(number) && own[number - base] != ABSENT) ? 1 : 0;
      most += isOwn(number) && own[number - base] == ABSENT ? 0 : 1;
    }
    int size = scan.view.size();
    assertTrue(least <= size && size <= most, "a size of " + size);
  }

  private void split(Spliterator<Map.Entry<Object, Integer>> part, Scan scan) {
    do {
      Spliterator<Map.Entry<Object, Integer>> prefix =
          random.nextInt(3) == 0 ? part.trySplit() : null;
      if (prefix != null) {
        split(prefix, scan);
      }
    } while (part.tryAdvance(scan));
  }

  /** Throws unless the values from one key to another are right for this thread's own keys. */
  void checkOwnKeys(int[] values, int low, int high) {
    for (int number = low; number <= high; number++) {
      if (isOwn(number)) {
        assertEquals(own[number - base], values[number], "the value of own key");
      }
    }
  }

  /** Takes the entries of a range, which must come in strict order. */
  private final class Scan implements Consumer<Map.Entry<Object, Integer>> {
    private final int low;
    private final int high;
    private final boolean down = random.nextBoolean();
    private final NavigableMap<Object, Integer> view;
    private final int[] met;
    private int last;

    Scan(int low, int high) {
      this.low = low;
      this.high = high;
      view = view(low, high, down);
      met = new int[high + 1];
      last = down ? high + 1 : low - 1;
    }

    @Override
    public void accept(Map.Entry<Object, Integer> entry) {
      int number = Keys.number(entry.getKey());
      assertTrue(
          down ? low <= number && number < last : last < number && number <= high,
          () -> "a scan of " + low + " to " + high + " met " + number + " after " + last);
      met[number] = entry.getValue();
      last = number;
    }

    void check() {
      checkOwnKeys(met, low, high);
      for (int number = low; number <= high; number++) {
        assertTrue(number % ZONE != 0 || met[number] != ABSENT, "a scan missed a counter");
      }
    }
  }
}
