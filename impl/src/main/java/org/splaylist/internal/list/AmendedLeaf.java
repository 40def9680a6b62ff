package org.splaylist.internal.list;

import org.jspecify.annotations.Nullable;

/**
 * A leaf that shares the arrays of an earlier one, and keeps up to three recent entries beside
 * them, in order. So most inserts allocate only this object, and copy no array. This class has room
 * for one, and each subclass for one more.
 *
 * <p>Each constructor copies the recent entries of {@code leaf}, and puts a new one among them at
 * the position {@code own}. If that is {@link #ROOM}, there is no new entry.
 */
sealed class AmendedLeaf<K, V> extends Leaf<K, V> {
  private static final int ROOM = 3;

  /**
   * Smaller leaves are not amended, because the larger object would cost too much memory for each
   * entry. The list's last leaf is exempt, unless it is the head's: appends go there.
   */
  private static final int MIN_SIZE = 14;

  private final K key0;
  private final V value0;
  private final long rank0;

  private AmendedLeaf(
      Leaf<K, V> leaf, int recent, @Nullable Node<K, V> next, int own, K key, V value, long rank) {
    super(leaf.entries, leaf.ranks, recent, leaf.kind(), leaf.ofHead, next, false);
    key0 = own == 0 ? key : one(leaf).key0;
    value0 = own == 0 ? value : one(leaf).value0;
    rank0 = own == 0 ? rank : one(leaf).rank0;
  }

  private static sealed class Two<K, V> extends AmendedLeaf<K, V> {
    private final K key1;
    private final V value1;
    private final long rank1;

    Two(
        Leaf<K, V> leaf,
        int recent,
        @Nullable Node<K, V> next,
        int own,
        K key,
        V value,
        long rank) {
      super(leaf, recent, next, own, key, value, rank);
      key1 = own == 1 ? key : own == 0 ? one(leaf).key0 : two(leaf).key1;
      value1 = own == 1 ? value : own == 0 ? one(leaf).value0 : two(leaf).value1;
      rank1 = own == 1 ? rank : own == 0 ? one(leaf).rank0 : two(leaf).rank1;
    }
  }

  private static final class Three<K, V> extends Two<K, V> {
    private final K key2;
    private final V value2;
    private final long rank2;

    Three(
        Leaf<K, V> leaf,
        int recent,
        @Nullable Node<K, V> next,
        int own,
        K key,
        V value,
        long rank) {
      super(leaf, recent, next, own, key, value, rank);
      key2 = own == 2 ? key : own < 2 ? two(leaf).key1 : three(leaf).key2;
      value2 = own == 2 ? value : own < 2 ? two(leaf).value1 : three(leaf).value2;
      rank2 = own == 2 ? rank : own < 2 ? two(leaf).rank1 : three(leaf).rank2;
    }
  }

  private static <K, V> AmendedLeaf<K, V> one(Leaf<K, V> leaf) {
    return (AmendedLeaf<K, V>) leaf;
  }

  private static <K, V> Two<K, V> two(Leaf<K, V> leaf) {
    return (Two<K, V>) leaf;
  }

  private static <K, V> Three<K, V> three(Leaf<K, V> leaf) {
    return (Three<K, V>) leaf;
  }

  static boolean canAmend(Leaf<?, ?> leaf) {
    int size = leaf.size();
    boolean takesAppends = leaf.next() == null && !leaf.ofHead;
    return Integer.bitCount(leaf.recent) < ROOM
        && (size >= MIN_SIZE || takesAppends)
        && size < Integer.SIZE;
  }

  /** Copies a leaf, with one more recent entry. */
  static <K, V> Leaf<K, V> with(Leaf<K, V> leaf, int place, K key, V value, long rank) {
    int recent = withBit(leaf.recent, place);
    return of(leaf, recent, leaf.next(), leaf.recentBefore(place), key, value, rank);
  }

  @Override
  public final Leaf<K, V> detached() {
    return of(this, recent, null, ROOM, key0, value0, rank0);
  }

  private static <K, V> Leaf<K, V> of(
      Leaf<K, V> leaf, int recent, @Nullable Node<K, V> next, int own, K key, V value, long rank) {
    return switch (Integer.bitCount(recent)) {
      case 1 -> new AmendedLeaf<>(leaf, recent, next, own, key, value, rank);
      case 2 -> new Two<>(leaf, recent, next, own, key, value, rank);
      default -> new Three<>(leaf, recent, next, own, key, value, rank);
    };
  }

  /** Inserts a set bit at a place, and moves the bits from there on up by one. */
  private static int withBit(int bits, int place) {
    int above = bits & (-1 << place);
    return (bits - above) | (1 << place) | (above << 1);
  }

  final K recentKey(int place) {
    int which = recentBefore(place);
    return which == 0 ? key0 : which == 1 ? two(this).key1 : three(this).key2;
  }

  final V recentValue(int place) {
    int which = recentBefore(place);
    return which == 0 ? value0 : which == 1 ? two(this).value1 : three(this).value2;
  }

  final long recentRank(int place) {
    int which = recentBefore(place);
    return which == 0 ? rank0 : which == 1 ? two(this).rank1 : three(this).rank2;
  }

  final int recentBelow(long rank) {
    int count = Integer.bitCount(recent);
    long rank1 = count > 1 ? two(this).rank1 : Long.MAX_VALUE;
    long rank2 = count > 2 ? three(this).rank2 : Long.MAX_VALUE;
    return (rank0 < rank ? 1 : 0) + (rank1 < rank ? 1 : 0) + (rank2 < rank ? 1 : 0);
  }
}
