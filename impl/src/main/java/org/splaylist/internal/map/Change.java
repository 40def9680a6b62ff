package org.splaylist.internal.map;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;

/**
 * One call that a batch has collected.
 *
 * @param value what is written or expected, where null means that the key is absent
 * @param writes true for a write, and false for an expectation
 * @param earlier once the batch is sorted, the previous call for the same key
 */
public record Change<K, V>(
    K key, @Nullable V value, boolean writes, @Nullable Change<K, V> earlier) {

  /** Returns the last change of each key, in key order. It reorders the given array. */
  static <K, V> Change<K, V>[] byKey(KeyOrder<K> order, Change<K, V>[] changes) {
    sort(order, changes.clone(), changes, 0, changes.length);
    int keys = 0;
    for (Change<K, V> change : changes) {
      if (keys > 0 && order.compare(change.key, changes[keys - 1].key) == 0) {
        changes[keys - 1] =
            new Change<>(change.key, change.value, change.writes, changes[keys - 1]);
      } else {
        changes[keys++] = change;
      }
    }
    return keys == changes.length ? changes : Arrays.copyOf(changes, keys);
  }

  /**
   * A stable merge sort into {@code sorted}; both arrays start alike. The JDK's sort can refuse a
   * comparator that never returns 0, which the map accepts.
   */
  private static <K, V> void sort(
      KeyOrder<K> order, Change<K, V>[] spare, Change<K, V>[] sorted, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(order, sorted, spare, from, middle);
    sort(order, sorted, spare, middle, to);
    int left = from;
    int right = middle;
    for (int out = from; out < to; out++) {
      boolean fromRight =
          left == middle || (right < to && order.compare(spare[right].key, spare[left].key) < 0);
      sorted[out] = fromRight ? spare[right++] : spare[left++];
    }
  }

  /** Returns whether all this key's expectations hold of its value, which is null if absent. */
  boolean expects(@Nullable V present) {
    for (Change<K, V> change = this; change != null; change = change.earlier) {
      V expected = change.value;
      if (!change.writes
          && (expected == null ? present != null : present == null || !expected.equals(present))) {
        return false;
      }
    }
    return true;
  }

  /** Returns this key's last write, if it has one. */
  @Nullable Change<K, V> lastWrite() {
    Change<K, V> change = this;
    while (change != null && !change.writes) {
      change = change.earlier;
    }
    return change;
  }
}
