package org.splaylist.internal.map;

import org.splaylist.internal.list.Claim;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * Goes round the nodes, to age them and to merge cold ones. Threads that race on it may skip or
 * repeat a node, which is harmless.
 */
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
    Node<K, V> next = list.leafOf(hand).next();
    Node<K, V> reached = next == null ? list.head : next;
    hand = reached;
    return reached;
  }

  /** Moves the hand off a dead node, whose grave could keep any number of others alive. */
  void onMerge(Node<K, V> absorber) {
    if (hand.leaf().isFrozen()) {
      hand = absorber;
    }
  }

  /**
   * Looks at up to {@link Limits#handSteps} nodes, and merges the one with the fewest hits among
   * those whose entries fit into the predecessor's leaf. It stops early at such a node with one
   * hit, since none is colder.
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
    Leaf<K, V> leaf = list.leafOf(before);
    Node<K, V> node = leaf.next();
    if (leaf.isFrozen() || node == null || leaf instanceof Claim) { // Upkeep helps no batch.
      return;
    }
    Leaf<K, V> own = list.leafOf(node);
    if (own.isFrozen() || list.tryFreeze(node, own)) {
      Writes.merge(list, before, leaf, node);
    }
  }
}
