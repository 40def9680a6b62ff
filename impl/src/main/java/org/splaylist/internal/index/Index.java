package org.splaylist.internal.index;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.splaylist.internal.Handles;

/**
 * The head of the splay-list over the nodes, and its totals. The index is only a hint: it leads a
 * search to a node at or before its key.
 *
 * <p>A skip list has a link on each level. Here a link to a taller node is left out, because a
 * search has already compared with that node. The targets of a node's other links are its
 * <i>tower</i>, and form a chain: {@code right} is the tallest, and each member's {@code down} is
 * the next. A search goes {@code right} past a smaller key and {@code down} at a greater one, and
 * makes the skip list's comparisons.
 *
 * <pre>
 * height 2   H ------------------- 6        H.right = 6   6.down = 2   2.down = 1
 * height 1   H ----- 2 - 3 ------- 6        2.right = 3
 * height 0   H - 1 - 2 - 3 - 4 - 5 6        3.right = 4   4.right = 5
 * </pre>
 *
 * <p>A node stores one count, its potential. Its own hits are that less the potentials in its
 * tower, so a pass or an ageing that stops half way leaves its hits with the last node that it
 * reached. The head has no hits of its own, and its potential is the paper's {@code M}.
 */
public final class Index extends Tower {
  private static final VarHandle NODES = Handles.of(MethodHandles.lookup(), "nodes", int.class);

  /** No hit is counted past this total, so no counter overflows. */
  final int maxHits;

  /**
   * The paper's {@code m}: the peak of {@link #liveHits}, so thresholds never fall. A pass raises
   * it under the head's lock, before it credits a node, so a pass that stops there can leave it one
   * above the true peak.
   */
  int peakHits;

  /** Changed atomically, because a join or a withdrawal does not hold the head's lock. */
  private volatile int nodes;

  public Index(int maxHits) {
    this.maxHits = maxHits;
  }

  /** Returns the number of indexed nodes. */
  public int nodes() {
    return nodes;
  }

  void addNodes(int count) {
    NODES.getAndAdd(this, count);
  }

  /** Returns the paper's {@code M}, the hits of all indexed nodes. */
  public int liveHits() {
    return potential;
  }

  /**
   * Returns the paper's {@code k}, the height of the head. It is computed from {@code m}, so
   * expansion writes to no node.
   */
  public int height() {
    return heightFor(peakHits);
  }

  /** Returns a node's height, or -1 if it is not indexed. Exact while no pass is under way. */
  public int heightOf(Tower node) {
    int nodeDepth = node.depth;
    return nodeDepth == NO_DEPTH ? -1 : Math.max(0, height() - nodeDepth);
  }

  /** If the index is empty, takes the head's lock for good, so that no node can ever join it. */
  public boolean tryRetire() {
    if (right != null || !tryLock()) {
      return false;
    } else if (right == null) {
      return true;
    }
    locked = false;
    return false;
  }

  static int heightFor(int peakHits) {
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
}
