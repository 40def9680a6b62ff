package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * Finds a given key, for a read or for a write. Three shortcuts spare it the {@link Search}: the
 * map has one leaf, a write's key is past the map's end, or the hot-key table has it. Each only
 * suggests a node, and the answer comes from one read of that node's leaf, as a search's does.
 */
final class Lookup {
  private Lookup() {}

  /**
   * Returns the key's value, or null. Finding the key may count as a hit.
   *
   * @param out null for a read. A write gets the entry or the gap there
   */
  static <K, V> @Nullable V find(SplayList<K, V> list, Object key, @Nullable Place<K, V> out) {
    byte kind = list.order.kind(key);
    long rank = list.order.rank(key, kind);
    Hints<K, V> hints = list.hints;
    if (hints == null) {
      return findInOnlyLeaf(list, key, kind, rank, out);
    } else if (out != null && isAppend(list, hints.last, key, kind, rank, out)) {
      return null;
    }
    HotKeyTable<K, V> table = hints.table;
    V hot = table == null ? null : table.find(list, key, kind, rank, out);
    if (hot == null) {
      return seekValue(list, key, kind, rank, Access.COUNTED, out);
    }
    // A sample repeats the lookup as a search, which counts the hit. Counting it here would make
    // this method too large to be inlined.
    return hints.coin.samplesTableHit()
        ? seekValue(list, key, kind, rank, Access.SAMPLED, out)
        : hot;
  }

  /** Looks in a map with no hints. It has one leaf, unless a new node has yet to join. */
  private static <K, V> @Nullable V findInOnlyLeaf(
      SplayList<K, V> list, Object key, byte kind, long rank, @Nullable Place<K, V> out) {
    Leaf<K, V> leaf = list.leafOf(list.head); // The linearization point.
    if (leaf.next() != null) {
      return seekValue(list, key, kind, rank, Access.COUNTED, out);
    }
    int place = leaf.search(list.order, key, kind, rank);
    Place.report(out, list.head, leaf, place);
    return place < 0 ? null : leaf.value(place);
  }

  /** Gives {@code out} the gap at the map's end, if the key is past it. That needs no search. */
  private static <K, V> boolean isAppend(
      SplayList<K, V> list, Node<K, V> last, Object key, byte kind, long rank, Place<K, V> out) {
    Leaf<K, V> leaf = list.leafOf(last); // The linearization point.
    // A node that is not indexed is left to the search, which joins it.
    if (leaf.next() != null
        || leaf.isFrozen()
        || !last.isIndexed()
        || !leaf.endsBefore(list.order, key, kind, rank)) {
      return false;
    }
    out.set(last, leaf, ~leaf.size());
    return true;
  }

  /** Returns the key's value, or null, by a search that is never sampled. */
  static <K, V> @Nullable V findQuietly(SplayList<K, V> list, Object key, Place<K, V> out) {
    byte kind = list.order.kind(key);
    return seekValue(list, key, kind, list.order.rank(key, kind), Access.QUIET, out);
  }

  /** Gives {@code out} the key's entry or gap. It is never sampled, and trusts no prefix. */
  static <K, V> void findByComparator(SplayList<K, V> list, Object key, Place<K, V> out) {
    byte kind = list.order.trustedKind(key);
    seekValue(list, key, kind, list.order.rank(key, kind), Access.QUIET, out);
  }

  @SuppressWarnings("unchecked") // An exact search returns a value.
  private static <K, V> @Nullable V seekValue(
      SplayList<K, V> list,
      Object key,
      byte kind,
      long rank,
      Access access,
      @Nullable Place<K, V> out) {
    return (V) Search.seek(list, key, kind, rank, Relation.EQUAL, access, out);
  }
}
