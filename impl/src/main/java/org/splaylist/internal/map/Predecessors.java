package org.splaylist.internal.map;

import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * Steps backwards in a list that has only forward links. A search for the lower key does that,
 * unless the comparator never returns 0, as users write it to keep duplicates: the search then ends
 * before or after all the equal keys. So its result is checked against the links.
 */
final class Predecessors {
  private Predecessors() {}

  /** Returns whether one key is before another, even under a comparator that never returns 0. */
  static <K> boolean isBefore(KeyOrder<K> order, K first, K second) {
    return order.compare(second, first) > 0 && order.compare(first, second) < 0;
  }

  /**
   * Gives {@code out} the entry before another, which is place -1 of the head if there is none.
   * Returns false, and leaves {@code out} as it was, if the caller must look again.
   */
  static <K, V> boolean tryEntryBefore(SplayList<K, V> list, Place<K, V> entry, Place<K, V> out) {
    Node<K, V> node = entry.node;
    if (entry.place > 0 || node == list.head) {
      out.set(node, entry.leaf, entry.place - 1);
      return true;
    }
    Place<K, V> found = new Place<>();
    Navigation.near(list, entry.key(), Relation.LOWER, false, found);
    boolean beside = found.leaf.next() == node;
    if (!beside && list.leafOf(node).isFrozen()) {
      return false;
    } else if (beside
        || tryWalk(list, nodeBefore(list, entry.key()), node, found)
        || tryWalk(list, list.head, node, found)) { // For a comparator that contradicts itself.
      out.set(found.node, found.leaf, found.leaf.size() - 1);
      return true;
    }
    return false;
  }

  /** Returns the head or an indexed node, as late as the index has one that is before the key. */
  static <K, V> Node<K, V> nodeBefore(SplayList<K, V> list, K key) {
    Node<K, V> before = list.head;
    for (Node<K, V> node = Search.top(list); node != null; ) {
      K own = node.key();
      boolean earlier = own != null && isBefore(list.order, own, key);
      before = earlier ? node : before;
      node = Search.node(earlier ? node.right() : node.down());
    }
    return before;
  }

  /**
   * Walks the list to the leaf that leads to {@code target}, and finishes the merges on its way.
   */
  private static <K, V> boolean tryWalk(
      SplayList<K, V> list, Node<K, V> from, Node<K, V> target, Place<K, V> out) {
    Node<K, V> node = from;
    while (!list.leafOf(target).isFrozen()) {
      Leaf<K, V> leaf = list.leafOf(node);
      Node<K, V> next = leaf.next();
      if (leaf.isFrozen() || next == null) {
        return false;
      } else if (next == target) {
        out.set(node, leaf, leaf.size() - 1);
        return true;
      } else if (list.leafOf(next).isFrozen()) {
        Writes.merge(list, node, leaf, next);
      } else {
        node = next;
      }
    }
    return false;
  }
}
