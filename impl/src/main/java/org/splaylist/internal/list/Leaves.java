package org.splaylist.internal.list;

import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;

/**
 * Makes leaves, and changed copies of them. Nothing here touches shared state.
 *
 * <p>Keys of several kinds, such as dates of two calendars, have ranks that cannot be compared. A
 * leaf in which they meet turns {@link #opaque}. Its copies stay so, even if they are emptied,
 * until the whole map is empty. So an entry that has a stamp keeps it, and whatever merges with its
 * leaf gets a name.
 */
public final class Leaves {
  /** The leaf of every buried node that needs no grave. */
  private static final Leaf<?, ?> GONE = frozen(Leaf.EMPTY).datedAt(Moment.NEVER);

  private Leaves() {}

  /**
   * Makes a leaf of entries whose keys ascend, for a list that has had no snapshot.
   *
   * @param before the map's key before them, if there is one
   * @param next if there are no entries, it must have its leaf already, whose kind this one takes
   */
  public static <K, V> Leaf<K, V> of(
      @Nullable K before,
      List<Map.Entry<K, V>> sorted,
      KeyOrder<K> order,
      LongSupplier stamps,
      @Nullable Node<K, V> next,
      boolean ofHead) {
    Draft<K, V> draft = new Draft<>(sorted.size());
    if (sorted.isEmpty()) {
      return draft
          .finish(next == null ? Kinds.OPAQUE : next.kind(), ofHead, next)
          .datedAt(Moment.FIRST);
    }
    order.beforeFirstInsert(sorted.get(0).getKey());
    byte common = order.kind(sorted.get(0).getKey());
    for (Map.Entry<K, V> entry : sorted) {
      common = order.kind(entry.getKey()) == common ? common : Kinds.OPAQUE;
    }
    K previous = before;
    for (Map.Entry<K, V> entry : sorted) {
      K key = entry.getKey();
      long rank = order.rank(key, common);
      boolean tied =
          common == Kinds.PREFIXED && previous != null && order.rank(previous, common) == rank;
      boolean stamped = common == Kinds.OPAQUE || tied || Stamps.isStamp(common, rank);
      draft.add(key, entry.getValue(), stamped ? Stamps.of(stamps.getAsLong()) : rank);
      previous = key;
    }
    return draft
        .rankText(order, common, 0, ofHead)
        .finish(common, ofHead, next)
        .datedAt(Moment.FIRST);
  }

  public static <K, V> Leaf<K, V> withValue(Leaf<K, V> leaf, int place, V value) {
    Leaf<K, V> flat = flat(leaf);
    Object[] changed = flat == leaf ? leaf.entries.clone() : flat.entries;
    changed[2 * place + 1] = value;
    return new Leaf<>(changed, flat.ranks, 0, leaf.kind(), leaf.ofHead, leaf.next(), false);
  }

  /** Inserts an entry, with its {@link KeyOrder#rank} or a stamp. An opaque key has a stamp. */
  public static <K, V> Leaf<K, V> with(
      LeafList<K, V> list, Leaf<K, V> leaf, int place, K key, V value, byte kind, long rank) {
    if (leaf.kind() != kind) {
      Leaf<K, V> admitting = admitting(list, leaf, kind);
      long kept = admitting.kind() == kind ? rank : Stamps.of(list.newStamp());
      return with(list, admitting, place, key, value, admitting.kind(), kept);
    }
    long kept = leaf.rankHere(list.order, key, rank);
    if (AmendedLeaf.canAmend(leaf)) {
      return AmendedLeaf.with(leaf, place, key, value, kept);
    }
    Draft<K, V> draft = new Draft<>(leaf.size() + 1);
    draft.add(leaf, 0, place);
    draft.add(key, value, kept);
    draft.add(leaf, place, leaf.size());
    return draft.finish(kind, leaf.ofHead, leaf.next());
  }

  /**
   * Returns the same entries in a leaf that can take a key of this kind. An empty map takes the
   * kind of its first key. Any other leaf of another kind turns opaque.
   */
  static <K, V> Leaf<K, V> admitting(LeafList<K, V> list, Leaf<K, V> leaf, byte kind) {
    if (leaf.kind() == kind) {
      return leaf;
    }
    return leaf.size() == 0 && leaf.next() == null ? empty(kind) : opaque(list, leaf);
  }

  /** Makes the leaf of an empty map. */
  static <K, V> Leaf<K, V> empty(byte kind) {
    return new Leaf<>(Leaf.EMPTY.entries, Leaf.EMPTY.ranks, 0, kind, true, null, false);
  }

  /**
   * Returns the same entries in an opaque leaf, which may be the same leaf. Every rank gives way to
   * a new stamp, even one that looks like a stamp, because other keys may have that rank too.
   */
  static <K, V> Leaf<K, V> opaque(LeafList<K, V> list, Leaf<K, V> leaf) {
    if (leaf.kind() == Kinds.OPAQUE) {
      return leaf;
    }
    long[] stamps = new long[leaf.size()];
    for (int place = 0; place < stamps.length; place++) {
      stamps[place] = Stamps.of(list.newStamp());
    }
    return new Leaf<>(
        flat(leaf).entries, stamps, 0, Kinds.OPAQUE, leaf.ofHead, leaf.next(), leaf.isFrozen());
  }

  /** Removes the entries from one place up to another. */
  public static <K, V> Leaf<K, V> without(Leaf<K, V> leaf, int from, int to) {
    if (to - from == leaf.size() && leaf.next() == null) {
      return empty(leaf.kind());
    } else if (from == 0) {
      return Draft.of(leaf, to, leaf.size()).finish(leaf.kind(), leaf.ofHead, leaf.next());
    }
    Draft<K, V> draft = new Draft<>(leaf.size() - (to - from));
    draft.add(leaf, 0, from);
    draft.add(leaf, to, leaf.size());
    return draft.finish(leaf.kind(), leaf.ofHead, leaf.next());
  }

  /** Returns the entries before a place, followed by a blank node that is given the rest. */
  public static <K, V> Leaf<K, V> splitAt(
      KeyOrder<K> order, Leaf<K, V> leaf, int place, Node<K, V> blank) {
    Draft<K, V> left = Draft.of(leaf, 0, place);
    Draft<K, V> right = Draft.of(leaf, place, leaf.size());
    Leaf<K, V> rest =
        right.rankText(order, leaf.kind(), 0, false).finish(leaf.kind(), false, leaf.next());
    return left.finish(leaf.kind(), leaf.ofHead, blank.adopt(order, rest));
  }

  /**
   * Returns the absorber's leaf after a merge: its own entries, and then the frozen node's. The two
   * leaves must be of one kind.
   */
  static <K, V> Leaf<K, V> joined(KeyOrder<K> order, Leaf<K, V> left, Leaf<K, V> right) {
    Draft<K, V> draft = new Draft<>(left.size() + right.size());
    draft.add(left, 0, left.size());
    draft.add(right, 0, right.size());
    return draft
        .rankText(order, right.kind(), left.size(), left.ofHead)
        .finish(right.kind(), left.ofHead, right.next());
  }

  static <K, V> Leaf<K, V> frozen(Leaf<K, V> leaf) {
    Leaf<K, V> flat = flat(leaf);
    return new Leaf<>(flat.entries, flat.ranks, 0, leaf.kind(), false, leaf.next(), true);
  }

  /** Returns the empty leaf that buries a frozen node, once {@code absorber} has its entries. */
  @SuppressWarnings("unchecked") // It holds nothing.
  static <K, V> Leaf<K, V> buried(Leaf<K, V> frozen, Node<K, V> absorber, Leaf<K, V> absorbing) {
    return Stamps.isTracked(frozen.kind())
        ? new Grave<>(frozen, absorber, absorbing).datedAt(Moment.NEVER)
        : (Leaf<K, V>) GONE;
  }

  /** Returns an ordinary leaf with a claim's entries. */
  public static <K, V> Leaf<K, V> unclaimed(Claim<K, V> claim) {
    return new Leaf<>(
        claim.entries, claim.ranks, 0, claim.kind(), claim.ofHead, claim.next(), false);
  }

  /**
   * Returns each key followed by its value. The array may be the leaf's, and must not be changed.
   */
  public static Object[] entries(Leaf<?, ?> leaf) {
    if (leaf.recent == 0) {
      return leaf.entries;
    }
    Object[] entries = new Object[2 * leaf.size()];
    for (int place = 0; place < leaf.size(); place++) {
      entries[2 * place] = leaf.key(place);
      entries[2 * place + 1] = leaf.value(place);
    }
    return entries;
  }

  /** Returns the same entries with none recent, which may be the same leaf. */
  public static <K, V> Leaf<K, V> flat(Leaf<K, V> leaf) {
    return leaf.recent == 0 ? leaf : without(leaf, 0, 0);
  }
}
