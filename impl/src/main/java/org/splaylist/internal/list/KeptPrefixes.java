package org.splaylist.internal.list;

import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;

/** Checks the prefixes that a list keeps, which may have been taken from unfinished keys. */
public final class KeptPrefixes {
  private KeptPrefixes() {}

  /**
   * Returns whether each kept prefix is still its key's, and no key has a smaller one than the key
   * before it. The list's order must have a prefix.
   *
   * <p>Another thread may remove a key and change it meanwhile. So a leaf counts only if it is
   * still its node's once its keys have been read.
   */
  public static <K, V> boolean areCurrent(LeafList<K, V> list) {
    long least = Long.MIN_VALUE;
    for (Node<K, V> node = list.head; node != null; ) {
      Leaf<K, V> leaf = list.leafOf(node);
      boolean current = true;
      long previous = least;
      for (int place = 0; place < leaf.size(); place++) {
        long prefix = list.order.rank(leaf.key(place), Kinds.PREFIXED);
        long kept = leaf.rank(place);
        current &=
            prefix >= previous
                && (kept == prefix || Stamps.isStamp(Kinds.PREFIXED, kept))
                && (place > 0 || node == list.head || node.rank() == prefix);
        previous = prefix;
      }
      if (!leaf.isFrozen() && list.leafOf(node) == leaf) {
        if (!current) {
          return false;
        }
        least = previous;
      }
      node = leaf.next();
    }
    return true;
  }
}
