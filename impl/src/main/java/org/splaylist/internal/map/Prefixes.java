package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * Checks a user's prefix against the comparator. A new key is checked against the keys on both
 * sides of its gap, so the map stays in the comparator's order whatever the prefix does.
 */
final class Prefixes {
  static final byte UNCHECKED = -2;

  /** A key's prefix is not in the comparator's order. */
  static final int CONTRADICTS = -1;

  /**
   * The prefix is in order, but an adjacent key shares it or it looks like a stamp. So the entry
   * needs a stamp: see {@link Stamps}.
   */
  static final int SHARED = 0;

  /** The prefix is in order, and no other key has it. */
  static final int UNIQUE = 1;

  private Prefixes() {}

  /** Returns how a key with this prefix fits between two others, either of which may be missing. */
  static <K> int fit(KeyOrder<K> order, @Nullable K before, K key, long rank, @Nullable K after) {
    int fit = Stamps.isStamp(Kinds.PREFIXED, rank) ? SHARED : UNIQUE;
    if (before != null) {
      int side = Long.compare(rank, order.rank(before, Kinds.PREFIXED));
      fit = Math.min(fit, order.compare(key, before) > 0 ? Integer.signum(side) : CONTRADICTS);
    }
    if (after != null) {
      int side = Long.compare(order.rank(after, Kinds.PREFIXED), rank);
      fit = Math.min(fit, order.compare(key, after) < 0 ? Integer.signum(side) : CONTRADICTS);
    }
    return fit;
  }

  /** As {@link #fit}, for a prefix of the library's own. It loads only keys that have stamps. */
  static <K> int fitTrusted(KeyOrder<K> order, Leaf<K, ?> leaf, int gap, long rank) {
    Node<K, ?> next = leaf.next();
    boolean shared =
        Stamps.isStamp(Kinds.PREFIXED, rank)
            || (gap > 0 && prefixAt(order, leaf, gap - 1) == rank)
            || (gap < leaf.size()
                ? prefixAt(order, leaf, gap) == rank
                : next != null && next.rank() == rank);
    return shared ? SHARED : UNIQUE;
  }

  private static <K> long prefixAt(KeyOrder<K> order, Leaf<K, ?> leaf, int place) {
    long kept = leaf.rank(place);
    return Stamps.isStamp(Kinds.PREFIXED, kept)
        ? order.rank(leaf.key(place), Kinds.PREFIXED)
        : kept;
  }

  /** The message shows no key, which may be large or secret. */
  static IllegalArgumentException contradiction(long prefix) {
    return new IllegalArgumentException(
        "the key prefix contradicts the map's order near prefix "
            + prefix
            + ": equal keys must have equal prefixes, and a later key must not have a smaller one");
  }
}
