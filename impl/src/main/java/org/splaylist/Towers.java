package org.splaylist;

import org.jspecify.annotations.Nullable;

/**
 * The relinks that change the index's shape. Each orders its writes so that, at every instant, the
 * links form no cycle and all that a node's {@code right} leads to is after it. A reader in the
 * middle of one may miss some nodes, which costs it only time.
 *
 * <p>Throughout, {@code node} is in the tower of {@code owner}, and {@code above} is the member
 * before it there, or null if it is the top. The caller holds the tower locks of both {@code owner}
 * and {@code node}.
 */
final class Towers {
  private Towers() {}

  /** Returns the node's own hits. Exact under its tower lock; otherwise an estimate. */
  static <K, V> int hits(Node<K, V> node) {
    int hits = node.potential;
    for (Node<K, V> member = node.rightAcquire(); member != null; member = member.downAcquire()) {
      hits -= member.potential;
    }
    return hits;
  }

  /** Returns the member of the tower that follows {@code above}. */
  static <K, V> @Nullable Node<K, V> below(Node<K, V> owner, @Nullable Node<K, V> above) {
    return above == null ? owner.rightAcquire() : above.downAcquire();
  }

  private static <K, V> void setBelow(
      Node<K, V> owner, @Nullable Node<K, V> above, @Nullable Node<K, V> node) {
    if (above == null) {
      owner.setRightRelease(node);
    } else {
      above.setDownRelease(node);
    }
  }

  private static <K, V> @Nullable Node<K, V> above(Node<K, V> owner, Node<K, V> node) {
    Node<K, V> above = null;
    for (Node<K, V> member = owner.rightAcquire();
        member != null && member != node;
        member = member.downAcquire()) {
      above = member;
    }
    return above;
  }

  /** Returns the next node of the same height, unless a taller one comes first. */
  static <K, V> @Nullable Node<K, V> neighbour(Node<K, V> node) {
    Node<K, V> right = node.rightAcquire();
    return right != null && right.depth() == node.depth() ? right : null;
  }

  /** Adds {@code node} with one hit at the foot of the tower, before any member at that depth. */
  static <K, V> void insert(
      Node<K, V> owner, @Nullable Node<K, V> above, Node<K, V> node, int depth) {
    Node<K, V> neighbour = below(owner, above);
    node.potential = 1 + (neighbour == null ? 0 : neighbour.potential);
    node.setDepthHoldingTower(depth);
    node.setRightRelease(neighbour);
    setBelow(owner, above, node);
  }

  /** Raises {@code node} one level. If {@code above} is at that level, it becomes the neighbour. */
  static <K, V> void promote(Node<K, V> owner, Node<K, V> node) {
    int depth = node.depth() - 1;
    node.setDepthHoldingTower(depth);
    Node<K, V> above = above(owner, node);
    if (above != null && above.depth() == depth) {
      Node<K, V> aboveThat = above(owner, above);
      node.potential += above.potential;
      above.setDownRelease(node.rightAcquire());
      node.setRightRelease(above);
      setBelow(owner, aboveThat, node);
    }
  }

  /**
   * Lowers {@code node} one level: its neighbour takes its place, and it joins the end of the run
   * of nodes on the level below. Returns false, with nothing changed, if that run is longer than
   * {@code maxRun} or one of its locks is taken.
   */
  static <K, V> boolean tryDemote(
      Node<K, V> owner, @Nullable Node<K, V> above, Node<K, V> node, int maxRun) {
    int depth = node.depth() + 1;
    Node<K, V> under = node.downAcquire();
    Node<K, V> run = under != null && under.depth() == depth ? under : null;
    Node<K, V> runEnd = run == null ? null : tryLockRun(run, maxRun);
    if (run != null && runEnd == null) {
      return false;
    }

    Node<K, V> neighbour = neighbour(node);
    if (neighbour != null) {
      node.potential -= neighbour.potential;
      node.setRightRelease(neighbour.downAcquire());
      neighbour.setDownRelease(run == null ? node : run);
      setBelow(owner, above, neighbour);
    } else if (run != null) {
      setBelow(owner, above, run);
    }
    node.setDepthHoldingTower(depth);
    if (run != null && runEnd != null) {
      node.setDownRelease(runEnd.rightAcquire());
      runEnd.setRightRelease(node);
      unlockRun(run, runEnd, node.potential);
    }
    return true;
  }

  /** Locks a whole run and returns its last node, or locks nothing and returns null. */
  private static <K, V> @Nullable Node<K, V> tryLockRun(Node<K, V> first, int maxRun) {
    Node<K, V> last = null;
    Node<K, V> member = first;
    for (int locked = 0; member != null; locked++) {
      if (locked == maxRun || !member.tryLockTower()) {
        if (last != null) {
          unlockRun(first, last, 0);
        }
        return null;
      }
      last = member;
      member = neighbour(member);
    }
    return last;
  }

  /**
   * Adds {@code gain} to each potential of a run, and unlocks it. Each is written before the lock
   * of its owner, the member before it, is released.
   */
  private static <K, V> void unlockRun(Node<K, V> first, Node<K, V> last, int gain) {
    first.potential += gain;
    Node<K, V> member = first;
    while (member != null) {
      Node<K, V> following = member == last ? null : member.rightAcquire();
      if (following != null) {
        following.potential += gain;
      }
      member.unlockTower();
      member = following;
    }
  }

  /**
   * Takes {@code node} out. Its successor in the index inherits its place, unless it is taller. No
   * potential at any height rises, so nothing ascends. Waits for the successor's lock.
   */
  static <K, V> void remove(Node<K, V> owner, @Nullable Node<K, V> above, Node<K, V> node) {
    Node<K, V> tower = node.rightAcquire();
    Node<K, V> heir = tower;
    if (heir == null) {
      setBelow(owner, above, node.downAcquire());
    } else {
      Node<K, V> aboveHeir = null;
      for (Node<K, V> lower = heir.downAcquire(); lower != null; lower = heir.downAcquire()) {
        aboveHeir = heir;
        heir = lower;
      }
      heir.lockTower();
      heir.potential = node.potential - hits(node);
      heir.setDepthHoldingTower(node.depth());
      // First, or node.right would lead through the heir to keys before node.
      node.setRightRelease(null);
      if (aboveHeir != null) {
        aboveHeir.setDownRelease(heir.rightAcquire());
        heir.setRightRelease(tower);
      }
      heir.setDownRelease(node.downAcquire());
      setBelow(owner, above, heir);
      heir.unlockTower();
    }
    // The entry may yet stay in the list, where stale links would lead searches to removed keys.
    node.setDownRelease(null);
    node.setDepthHoldingTower(Node.NO_DEPTH);
    node.potential = 0;
  }
}
