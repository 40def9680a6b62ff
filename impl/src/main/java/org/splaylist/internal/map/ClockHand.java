package org.splaylist.internal.map;

import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/** Goes round the nodes, to age them and to merge cold ones. Threads that race skip or repeat. */
final class ClockHand<K, V> {
  private final SplayList<K, V> list;

  /** The node that was looked at last, or the head. */
  private volatile Node<K, V> hand;

  ClockHand(SplayList<K, V> list) {
    this.list = list;
    this.hand = list.head;
  }

  /** Moves to the next node, or from the last to the head, and returns it. */
  Node<K, V> advance() {
    Node<K, V> next = hand.leaf().next();
    Node<K, V> reached = next == null ? list.head : next;
    hand = reached;
    return reached;
  }

  /** Moves off a dead node, whose grave can lead to any number of others. */
  void onMerge(Node<K, V> absorber) {
    if (hand.leaf().isFrozen()) {
      hand = absorber;
    }
  }

  /**
   * Advances until it meets a node with one hit that fits into its predecessor, or has taken all
   * its steps. Merges the first of the coldest that fit.
   */
  void mergeColdNode(Limits limits) {
    Node<K, V> coldestBefore = null;
    int fewestHits = Integer.MAX_VALUE;
    for (int step = 0; step < limits.handSteps() && fewestHits > 1; step++) {
      Node<K, V> before = hand;
      Node<K, V> node = advance();
      int weight = before.leaf().size() + (before == list.head ? 1 : 0) + node.leaf().size();
      if (node != list.head && weight <= limits.capacity() && node.hits() < fewestHits) {
        coldestBefore = before;
        fewestHits = node.hits();
      }
    }
    if (coldestBefore != null) {
      mergeNext(coldestBefore);
    }
  }

  private void mergeNext(Node<K, V> before) {
    Leaf<K, V> leaf = before.leaf();
    Node<K, V> node = leaf.next();
    if (leaf.isFrozen() || node == null) {
      return;
    }
    Leaf<K, V> own = node.leaf();
    if (own.isFrozen() || list.tryFreeze(node, own)) {
      Writes.merge(list, before, leaf, node);
    }
  }
}
