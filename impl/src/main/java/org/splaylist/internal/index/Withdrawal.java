package org.splaylist.internal.index;

import org.splaylist.internal.Handles;

/**
 * Takes a node out of the index for good. It is local: it tries the locks of the node, its owner
 * and its heir, and leaves the node's hits in the sums, as the owner's, to age away.
 */
public final class Withdrawal {
  static {
    Handles.initialize(Towers.class); // A lookup withdraws nodes, and must not allocate a class.
  }

  private Withdrawal() {}

  /**
   * Returns whether the node is out. If a lock is taken, nothing has changed. The node must be in
   * this index or in none, and must no longer be able to join.
   */
  public static boolean tryWithdraw(Index index, Tower node) {
    // The lock is needed even if the node is not indexed: a join that saw it before its freeze may
    // hold the lock, and be about to add it.
    if (!node.tryLock()) {
      return false;
    }
    try {
      Tower owner = node.owner;
      return owner == null || tryUnder(index, owner, node);
    } finally {
      node.locked = false;
    }
  }

  private static boolean tryUnder(Index index, Tower owner, Tower node) {
    Tower heir = null;
    for (Tower member = node.right; member != null; member = member.down) {
      heir = member;
    }
    if (!owner.tryLock()) {
      return false;
    }
    Tower lockedHeir = null;
    try {
      if (node.owner != owner || (heir != null && !heir.tryLock())) {
        return false;
      }
      lockedHeir = heir;
      Towers.remove(index, owner, node, heir);
      return true;
    } finally {
      if (lockedHeir != null) {
        lockedHeir.locked = false;
      }
      owner.locked = false;
    }
  }
}
