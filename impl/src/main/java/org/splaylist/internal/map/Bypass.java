package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Node;

/**
 * Leads searches over nodes that cannot join the index, because a stalled thread holds a lock. It
 * is a plain skip list of such nodes, with random heights, which the searches build as they walk.
 *
 * <p>It is a hint, and takes no lock. Writers that race can lose a cell, and a later search adds it
 * again. A link is only ever set to a cell that was further right, so the links form no cycle.
 */
final class Bypass<K, V> {
  /** A node on one level. Each level starts with a cell that has no node. */
  private static final class Cell<K, V> {
    final @Nullable Node<K, V> node;
    final @Nullable Cell<K, V> down;
    volatile @Nullable Cell<K, V> right;

    Cell(@Nullable Node<K, V> node, @Nullable Cell<K, V> down, @Nullable Cell<K, V> right) {
      this.node = node;
      this.down = down;
      this.right = right;
    }

    /** Returns the next cell whose node still needs one, and unlinks those before it. */
    @Nullable Cell<K, V> next() {
      Cell<K, V> first = right;
      Cell<K, V> next = first;
      while (next != null && next.key() == null) {
        next = next.right;
      }
      if (next != first) {
        right = next;
      }
      return next;
    }

    /** Returns null once the node has joined the index, or is dead. */
    @Nullable K key() {
      return node == null || node.isIndexed() ? null : node.key();
    }
  }

  private volatile Cell<K, V> top = new Cell<>(null, null, null);

  /**
   * Unlinks the unneeded cells at the start of each level, and returns whether no other is left.
   */
  boolean trimToEmpty() {
    boolean empty = true;
    for (Cell<K, V> start = top; start != null; start = start.down) {
      empty &= start.next() == null;
    }
    return empty;
  }

  /** Starts a search's use of the bypass. A null key is past every other. */
  Route<K, V> routeTo(SplayList<K, V> list, @Nullable Object key, int leastSide) {
    Level<K, V> level = null;
    Cell<K, V> left = top;
    Node<K, V> bound = null; // The last node found to be past the key, which is not compared again.
    while (true) {
      Cell<K, V> right = left.next();
      K rightKey = right == null || right.node == bound ? null : right.key();
      if (right != null
          && rightKey != null
          && (key == null || list.order.compare(key, rightKey) >= leastSide)) {
        left = right;
        continue;
      }
      bound = right == null ? null : right.node;
      level = new Level<>(left, right, level);
      if (left.down == null) {
        return new Route<>(this, list, level);
      }
      left = left.down;
    }
  }

  /** The cells between which a search's key lies, on one level. */
  private static final class Level<K, V> {
    Cell<K, V> left;
    final @Nullable Cell<K, V> right;
    @Nullable Level<K, V> above;

    Level(Cell<K, V> left, @Nullable Cell<K, V> right, @Nullable Level<K, V> above) {
      this.left = left;
      this.right = right;
      this.above = above;
    }
  }

  /** One search's way down through the bypass. */
  static final class Route<K, V> {
    private final Bypass<K, V> bypass;
    private final SplayList<K, V> list;
    private final Level<K, V> bottom;

    /** Whether the search has been led to the nearest cell, so that all it walks onto is later. */
    private boolean caughtUp;

    private Route(Bypass<K, V> bypass, SplayList<K, V> list, Level<K, V> bottom) {
      this.bypass = bypass;
      this.list = list;
      this.bottom = bottom;
    }

    /**
     * The search has walked onto a node that is not indexed. Returns a later node that is not past
     * the search's key, at most once; or else adds this node, if it is missing.
     */
    @Nullable Node<K, V> leadOnFrom(Node<K, V> walked) {
      Node<K, V> nearest = bottom.left.node;
      K nearestKey = nearest == null ? null : nearest.key();
      K key = walked.key();
      if (key == null || (nearest != null && nearestKey == null)) {
        return null;
      }
      boolean behind =
          !caughtUp
              && nearestKey != null
              && nearest != walked
              && !Predecessors.isBefore(list.order, nearestKey, key);
      caughtUp = true;
      if (behind) {
        return nearest;
      } else if (nearest != walked) {
        add(walked);
      }
      return null;
    }

    /** Each level above the lowest gets the node with half the chance of the one below. */
    private void add(Node<K, V> node) {
      Cell<K, V> below = null;
      Level<K, V> level = bottom;
      for (long flips = list.newStamp(); ; flips <<= 1) {
        below = new Cell<>(node, below, level.right);
        level.left.right = below;
        level.left = below;
        if (flips >= 0) {
          return;
        } else if (level.above == null) {
          Cell<K, V> start = new Cell<>(null, bypass.top, null);
          level.above = new Level<>(start, null, null);
          bypass.top = start;
          flips = 0; // The bypass grows by one level at a time.
        }
        level = level.above;
      }
    }
  }
}
