package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.PrefixWatch;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/** Where a search ended: an entry or a gap in a leaf that was its node's, and not frozen. */
@SuppressWarnings("NullAway.Init") // A search fills it in before anything reads it.
class Place<K, V> {
  Node<K, V> node;
  Leaf<K, V> leaf;

  /** The entry's place. For a gap, the complement of the place that a new entry would take. */
  int place;

  /** How an insert's prefix fits this gap, as {@link Prefixes} has it. A retry may keep it. */
  byte fit = Prefixes.UNCHECKED;

  /** For a write that has lost a race: the watch on its prefix, from before its last search. */
  @Nullable PrefixWatch watch;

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
}
