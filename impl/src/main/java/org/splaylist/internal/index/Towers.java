package org.splaylist.internal.index;

import org.jspecify.annotations.Nullable;

/**
 * The relinks that change the index's shape. Each orders its writes so that, at every instant, the
 * links form no cycle and all that a node's {@code right} leads to is after it. A reader in the
 * middle of one may miss some nodes, which costs it only time.
 *
 * <p>Throughout, {@code node} is in the tower of {@code owner}, and the caller holds the locks of
 * both. The next taller member of that tower is {@code above}, or null if there is none. Each
 * method makes all its calls before its first write, so a stack overflow cannot leave a relink half
 * done.
 */
final class Towers {
  private Towers() {}

  /** Returns the last member of the owner's tower whose depth is less than this. */
  private static @Nullable Tower lastTaller(Tower owner, int depth) {
    Tower above = null;
    for (Tower member = owner.right; member != null && member.depth < depth; member = member.down) {
      above = member;
    }
    return above;
  }

  /** Returns the next node of the same height, unless a taller one comes first. */
  static @Nullable Tower neighbour(Tower node) {
    Tower right = node.right;
    return right != null && right.depth == node.depth ? right : null;
  }

  /**
   * Adds {@code node}, with no hit yet, at the foot of the tower. A member that is already at that
   * depth becomes its neighbour.
   */
  static void insert(Index index, Tower owner, Tower node, int depth) {
    Tower above = lastTaller(owner, depth);
    Tower neighbour = above == null ? owner.right : above.down;
    index.addNodes(1);

    node.depth = (byte) depth;
    node.owner = owner;
    if (neighbour != null) {
      node.potential = neighbour.potential;
      node.right = neighbour;
      neighbour.owner = node;
    }
    if (above == null) {
      owner.right = node;
    } else {
      above.down = node;
    }
  }

  /** Raises {@code node} one level. If {@code above} is at that level, it becomes the neighbour. */
  static void promote(Tower owner, Tower node) {
    int depth = node.depth - 1;
    Tower above = lastTaller(owner, depth + 1);
    Tower aboveThat = lastTaller(owner, depth);

    node.depth = (byte) depth;
    if (above != null && above != aboveThat) {
      node.potential += above.potential;
      above.down = node.right;
      node.right = above;
      above.owner = node;
      if (aboveThat == null) {
        owner.right = node;
      } else {
        aboveThat.down = node;
      }
    }
  }

  /**
   * Lowers {@code node} one level: its neighbour replaces it in the tower, and it goes to the end
   * of the run of nodes on the level below, which all gain its potential. Returns false, with
   * nothing changed, if a lock of that run is taken.
   */
  static boolean tryDemote(Tower owner, Tower node) {
    Tower under = node.down;
    Tower run = under != null && under.depth == node.depth + 1 ? under : null;
    Tower lastLocked = null;
    int gain = 0;
    try {
      for (Tower member = run; member != null; member = neighbour(member)) {
        if (!member.tryLock()) {
          return false;
        }
        lastLocked = member;
      }
      demote(owner, node, run, lastLocked);
      gain = node.potential;
      return true;
    } finally {
      // Each potential is written before the lock of its owner, the member before it, is released.
      Tower member = lastLocked == null ? null : run;
      if (member != null) {
        member.potential += gain;
      }
      while (member != null) {
        Tower following = member == lastLocked ? null : member.right;
        if (following != null) {
          following.potential += gain;
        }
        member.locked = false;
        member = following;
      }
    }
  }

  private static void demote(Tower owner, Tower node, @Nullable Tower run, @Nullable Tower runEnd) {
    Tower above = lastTaller(owner, node.depth);
    Tower neighbour = neighbour(node);
    Tower lowerLevel = run == null ? node : run;

    if (neighbour != null) {
      node.potential -= neighbour.potential;
      node.right = neighbour.down;
      neighbour.down = lowerLevel;
      neighbour.owner = owner;
    }
    if (above == null) {
      owner.right = neighbour == null ? lowerLevel : neighbour;
    } else {
      above.down = neighbour == null ? lowerLevel : neighbour;
    }
    node.depth = (byte) (node.depth + 1);
    if (runEnd != null) {
      node.down = runEnd.right;
      runEnd.right = node;
      node.owner = runEnd;
    }
  }

  /**
   * Takes {@code node} out. The lowest member of its tower, {@code heir}, is locked too and
   * replaces it. The node's hits become the owner's, so no potential at any height rises.
   */
  static void remove(Index index, Tower owner, Tower node, @Nullable Tower heir) {
    Tower above = lastTaller(owner, node.depth);
    Tower aboveHeir = heir == null ? null : lastTaller(node, heir.depth);
    Tower tower = node.right;
    int hits = node.hits();
    index.addNodes(-1);

    if (heir != null) {
      heir.potential = node.potential - hits;
      heir.depth = node.depth;
      heir.owner = owner;
      for (Tower member = tower; member != null && member != heir; member = member.down) {
        member.owner = heir;
      }
      // This is cut first. Otherwise it would lead, through the heir's new down link, to nodes
      // before this one, and a search could loop.
      node.right = null;
      if (aboveHeir != null) {
        aboveHeir.down = heir.right;
        heir.right = tower;
      }
      heir.down = node.down;
    }
    if (above == null) {
      owner.right = heir == null ? node.down : heir;
    } else {
      above.down = heir == null ? node.down : heir;
    }
    if (owner == index) {
      index.potential -= hits;
    }
    node.down = null;
    node.owner = null;
    node.depth = Tower.NO_DEPTH;
    node.potential = 0;
  }
}
