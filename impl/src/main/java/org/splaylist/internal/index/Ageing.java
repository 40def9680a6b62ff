package org.splaylist.internal.index;

/**
 * Keeps counts small, so that the index follows a new hot set soon.
 *
 * <p>It is a pass in reverse. Hits that leave a node's potential become its owner's, and so they
 * climb, hand over hand, until the head drops them. If a lock is taken, they stay with the last
 * node that they reached.
 */
public final class Ageing {
  private Ageing() {}

  /** Takes half of a node's hits, rounded down, so that it keeps at least one. */
  public static void halve(Tower target) {
    if (target.hits() < 2 || !target.tryLock()) {
      return;
    }
    Tower node = target;
    try {
      int taken = node.hits() / 2;
      for (Tower owner = node.owner; owner != null && owner.tryLock(); owner = node.owner) {
        if (node.owner != owner) {
          owner.locked = false;
          return;
        }
        node.potential -= taken;
        if (owner.depth == Tower.NO_DEPTH) {
          owner.potential -= taken; // An owner with no depth is the head.
        }
        node.locked = false;
        node = owner;
      }
    } finally {
      node.locked = false;
    }
  }
}
