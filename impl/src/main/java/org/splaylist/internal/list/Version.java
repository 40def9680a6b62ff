package org.splaylist.internal.list;

import org.jspecify.annotations.Nullable;

/** A leaf that a node had from one time up to another, and that an open snapshot sees. */
final class Version<K, V> {
  final Past<K, V> past;
  final long from;
  final long to;

  /** The entries. It is {@link Leaf#detached}, and {@link #next} stands in for its next node. */
  final Leaf<K, V> leaf;

  final @Nullable Past<K, V> next;

  /**
   * The version that was pinned to the same hold before this one. Only the thread that made this
   * version, or that has taken it from a closed hold, touches it.
   */
  @Nullable Version<K, V> pinnedBefore;

  Version(Past<K, V> past, Leaf<K, V> leaf, long to) {
    Node<K, V> nextNode = leaf.next();
    this.past = past;
    this.from = leaf.time().value;
    this.to = to;
    this.leaf = leaf.detached();
    this.next = nextNode == null ? null : nextNode.pastOrNew();
  }
}
