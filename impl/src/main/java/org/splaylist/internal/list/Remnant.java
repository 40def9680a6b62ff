package org.splaylist.internal.list;

/**
 * What a batch leaves of a leaf whose own key it removes. The leaf is frozen from the start, so it
 * answers for nothing until it has been merged. It may be empty.
 */
public final class Remnant<K, V> extends Leaf<K, V> {
  /** The key that was removed. A search for it leads to the node that will absorb this leaf. */
  public final K ownKey;

  Remnant(Leaf<K, V> flat, K ownKey) {
    super(flat.entries, flat.ranks, 0, flat.kind(), false, flat.next(), true);
    this.ownKey = ownKey;
  }
}
