package org.splaylist.internal.map;

import java.util.Comparator;
import java.util.function.ToLongFunction;

/** Makes lists in which a few keys fill several leaves, and which take no samples. */
final class SmallLeaves {
  private SmallLeaves() {}

  /** The prefix may be null. */
  static <K> SplayList<K, Integer> list(
      int capacity, Comparator<K> order, ToLongFunction<K> prefix) {
    Limits limits = new Limits(capacity, 4, 1, 16, 8, 1 << 20, 16, 64, 0);
    return new SplayList<>(new Settings<K>(order, 1e-9, true, true, prefix, null)) {
      @Override
      protected Limits limits() {
        return limits;
      }
    };
  }
}
