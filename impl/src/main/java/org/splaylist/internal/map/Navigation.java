package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/** Finds the entry that is nearest to a key on one side, or at one end of the map. */
final class Navigation {
  private Navigation() {}

  /**
   * Returns the key that stood in {@code relation}, which is not equality, to the given one at one
   * instant of this call. A null key is beyond every other.
   *
   * @param counts whether the search may be sampled as a hit
   * @param out receives that entry, with the value that it had at that instant; or else a gap
   */
  @SuppressWarnings("unchecked") // A search that is not exact returns a key.
  static <K, V> @Nullable K near(
      SplayList<K, V> list,
      @Nullable Object key,
      Relation relation,
      boolean counts,
      @Nullable Place<K, V> out) {
    if (key == null) {
      return relation.looksBelow() ? Search.last(list, out) : first(list, out);
    }
    byte kind = list.order.kind(key);
    return (K)
        Search.seek(
            list,
            key,
            kind,
            list.order.rank(key, kind),
            relation,
            counts ? Access.COUNTED : Access.QUIET,
            out);
  }

  /**
   * As {@link #near}, but the answer is the comparator's even if the user's prefix for the key is
   * wrong. A view starts here, so that it never shows, changes or removes an entry outside its
   * range.
   */
  @SuppressWarnings("unchecked") // A search that is not exact returns a key.
  static <K, V> @Nullable K nearByComparator(
      SplayList<K, V> list,
      @Nullable Object key,
      Relation relation,
      boolean counts,
      Place<K, V> out) {
    K found = near(list, key, relation, counts, out);
    if (key == null || list.order.ownPrefix() == null) {
      return found;
    }
    boolean confirmed =
        (found == null || relation.accepts(list.order.compare(key, found)))
            && isNearest(list, key, relation, out);
    return confirmed
        ? found
        : (K) Search.seek(list, key, Kinds.OPAQUE, 0, relation, Access.QUIET, out);
  }

  /** Returns whether the adjacent entry towards the key is known to be on the unwanted side. */
  private static <K, V> boolean isNearest(
      SplayList<K, V> list, Object key, Relation relation, Place<K, V> at) {
    int nearer = relation.looksBelow() ? at.place + 1 : (at.hasEntry() ? at.place : ~at.place) - 1;
    if (nearer < 0) {
      return at.node == list.head;
    }
    Node<K, V> next = at.leaf.next();
    K other = nearer < at.leaf.size() ? at.leaf.key(nearer) : next == null ? null : next.key();
    return other == null ? next == null : !relation.accepts(list.order.compare(key, other));
  }

  private static <K, V> @Nullable K first(SplayList<K, V> list, @Nullable Place<K, V> out) {
    while (true) {
      Leaf<K, V> leaf = list.leafOf(list.head);
      K first = keyFrom(list, list.head, leaf, 0, out);
      if (first != null || leaf.next() == null) {
        return first;
      }
    }
  }

  /**
   * Returns the key at a place, or the next node's if the place is past the leaf's end. If the leaf
   * is the list's last, null means that there is no such key. Otherwise null means that the list
   * has changed, and the caller must look again.
   */
  static <K, V> @Nullable K keyFrom(
      SplayList<K, V> list,
      Node<K, V> node,
      Leaf<K, V> leaf,
      int place,
      @Nullable Place<K, V> out) {
    Node<K, V> next = leaf.next();
    if (place < leaf.size() || next == null) {
      return keyAt(node, leaf, place < leaf.size() ? place : ~place, out);
    }
    Leaf<K, V> following =
        list.leafOf(next); // The linearization point, if the first leaf is unchanged.
    if (following.isFrozen()) {
      Writes.merge(list, node, leaf, next);
      return null;
    }
    return list.leafOf(node) == leaf ? keyAt(next, following, 0, out) : null;
  }

  static <K, V> @Nullable K keyAt(
      Node<K, V> node, Leaf<K, V> leaf, int place, @Nullable Place<K, V> out) {
    Place.report(out, node, leaf, place);
    return place < 0 ? null : leaf.key(place);
  }
}
