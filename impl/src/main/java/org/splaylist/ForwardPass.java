package org.splaylist;

import org.jspecify.annotations.Nullable;

/**
 * One forward pass: it adds a hit to its target, and promotes and demotes on the way there.
 *
 * <p>It locks each node at which it goes right before it releases the last. No pass can overtake
 * another, so passes reach any one node in the order in which they left the head.
 */
final class ForwardPass<K, V> {
  /** The head counts as one hit in the descent condition; else nodes would sink below height 0. */
  private static final int HEAD_HITS = 1;

  private final Index<K, V> index;
  private final KeyOrder<K> order;
  private final Node<K, V> target;
  private final boolean joining;
  private final boolean waits;

  /** The paper's {@code m}, this hit included. */
  private int peakHits;

  /** The node whose tower lock is held. Its potential already includes this hit. */
  private Node<K, V> owner;

  /** The last member of the owner's tower that is past the target. */
  private @Nullable Node<K, V> above;

  /** The owner's subtree on the level under {@code above}: its potential less those passed. */
  private int subtreeHits;

  private ForwardPass(
      Index<K, V> index, KeyOrder<K> order, Node<K, V> target, boolean joining, boolean waits) {
    this.index = index;
    this.order = order;
    this.target = target;
    this.joining = joining;
    this.waits = waits;
    this.owner = index.head;
  }

  /**
   * Counts a hit on {@code target}, which joins the index if it is not there. Unless the pass
   * {@code waits}, it gives up at the first lock that is taken.
   */
  static <K, V> void run(Index<K, V> index, KeyOrder<K> order, Node<K, V> target, boolean waits) {
    if (target.isIndexed()) {
      new ForwardPass<>(index, order, target, false, waits).fromHead();
    } else if (target.tryLockMembership()) {
      // A removed entry's membership stays locked, so this one is live, and will be until we leave.
      try {
        new ForwardPass<>(index, order, target, !target.isIndexed(), waits).fromHead();
      } finally {
        target.unlockMembership();
      }
    }
  }

  private void fromHead() {
    if (!lock(index.head)) {
      return;
    }
    if (index.liveHits >= index.limits.maxHits()) {
      index.head.unlockTower();
      return;
    }
    subtreeHits = index.liveHits + 1 + HEAD_HITS;
    peakHits = Math.max(index.peakHits, index.liveHits + 1);
    index.peakHits = peakHits;
    try {
      boolean more = true;
      while (more) {
        more = step();
      }
    } catch (Exception comparatorFailure) {
      // The operation already has its answer, and a map without passes would not have made this
      // comparison. The pass is abandoned like one that met a taken lock.
    } finally {
      owner.unlockTower();
    }
  }

  /** Looks at the next member of the owner's tower. Returns false when the pass is over. */
  private boolean step() {
    Node<K, V> node = Towers.below(owner, above);
    int side = node == null ? -1 : order.compare(target, node);
    if (node != null && side >= 0) {
      return lock(node) && visitHolding(node);
    }
    int floorDepth = Index.height(peakHits);
    if (joining && (node == null || node.depth() == floorDepth)) {
      join(floorDepth);
      return false;
    }
    if (node == null) {
      return false; // The target has left the index.
    }
    subtreeHits -= node.potential;
    above = node;
    return true;
  }

  /** Demotes {@code node} and stays with the owner, or gives it the hit and moves on to it. */
  private boolean visitHolding(Node<K, V> node) {
    boolean stays = true;
    try {
      stays =
          !ascends(node, node.potential + 1)
              && descends(node)
              && Towers.tryDemote(owner, above, node, index.limits.maxRun());
    } finally {
      if (stays) {
        node.unlockTower();
      }
    }
    if (stays) {
      return true;
    }
    node.potential++;
    moveTo(node);
    return node != target;
  }

  private void join(int depth) {
    if ((target.kind != KeyOrder.OPAQUE || listAgrees()) && lock(target)) {
      Towers.insert(owner, above, target, depth);
      moveTo(target);
      index.addKeys(1);
    }
  }

  /**
   * Returns whether the owner is the last indexed entry before the target. Only a key that changed
   * inside the map, or a comparator that contradicts itself, makes this false. Then the target
   * stays out, because an index in another order than the list would send searches in circles.
   */
  private boolean listAgrees() {
    Node<K, V> entry = owner.nextVolatile();
    while (entry != null && entry != target && !entry.isIndexed()) {
      entry = entry.nextVolatile();
    }
    return entry == target;
  }

  /** Promotes {@code node}, which has the hit, as far as it ascends, and releases the owner. */
  private void moveTo(Node<K, V> node) {
    while (ascends(node, node.potential)) {
      Towers.promote(owner, node);
    }
    if (owner == index.head) {
      index.liveHits++; // Not before: a pass that never leaves the head has no key to credit.
    }
    owner.unlockTower();
    owner = node;
    above = null;
    subtreeHits = node.potential;
  }

  // Right sums make the tests of depth below redundant. They keep the shape sound when a comparator
  // that contradicts itself has spoilt the sums.

  private boolean ascends(Node<K, V> node, int potential) {
    int depth = node.depth();
    return potential > Index.ascentThreshold(peakHits, depth) && depth > Math.max(1, owner.depth());
  }

  private boolean descends(Node<K, V> node) {
    Node<K, V> neighbour = Towers.neighbour(node);
    int pair = subtreeHits - (neighbour == null ? 0 : neighbour.potential);
    int threshold = Index.descentThreshold(peakHits, node.depth());
    // The pair includes this hit, wrongly if it belongs beyond them. Ask only when that decides.
    if (pair == threshold + 1 && neighbour != null && order.compare(target, neighbour) >= 0) {
      pair--;
    }
    return pair <= threshold && node.depth() < Index.height(peakHits);
  }

  private boolean lock(Node<K, V> node) {
    if (waits) {
      node.lockTower();
      return true;
    }
    return node.tryLockTower();
  }
}
