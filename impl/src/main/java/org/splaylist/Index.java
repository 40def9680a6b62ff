package org.splaylist;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The splay-list over the entries, and its totals. It is only a hint: it leads a search to an entry
 * at or before its key.
 *
 * <p>A link to a taller node is implied, because a search has already compared against that node.
 * The other links of a node, its <i>tower</i>, are threaded through their targets: {@code right} is
 * the highest, and each target's {@code down} is the next. A search goes {@code right} past a
 * smaller key and {@code down} at a greater one, and makes the skip list's comparisons.
 *
 * <pre>
 * height 2   H ------------------- 6        H.right = 6   6.down = 2   2.down = 1
 * height 1   H ----- 2 - 3 ------- 6        2.right = 3
 * height 0   H - 1 - 2 - 3 - 4 - 5 6        3.right = 4   4.right = 5
 * </pre>
 *
 * <p>A node stores one count, its ascent potential. Its own hits are that less the potentials in
 * its tower, so a pass that stops early has credited its hit to the last node it reached.
 *
 * <p>The head's tower lock guards the two totals of hits. Outside it they are read only as hints.
 */
final class Index<K, V> {
  private static final VarHandle KEYS = Handles.of(MethodHandles.lookup(), "keys", int.class);
  private static final VarHandle HAND = Handles.of(MethodHandles.lookup(), "hand", Node.class);

  final Node<K, V> head;
  final Limits limits;

  /** The paper's {@code M}: the hits of all indexed keys. */
  int liveHits;

  /**
   * The paper's {@code m}: the high-water mark of {@code liveHits}, so thresholds never fall. A
   * pass raises it at the head, so one that is abandoned there can leave it one higher.
   */
  int peakHits;

  /** The number of indexed keys. A key is counted where it joins, far from the head's lock. */
  private volatile int keys;

  /**
   * The entry that ageing looked at last, or the head. Threads that race here skip or repeat one.
   */
  volatile Node<K, V> hand;

  Index(Node<K, V> head, Limits limits) {
    this.head = head;
    this.limits = limits;
    this.hand = head;
  }

  int keys() {
    return keys;
  }

  void addKeys(int count) {
    KEYS.getAndAdd(this, count);
  }

  boolean compareAndSetHand(Node<K, V> expected, Node<K, V> entry) {
    return HAND.compareAndSet(this, expected, entry);
  }

  /** Returns the paper's {@code k}, the height of the head. Expansion is only its growth. */
  static int height(int peakHits) {
    return Math.max(1, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(peakHits));
  }

  /** A node ascends when its potential is above this. */
  static int ascentThreshold(int peakHits, int depth) {
    return peakHits >> (depth - 1);
  }

  /** A node descends when its subtree and its predecessor's hold at most this. */
  static int descentThreshold(int peakHits, int depth) {
    return peakHits >> depth;
  }

  /** Returns whether a search of this many comparisons should force a pass. */
  boolean isTooFar(int comparisons) {
    // Most searches stop at the first test, and never load the line that passes write.
    return comparisons > limits.searchSlack()
        && comparisons > limits.searchSlack() + 2 * height(peakHits);
  }
}
