package org.splaylist;

import org.jspecify.annotations.Nullable;

/**
 * Where a search ended: two entries that were live and adjacent at one instant of the search. Its
 * caller checks that they still are, under a lock to write or under a version to read.
 */
final class Gap<K, V> {
  /** The entry before the gap, or the head. Null if the search stopped at an equal key instead. */
  @Nullable Node<K, V> before;

  /** The entry after the gap; null at the end of the list. */
  @Nullable Node<K, V> after;

  /** Whether {@code after} has the key sought, as it can in a search for a lower key. */
  boolean afterIsEqual;

  void set(@Nullable Node<K, V> before, @Nullable Node<K, V> after, boolean afterIsEqual) {
    this.before = before;
    this.after = after;
    this.afterIsEqual = afterIsEqual;
  }
}
