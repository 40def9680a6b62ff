package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Node;

/**
 * One search's walk over nodes that are not in the index. It joins each. If many in a row cannot
 * join, a thread has stalled with a lock, and the search takes the {@link Bypass}. All of this is
 * upkeep of hints, so the search goes on without it if there is no memory.
 */
final class Walk<K, V> {
  private final SplayList<K, V> list;
  private final @Nullable Object key;
  private final int leastSide;
  private int refusals;
  private Bypass.@Nullable Route<K, V> route;

  private Walk(SplayList<K, V> list, @Nullable Object key, int leastSide) {
    this.list = list;
    this.key = key;
    this.leastSide = leastSide;
  }

  /**
   * Tries to join a node, and returns the walk, which starts when a node is first refused.
   *
   * @param key what the search is for, or null for the last entry
   * @param leastSide the search passes a key if its own compares as at least this with it
   */
  static <K, V> @Nullable Walk<K, V> join(
      SplayList<K, V> list,
      @Nullable Walk<K, V> walk,
      Node<K, V> before,
      Node<K, V> node,
      @Nullable Object key,
      int leastSide) {
    try {
      list.hintsOrNew(node).onNewNode(before, node);
      return walk != null || node.isIndexed() ? walk : new Walk<>(list, key, leastSide);
    } catch (OutOfMemoryError noRoom) {
      return walk;
    }
  }

  /** Returns a later node that is not past the key, or null if the search must walk on. */
  @Nullable Node<K, V> leadOnFrom(Node<K, V> refused) {
    try {
      Hints<K, V> hints = list.hints;
      if (route == null && hints != null) {
        Bypass<K, V> bypass = hints.rebalancer.bypass(++refusals);
        route = bypass == null ? null : bypass.routeTo(list, key, leastSide);
      }
      return route == null ? null : route.leadOnFrom(refused);
    } catch (OutOfMemoryError noRoom) {
      return null;
    }
  }
}
