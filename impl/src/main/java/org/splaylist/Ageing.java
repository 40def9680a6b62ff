package org.splaylist;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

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
  private final boolean enabled;

  /** The entry looked at last, or the head. Threads that race here skip or repeat a key. */
  final AtomicReference<Node<K, V>> hand;

  Ageing(Index<K, V> index, KeyOrder<K> order, boolean enabled) {
    this.index = index;
    this.order = order;
    this.enabled = enabled;
    this.hand = new AtomicReference<>(index.head);
  }

  void stepIfDue() {
    int hits = index.liveHits;
    Limits limits = index.limits;
    boolean crowded = enabled && hits > (long) limits.hitsPerKey() * index.keys();
    if (crowded || hits > limits.maxHits() / 2) {
      Node<K, V> target = advanceHand();
      if (target.isIndexed() && Towers.hits(target) > 1) {
        tryHalve(target);
      }
    }
  }

  /** Moves the hand off an entry that has just been removed, so that its key can be collected. */
  void release(Node<K, V> removed, Node<K, V> before) {
    if (hand.get() == removed && hand.compareAndSet(removed, before)) {
      recheck(before);
    }
  }

  /** Goes to the next indexed entry, or as far towards it as one step may. */
  private Node<K, V> advanceHand() {
    Node<K, V> entry = Objects.requireNonNull(hand.get());
    for (int steps = 0; steps < index.limits.maxHandSteps(); steps++) {
      Node<K, V> next = EntryList.successor(entry);
      entry = next == null ? index.head : next;
      if (entry.isIndexed()) {
        break;
      }
    }
    hand.set(entry);
    recheck(entry);
    return entry;
  }

  /** Either this sees the entry's removal, or its remover sees the hand: both write, then read. */
  private void recheck(Node<K, V> entry) {
    if (!entry.isLive()) {
      hand.compareAndSet(entry, index.head);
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
