package org.splaylist.lincheck;

import java.util.stream.IntStream;
import org.splaylist.specs.probe.Probe;

/**
 * Where the race of a sweep starts: a bulk load of even keys, and then an insert on each side of
 * the {@link #focus}. Those two are recent entries wherever a leaf can have any.
 */
enum Layout {
  /** Every key has a node. */
  SINGLES(1, 6),

  /** Every access is a hit, so reads split, merge and flatten leaves too. */
  SAMPLED(3, 8),

  /** There are three leaves, of which the last has room. */
  SMALL_LEAVES(6, 14),

  /** There is no index, and the whole range is inside the one leaf. */
  ONE_REAL_LEAF(Loaded.REAL_CAPACITY, 19),

  /** The range has the end of one leaf and the start of the next. Their merge is over capacity. */
  TWO_REAL_LEAVES(Loaded.REAL_CAPACITY, 32);

  /** A node's own key, if the map has a node. At least two loaded keys follow it. */
  final int focus;

  private final int capacity;
  private final int size;

  Layout(int capacity, int size) {
    this.capacity = capacity;
    this.size = size;
    int latest = 2 * size - 4;
    this.focus =
        load(Keys.EXACT, new WatchedCoin()).nodes().stream()
            .skip(1)
            .mapToInt(node -> Keys.number(node.keys().get(0)))
            .filter(own -> own <= latest)
            .max()
            .orElse(latest);
  }

  /** Every key's number is below this. */
  int numbers() {
    return 2 * size + 1;
  }

  Probe<Object, Integer> build(Keys keys, WatchedCoin coin) {
    Probe<Object, Integer> probe = load(keys, coin);
    probe.map().put(keys.of(focus - 3), Start.VALUE);
    probe.map().put(keys.of(focus + 1), Start.VALUE);
    return probe;
  }

  private Probe<Object, Integer> load(Keys keys, WatchedCoin coin) {
    IntStream evens = IntStream.rangeClosed(1, size).map(half -> 2 * half);
    return Loaded.map(keys, Loaded.limits(capacity, 1), coin, evens);
  }
}
