package org.splaylist.lincheck;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.splaylist.specs.probe.Flips;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Thresholds;

/** Maps that start from a bulk load, under limits that owe nothing to the library's tuning. */
final class Loaded {
  /** The capacity of the leaves that users get, which are large enough to have recent entries. */
  static final int REAL_CAPACITY = 31;

  private Loaded() {}

  /** Returns limits under which a few operations age counts, fill the table and force passes. */
  static Thresholds limits(int capacity, int entriesPerNode) {
    return new Thresholds(
        capacity,
        /* votes= */ 1,
        entriesPerNode,
        /* handSteps= */ 4,
        /* hitsPerNode= */ 2,
        /* maxHits= */ Integer.MAX_VALUE - 1,
        /* searchSlack= */ 0,
        /* tableSlack= */ 0);
  }

  /** Returns a map of these keys, each with {@link Start#VALUE}. */
  static Probe<Object, Integer> map(Keys keys, Thresholds limits, Flips coin, IntStream numbers) {
    SortedMap<Object, Integer> sorted = new TreeMap<>(Keys.order());
    numbers.forEach(number -> sorted.put(keys.of(number), Start.VALUE));
    return keys.<Integer>emptyMap(limits, coin).load(sorted);
  }
}
