package org.splaylist;

/**
 * Keeps counts small, so that the list follows a new hot set soon. While the index holds too many
 * hits, each pass is followed by halving those of one key, chosen by a clock hand.
 *
 * <p>Reads do this, so it cannot wait; and it cannot stop half way through a subtraction. It
 * therefore tries every lock on the path first, and changes nothing unless it gets them all.
 */
final class Ageing<K, V> {
  /** Bounds the locks held at once, and the stack. */
  private static final int MAX_PATH = 128;

  private final Index<K, V> index;
  private final KeyOrder<K> order;

  private Ageing(Index<K, V> index, KeyOrder<K> order) {
    this.index = index;
    this.order = order;
  }

  static <K, V> void stepIfDue(Index<K, V> index, KeyOrder<K> order, boolean enabled) {
    int hits = index.liveHits;
    Limits limits = index.limits;
    boolean crowded = enabled && hits > (long) limits.hitsPerKey() * index.keys();
    if (crowded || hits > limits.maxHits() / 2) {
      Node<K, V> target = advanceHand(index);
      if (target.isIndexed() && Towers.hits(target) > 1) {
        new Ageing<>(index, order).tryHalve(target);
      }
    }
  }

  /** Moves the hand off an entry that has just been removed, so that its key can be collected. */
  static <K, V> void release(Index<K, V> index, Node<K, V> removed, Node<K, V> before) {
    if (index.hand == removed && index.compareAndSetHand(removed, before)) {
      recheck(index, before);
    }
  }

  /** Goes to the next indexed entry, or as far towards it as one step may. */
  private static <K, V> Node<K, V> advanceHand(Index<K, V> index) {
    Node<K, V> entry = index.hand;
    for (int steps = 0; steps < index.limits.maxHandSteps(); steps++) {
      Node<K, V> next = EntryList.successor(entry);
      entry = next == null ? index.head : next;
      if (entry.isIndexed()) {
        break;
      }
    }
    index.hand = entry;
    recheck(index, entry);
    return entry;
  }

  /** Either this sees the entry's removal, or its remover sees the hand: both write, then read. */
  private static <K, V> void recheck(Index<K, V> index, Node<K, V> entry) {
    if (!entry.isLive()) {
      index.compareAndSetHand(entry, index.head);
    }
  }

  private void tryHalve(Node<K, V> target) {
    if (index.head.tryLockTower()) {
      try {
        int taken = halveUnder(index.head, target, 1);
        index.liveHits -= taken;
      } catch (Exception comparatorFailure) {
        // Nothing has changed yet, and the operation already has its answer.
      } finally {
        index.head.unlockTower();
      }
    }
  }

  /** Returns the hits taken from the target, under an {@code owner} whose lock is held. */
  private int halveUnder(Node<K, V> owner, Node<K, V> target, int locksHeld) {
    Node<K, V> node = owner.rightAcquire();
    while (node != null && order.compare(target, node) < 0) {
      node = node.downAcquire();
    }
    if (node == null || locksHeld == MAX_PATH || !node.tryLockTower()) {
      return 0;
    }
    try {
      int taken = node == target ? half(node) : halveUnder(node, target, locksHeld + 1);
      node.potential -= taken;
      return taken;
    } finally {
      node.unlockTower();
    }
  }

  /** Rounds down, so a key keeps at least one hit. A remover may have read the count already. */
  private int half(Node<K, V> node) {
    return node.isMembershipLocked() ? 0 : Towers.hits(node) / 2;
  }
}
