package org.splaylist.internal.map;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.splaylist.internal.index.Ageing;
import org.splaylist.internal.index.ForwardPass;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.index.Withdrawal;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * Keeps a map's index: it runs the passes, joins, withdrawals and ageing, and decides which keys
 * have nodes. Each of those gives up if it meets a lock, and a later operation makes up for it.
 */
final class Rebalancer<K, V> {
  private final SplayList<K, V> list;
  private final Index index;
  private final String reference;
  private final Limits limits;
  private final ClockHand<K, V> hand;

  /**
   * Dead nodes whose withdrawal met a lock. They are queued since no search may meet them again.
   */
  private final Queue<Node<K, V>> overdue = new ConcurrentLinkedQueue<>();

  /** How many more hits cast no vote. Threads race on it freely, and may lose a decrement. */
  private int votesToIgnore;

  Rebalancer(SplayList<K, V> list, Index index, String reference) {
    this.list = list;
    this.index = index;
    this.reference = reference;
    this.limits = list.limits();
    this.hand = new ClockHand<>(list);
  }

  // Hits.

  /**
   * Counts a hit on an entry. If the entry thereby wins its leaf's vote, the leaf is split there,
   * which gives the key a node of its own. Otherwise the hit goes to the leaf's node.
   */
  void hit(Node<K, V> node, Leaf<K, V> leaf, int place) {
    int truce = votesToIgnore;
    if (truce > 0) {
      votesToIgnore = truce - 1;
    }
    boolean split =
        (place > 0 || node == list.head)
            && truce <= 0
            && node.vote(place, limits.votes())
            && !isOverBudget()
            && Writes.trySplit(list, node, leaf, leaf, place, 0);
    if (!split) {
      pass(node);
    }
    keepToBudget();
  }

  /** Lets no vote split a leaf for so many hits, so that a removal can get through. */
  void ignoreVotes(int hits) {
    votesToIgnore = hits;
  }

  void pass(Node<K, V> node) {
    if (node.isIndexed()) {
      ForwardPass.hit(index, node);
      afterPass();
    }
  }

  /** While the index holds too many hits, each pass pays for halving those of one node. */
  private void afterPass() {
    int hits = index.liveHits();
    boolean crowded = list.ageing && hits > (long) limits.hitsPerNode() * index.nodes();
    if (crowded || hits > limits.maxHits() / 2) {
      Ageing.halve(hand.advance());
    }
    withdrawOverdue();
    // Another thread may have emptied the index, and failed to retire it while this pass had the
    // head's lock.
    retireIfEmpty();
  }

  // Nodes that come and go.

  /** Indexes a node, unless a lock is taken or its predecessor has yet to join. */
  void join(Node<K, V> before, Node<K, V> node) {
    if (before == list.head || before.isIndexed()) {
      // A node joins only beside its predecessor. That keeps the index in the list's order without
      // a comparison of keys.
      ForwardPass.join(
          index, before == list.head ? index : before, node, () -> admits(before, node));
      afterPass();
    } else {
      retireIfEmpty();
    }
  }

  /**
   * Returns whether the two nodes are still side by side in the list, and neither is frozen. It
   * runs under the locks of both, while {@code node} is not indexed, so it also ranks that node.
   */
  private boolean admits(Node<K, V> before, Node<K, V> node) {
    node.rankBeside(list.order, reference);
    Leaf<K, V> leaf = before.leaf();
    return !leaf.isFrozen() && leaf.next() == node && !node.leaf().isFrozen();
  }

  /** Takes a merged node out of the index, or queues it if a lock is taken. */
  void onMerge(Node<K, V> absorber, Node<K, V> dead) {
    hand.onMerge(absorber);
    if (tryWithdraw(dead)) {
      withdrawOverdue();
    } else {
      overdue.add(dead);
    }
  }

  /**
   * Returns whether the node is out of the index. The caller must have got this rebalancer from the
   * map after the node was frozen, so that the node is in no other index.
   */
  boolean tryWithdraw(Node<K, V> dead) {
    if (!Withdrawal.tryWithdraw(index, dead)) {
      return false;
    }
    retireIfEmpty();
    return true;
  }

  private void withdrawOverdue() {
    for (Node<K, V> dead = overdue.peek();
        dead != null && tryWithdraw(dead);
        dead = overdue.peek()) {
      overdue.remove(dead);
    }
  }

  /** A map whose index is empty drops all its hints, so that it is as small as a new map. */
  private void retireIfEmpty() {
    if (index.tryRetire()) {
      list.hints = null;
    }
  }

  // The budget of nodes.

  private boolean isOverBudget() {
    return limits.isOverBudget(index.nodes(), list.size());
  }

  /**
   * Merges cold nodes while there are too many. It stops early if a merge frees no node, as when
   * the withdrawal meets a lock.
   */
  void keepToBudget() {
    int nodes = Integer.MAX_VALUE;
    while (index.nodes() < nodes && isOverBudget()) {
      nodes = index.nodes();
      hand.mergeColdNode(limits);
    }
  }
}
