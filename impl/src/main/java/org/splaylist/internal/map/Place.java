package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/** Where a search ended: an entry or a gap in a leaf that was its node's, and not frozen. */
@SuppressWarnings("NullAway.Init") // A search fills it in before anything reads it.
class Place<K, V> {
  Node<K, V> node;
  Leaf<K, V> leaf;

  /** The entry's place. For a gap, the complement of the place that a new entry would take. */
  int place;

  final void set(Node<K, V> newNode, Leaf<K, V> newLeaf, int newPlace) {
    node = newNode;
    leaf = newLeaf;
    place = newPlace;
  }

  /** Sets {@code out}, unless it is null: a read that wants only its answer allocates no place. */
  static <K, V> void report(
      @Nullable Place<K, V> out, Node<K, V> node, Leaf<K, V> leaf, int place) {
    if (out != null) {
      out.set(node, leaf, place);
    }
  }

  public final boolean hasEntry() {
    return place >= 0;
  }

  public final K key() {
    return leaf.key(place);
  }

  public final V value() {
    return leaf.value(place);
  }

  /**
   * Moves to the same entry, or to the gap between the same two entries, in the node's present
   * leaf. It goes by stamps, so a write with a slow comparator need not compare again, and lose
   * again, each time a nearby key changes. Returns false if the caller must search instead.
   *
   * <p>This is part of tracking, which {@code proofs-notes/overview.md} explains.
   */
  final boolean tryCarryOver() {
    Leaf<K, V> present = node.leaf();
    if (present.isFrozen() || leaf.kind() != Kinds.OPAQUE || leaf.size() == 0) {
      return false;
    }
    int carried;
    if (hasEntry()) {
      carried = present.placeOfStamp(leaf.rank(place));
      if (carried < 0) {
        return false;
      }
    } else {
      int gap = ~place;
      int same = gap == 0 ? 0 : present.placeOfStamp(leaf.rank(gap - 1)) + 1;
      boolean sameEnd =
          gap == leaf.size()
              ? same == present.size() && present.next() == leaf.next()
              : same < present.size() && present.rank(same) == leaf.rank(gap);
      if (!sameEnd || (gap > 0 && same == 0)) {
        return false;
      }
      carried = ~same;
    }
    set(node, present, carried);
    return true;
  }
}
