package org.splaylist.internal.map;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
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

  /** Whether there was no memory to queue a node. A race on it leaves the node to a search. */
  private boolean queueIsIncomplete;

  /** How many more chances to split a leaf are passed up. Threads race on it freely. */
  private int truceLeft;

  /** Null unless a stalled thread has kept many nodes out of the index. */
  private volatile @Nullable Bypass<K, V> bypass;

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
    boolean truce = spendTruce();
    boolean split =
        (place > 0 || node == list.head)
            && !truce
            && node.vote(place, limits.votes())
            && !isOverBudget()
            && isAmongIndexed(node, leaf)
            && Writes.trySplit(list, node, leaf, leaf, place, 0) != null;
    if (!split) {
      pass(node);
    }
    keepToBudget();
  }

  /**
   * The budget counts only indexed nodes, so none is made for a hot key where joins are failing.
   */
  private boolean isAmongIndexed(Node<K, V> node, Leaf<K, V> leaf) {
    Node<K, V> next = leaf.next();
    return (node == list.head || node.isIndexed()) && (next == null || next.isIndexed());
  }

  /** Holds off splits, so that a removal that has merged its key's node can get through. */
  void startTruce(int length) {
    truceLeft = length;
  }

  /** Returns whether a truce is on, and if so shortens it by one. */
  boolean spendTruce() {
    int left = truceLeft;
    if (left > 0) {
      truceLeft = left - 1;
    }
    return left > 0;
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
    boolean crowded = list.ages() && hits > (long) limits.hitsPerNode() * index.nodes();
    if (crowded || hits > limits.maxHits() / 2) {
      Ageing.halve(hand.advance());
    }
    withdrawOverdue();
    trimBypass();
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
      BooleanSupplier adjacent =
          new BooleanSupplier() {
            @Override
            public boolean getAsBoolean() {
              return admits(before, node);
            }
          };
      ForwardPass.join(index, before == list.head ? index : before, node, adjacent);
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
    trimBypass();
    try {
      if (tryWithdraw(dead)) {
        withdrawOverdue();
      } else {
        overdue.add(dead);
      }
    } catch (OutOfMemoryError noRoom) {
      queueIsIncomplete = true;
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

  /** Queues every buried node in a part of the index. It recurses once for each level. */
  private void queueBuried(@Nullable Node<K, V> top) {
    for (Node<K, V> node = top; node != null; node = Search.node(node.right())) {
      if (node.leaf().isBuried()) {
        overdue.add(node);
      }
      queueBuried(Search.node(node.down()));
    }
  }

  private void withdrawOverdue() {
    if (queueIsIncomplete) {
      queueBuried(Search.node(index.right()));
      queueIsIncomplete = false;
    }
    for (Node<K, V> dead = overdue.peek();
        dead != null && tryWithdraw(dead);
        dead = overdue.peek()) {
      overdue.remove(dead);
    }
  }

  /**
   * A map of one leaf whose index is empty drops all its hints, so that it is as small as a new
   * map.
   */
  private void retireIfEmpty() {
    if (index.right() == null && list.head.leaf().next() == null && index.tryRetire()) {
      list.hints = null;
    }
  }

  /** Returns the bypass, if there is one or a search has met this many nodes that cannot join. */
  @Nullable Bypass<K, V> bypass(int refusals) {
    Bypass<K, V> present = bypass;
    if (present == null && refusals > limits.searchSlack()) {
      present = new Bypass<>();
      bypass = present;
    }
    return present;
  }

  private void trimBypass() {
    Bypass<K, V> present = bypass;
    if (present != null && present.trimToEmpty()) {
      bypass = null;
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
