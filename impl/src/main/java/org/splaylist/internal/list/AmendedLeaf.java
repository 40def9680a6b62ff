package org.splaylist.internal.list;

/**
 * A leaf that shares the arrays of an earlier one, and keeps up to three recent entries beside
 * them, in order. So most inserts allocate only this object, and copy no array.
 */
final class AmendedLeaf<K, V> extends Leaf<K, V> {
  private static final int ROOM = 3;

  /**
   * Smaller leaves are not amended, because their unused room would cost too much memory for each
   * entry. The list's last leaf is exempt, unless it is the head's: appends go there.
   */
  private static final int MIN_SIZE = 17;

  private final K key0;
  private final K key1;
  private final K key2;
  private final V value0;
  private final V value1;
  private final V value2;
  private final long rank0;
  private final long rank1;
  private final long rank2;

  static boolean canAmend(Leaf<?, ?> leaf) {
    int size = leaf.size();
    boolean takesAppends = leaf.next() == null && !leaf.ofHead;
    return Integer.bitCount(leaf.recent) < ROOM
        && (size >= MIN_SIZE || takesAppends)
        && size < Integer.SIZE;
  }

  /**
   * Copies a leaf, with one more recent entry. Unused fields repeat an entry, with the greatest
   * rank, so that {@link #recentBelow} never counts them.
   */
  AmendedLeaf(Leaf<K, V> leaf, int place, K key, V value, long rank) {
    super(
        leaf.entries,
        leaf.ranks,
        withBit(leaf.recent, place),
        leaf.kind(),
        leaf.ofHead,
        leaf.next(),
        false);
    int own = leaf.recentBefore(place);
    AmendedLeaf<K, V> old = leaf instanceof AmendedLeaf<K, V> amended ? amended : null;
    if (old == null) {
      key0 = key1 = key2 = key;
      value0 = value1 = value2 = value;
      rank0 = rank;
      rank1 = rank2 = Long.MAX_VALUE;
      return;
    }
    key0 = own == 0 ? key : old.key0;
    value0 = own == 0 ? value : old.value0;
    rank0 = own == 0 ? rank : old.rank0;
    key1 = own == 1 ? key : own == 0 ? old.key0 : old.key1;
    value1 = own == 1 ? value : own == 0 ? old.value0 : old.value1;
    rank1 = own == 1 ? rank : own == 0 ? old.rank0 : old.rank1;
    key2 = own == 2 ? key : old.key1;
    value2 = own == 2 ? value : old.value1;
    rank2 = own == 2 ? rank : old.rank1;
  }

  private AmendedLeaf(AmendedLeaf<K, V> leaf) {
    super(leaf.entries, leaf.ranks, leaf.recent, leaf.kind(), leaf.ofHead, null, false);
    key0 = leaf.key0;
    key1 = leaf.key1;
    key2 = leaf.key2;
    value0 = leaf.value0;
    value1 = leaf.value1;
    value2 = leaf.value2;
    rank0 = leaf.rank0;
    rank1 = leaf.rank1;
    rank2 = leaf.rank2;
  }

  @Override
  public Leaf<K, V> detached() {
    return new AmendedLeaf<>(this);
  }

  /** Inserts a set bit at a place, and moves the bits from there on up by one. */
  private static int withBit(int bits, int place) {
    int above = bits & (-1 << place);
    return (bits - above) | (1 << place) | (above << 1);
  }

  K recentKey(int place) {
    int which = recentBefore(place);
    return which == 0 ? key0 : which == 1 ? key1 : key2;
  }

  V recentValue(int place) {
    int which = recentBefore(place);
    return which == 0 ? value0 : which == 1 ? value1 : value2;
  }

  long recentRank(int place) {
    int which = recentBefore(place);
    return which == 0 ? rank0 : which == 1 ? rank1 : rank2;
  }

  int recentBelow(long rank) {
    return (rank0 < rank ? 1 : 0) + (rank1 < rank ? 1 : 0) + (rank2 < rank ? 1 : 0);
  }
}
