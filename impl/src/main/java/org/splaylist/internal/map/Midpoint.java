package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.list.Node;

/** Finds a key at which a spliterator can divide its range. */
final class Midpoint {
  private Midpoint() {}

  /**
   * Returns a key strictly between two others, or null if there is none. A null bound is open. It
   * takes the tallest node in the range, or else the middle of the first leaf there.
   */
  static <K, V> @Nullable K keyBetween(SplayList<K, V> list, @Nullable K low, @Nullable K high) {
    KeyOrder<K> order = list.order;
    for (Node<K, V> node = Search.top(list); node != null; ) {
      K key = node.key();
      if (key == null || (high != null && order.compare(key, high) >= 0)) {
        node = Search.node(node.down());
      } else if (low != null && order.compare(key, low) <= 0) {
        node = Search.node(node.right());
      } else {
        return key;
      }
    }
    Place<K, V> at = new Place<>();
    if (Navigation.near(list, low, Relation.HIGHER, false, at) == null) {
      return null;
    }
    int end = at.place;
    while (end < at.leaf.size() && (high == null || order.compare(at.leaf.key(end), high) < 0)) {
      end++;
    }
    return end == at.place ? null : at.leaf.key((at.place + end - 1) / 2);
  }
}
