package org.splaylist.internal.index;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One forward pass: it adds a hit to its target, and promotes and demotes on the way there.
 *
 * <p>It locks hand over hand, along the nodes at which a search goes right. No pass can overtake
 * another, so passes reach any one node in the order in which they left the head. It gives up at
 * the first lock that is taken.
 *
 * <p>The nodes at which a search for the target goes right are the target's chain of owners, so the
 * pass finds its way without comparing keys.
 */
public final class ForwardPass {
  /** The head counts as one hit in the descent condition; else nodes would sink below height 0. */
  private static final int HEAD_HITS = 1;

  private static final int USUAL_PATH = 16;

  private final Index index;

  /** The nodes still to visit, as a stack with the target at the bottom. */
  private Tower[] path = new Tower[USUAL_PATH];

  private int pathLength;

  /** The paper's {@code m}, this hit included. */
  private int peakHits;

  /** The node whose lock is held. Unless it is the head, its potential includes this hit. */
  private Tower owner;

  private ForwardPass(Index index, Tower target) {
    this.index = index;
    this.owner = index;
    if (target != index) {
      path[pathLength++] = target;
    }
  }

  /** Counts a hit on {@code target}, if it is indexed. */
  public static void hit(Index index, Tower target) {
    new ForwardPass(index, target).run(null, null);
  }

  /**
   * Adds {@code node} at height 0, with one hit, directly after {@code before}, which is indexed or
   * is the head.
   *
   * @param adjacent asked under the locks of both, whether the list has them side by side
   */
  public static void join(Index index, Tower before, Tower node, BooleanSupplier adjacent) {
    new ForwardPass(index, before).run(node, adjacent);
  }

  private void run(@Nullable Tower joiner, @Nullable BooleanSupplier adjacent) {
    if (!extendPath() || !index.tryLock()) {
      return;
    }
    try {
      if (index.potential >= index.maxHits) {
        return;
      }
      peakHits = Math.max(index.peakHits, index.potential + 1);
      index.peakHits = peakHits;
      while (pathLength > 0) {
        if (!extendPath() || !visit(path[pathLength - 1], null)) {
          return;
        }
      }
      if (joiner != null) {
        visit(joiner, adjacent);
      }
    } finally {
      owner.locked = false;
    }
  }

  /**
   * Pushes owners until the top of the path is in the tower of {@code owner}. That last link is
   * exact under the owner's lock. Returns false if the target is not beneath it.
   */
  private boolean extendPath() {
    while (pathLength > 0) {
      Tower next = path[pathLength - 1].owner;
      if (next == owner) {
        break;
      } else if (next == null) {
        return false;
      } else if (pathLength == path.length) {
        path = Arrays.copyOf(path, 2 * pathLength);
      }
      path[pathLength++] = next;
    }
    return true;
  }

  /**
   * Demotes {@code node} and stays with the owner, or gives it the hit and moves on to it. Returns
   * false if the pass must stop.
   *
   * @param adjacent null, unless the node is to join first
   */
  private boolean visit(Tower node, @Nullable BooleanSupplier adjacent) {
    if (!node.tryLock()) {
      return false;
    }
    Tower released = node;
    try {
      if (adjacent != null) {
        if (node.isIndexed() || !adjacent.getAsBoolean()) {
          return false;
        }
        Towers.insert(index, owner, node, Index.heightFor(peakHits));
      } else if (!ascendsWithHit(node) && descends(node) && Towers.tryDemote(owner, node)) {
        // The node leaves the path, unless it is the target. If it still owns the next node of the
        // path, extendPath puts it back.
        pathLength = Math.max(1, pathLength - 1);
        return true;
      }
      while (ascendsWithHit(node)) {
        Towers.promote(owner, node);
      }
      node.potential++;
      if (owner == index) {
        // The total rises only now, because a pass that stops at the head credits no node.
        index.potential++;
      }
      released = owner;
      owner = node;
      pathLength--;
      return true;
    } finally {
      released.locked = false;
    }
  }

  private boolean ascendsWithHit(Tower node) {
    return node.potential + 1 > Index.ascentThreshold(peakHits, node.depth);
  }

  /**
   * The paper's descent condition, with this hit counted. The two subtrees are the owner's
   * potential, less the taller members of its tower and less the node's neighbour.
   */
  private boolean descends(Tower node) {
    int pair = owner == index ? index.potential + 1 + HEAD_HITS : owner.potential;
    for (Tower member = owner.right; member != null && member != node; member = member.down) {
      pair -= member.potential;
    }
    Tower neighbour = Towers.neighbour(node);
    if (neighbour != null) {
      boolean hitIsBeyond = pathLength > 1 && path[pathLength - 2] == neighbour;
      pair -= neighbour.potential + (hitIsBeyond ? 1 : 0);
    }
    return pair <= Index.descentThreshold(peakHits, node.depth)
        && node.depth < Index.heightFor(peakHits);
  }
}
