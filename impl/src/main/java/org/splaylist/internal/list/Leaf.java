package org.splaylist.internal.list;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;

/**
 * An immutable sequence of entries in order, and the node that follows them. An entry's
 * <i>place</i> is its position here. {@link Leaves} makes the changed copies, which share the
 * arrays that they can.
 *
 * <p>The arrays hold all but the few <i>recent</i> entries of an {@link AmendedLeaf}.
 *
 * <p>Only its {@link #time} and its link to the {@link #older} leaf change, each once. They serve
 * snapshots, which {@code proofs-notes/snapshots.md} explains.
 */
public sealed class Leaf<K, V> permits AmendedLeaf, Claim, Grave, Remnant {
  private static final VarHandle TIME = Handles.of(MethodHandles.lookup(), "time", Moment.class);
  private static final VarHandle OLDER = Handles.of(MethodHandles.lookup(), "older", Leaf.class);

  /** The head's first leaf. No leaf ever returns to a node, and so this one does not. */
  static final Leaf<?, ?> EMPTY =
      new Leaf<>(new Object[0], new long[0], 0, Kinds.OPAQUE, true, null, false)
          .datedAt(Moment.FIRST);

  /** Each key, followed by its value. */
  final Object[] entries;

  final long[] ranks;

  /** A bit for the place of each recent entry. */
  final int recent;

  /** The kind of all the keys, or {@link Kinds#OPAQUE} if kinds have mixed: see {@link Leaves}. */
  private final byte kind;

  /**
   * Whether this is the head's leaf. A leaf's reference for strings is its node's own key; the head
   * has none, and uses "".
   */
  final boolean ofHead;

  private final @Nullable Node<K, V> next;
  private final boolean frozen;

  /**
   * The kind, or {@link Kinds#OPAQUE} if the leaf is frozen or amended. So one comparison in {@link
   * #valueIfAt} tests all three.
   */
  private final byte plainKind;

  /** From when snapshots see this leaf. It is null until the leaf is dated, and in a claim. */
  volatile @Nullable Moment time;

  /** The leaf that this one replaced, until {@link Versions#keepOlder} has dealt with it. */
  volatile @Nullable Leaf<K, V> older;

  Leaf(
      Object[] entries,
      long[] ranks,
      int recent,
      byte kind,
      boolean ofHead,
      @Nullable Node<K, V> next,
      boolean frozen) {
    this.entries = entries;
    this.ranks = ranks;
    this.recent = recent;
    this.kind = kind;
    this.ofHead = ofHead;
    this.next = next;
    this.frozen = frozen;
    this.plainKind = (frozen || recent != 0) ? Kinds.OPAQUE : kind;
  }

  public final int size() {
    return ranks.length + Integer.bitCount(recent);
  }

  // HotSpot always inlines a method of up to 35 bytes, so the accessors are kept within that.

  @SuppressWarnings("unchecked") // Even elements are keys.
  public final K key(int place) {
    return isRecent(place) ? amended().recentKey(place) : (K) entries[2 * stored(place)];
  }

  public final V value(int place) {
    return isRecent(place) ? amended().recentValue(place) : storedValue(stored(place));
  }

  /** Returns the rank that this leaf keeps for an entry, or its stamp if it has one. */
  public final long rank(int place) {
    return isRecent(place) ? amended().recentRank(place) : ranks[stored(place)];
  }

  /**
   * Returns the name of a tracked entry: its stamp, or else its prefix mixed with the key's
   * identity hash. The prefix alone is not enough, since a later key can have it once this one is
   * removed. Names are part of tracking, which {@code proofs-notes/overview.md} explains.
   */
  public final long name(int place) {
    long rank = rank(place);
    return Stamps.isStamp(kind, rank)
        ? rank
        : rank ^ Long.reverse(System.identityHashCode(key(place)));
  }

  public final byte kind() {
    return kind;
  }

  public final @Nullable Node<K, V> next() {
    return next;
  }

  /**
   * A frozen leaf gives no answer: its entries may be in the absorber's leaf already, and have
   * changed there.
   */
  public final boolean isFrozen() {
    return frozen;
  }

  /** Returns whether this is what is left of a node once it has been merged. */
  public final boolean isBuried() {
    return time == Moment.NEVER;
  }

  /** Returns a copy that shares the arrays, and leads to no node or other leaf. */
  public Leaf<K, V> detached() {
    return new Leaf<>(entries, ranks, 0, kind, ofHead, null, frozen);
  }

  // Time.

  /** Returns the time of a leaf that is dated, or is a claim. */
  final Moment time() {
    Moment dated = time;
    return dated != null ? dated : ((Claim<K, V>) this).since;
  }

  /** Gives a leaf that no other thread can see yet its time. */
  final Leaf<K, V> datedAt(Moment moment) {
    TIME.set(this, moment);
    return this;
  }

  /** Tells a leaf that no other thread can see yet which one it is to replace. */
  final Leaf<K, V> succeeding(Leaf<K, V> replaced) {
    OLDER.set(this, replaced);
    return this;
  }

  /** Gives the leaf this time, unless another thread has dated it. */
  final void date(Moment moment) {
    TIME.compareAndSet(this, (Moment) null, moment);
  }

  /**
   * Drops an older leaf that has the same time as this one. No snapshot sees such a leaf, so a
   * thread does the same whether or not it sees this write, which therefore needs no fence.
   */
  final void dropUnseenOlder() {
    OLDER.set(this, (Leaf<K, V>) null);
  }

  // A leaf with recent entries has at most 32 places, one for each bit. The next two methods shift
  // a long, so that they are right for any place below 64, which the hot-key table may ask about.

  final boolean isRecent(int place) {
    return (Integer.toUnsignedLong(recent) >>> place & 1) != 0;
  }

  final int recentBefore(int place) {
    return Integer.bitCount(recent & (int) ~(-1L << place));
  }

  /** Returns where in the arrays an entry is that is not recent. */
  final int stored(int place) {
    return place - recentBefore(place);
  }

  @SuppressWarnings("unchecked") // Odd elements are values.
  private V storedValue(int index) {
    return (V) entries[2 * index + 1];
  }

  private AmendedLeaf<K, V> amended() {
    return (AmendedLeaf<K, V>) this;
  }

  // Searching.

  /**
   * Returns the value of a key whose rank is exact, if it is at this place and the leaf is neither
   * frozen nor amended. That is the usual case of {@link #holds}, in the fewest steps.
   */
  public final @Nullable V valueIfAt(int place, byte keyKind, long rank) {
    boolean there = plainKind == keyKind && place < ranks.length && ranks[place] == rank;
    return there ? storedValue(place) : null;
  }

  /** Returns whether the key is at this very place, which is below 64 and may be past the end. */
  public final boolean holds(KeyOrder<K> order, int place, Object key, byte keyKind, long rank) {
    if (place >= size()) {
      return false;
    }
    return (kind == keyKind && Kinds.isExact(keyKind, rank))
        ? rank(place) == rank
        : order.compare(key, key(place)) == 0;
  }

  /** Returns whether the key is past the last entry. The leaf must not be empty. */
  public final boolean endsBefore(KeyOrder<K> order, Object key, byte keyKind, long rank) {
    int last = size() - 1;
    long lastRank = rank(last);
    return (kind == keyKind && Kinds.decide(kind, rank, lastRank))
        ? rank > lastRank
        : order.compare(key, key(last)) > 0;
  }

  /** Returns the key's place, or else the complement of the place that it would take. */
  public final int search(KeyOrder<K> order, Object key, byte keyKind, long rank) {
    return search(order, key, keyKind, rank, 0);
  }

  /**
   * As {@link #search(KeyOrder, Object, byte, long)}.
   *
   * @param from the keys before this place are known to be smaller
   */
  public final int search(KeyOrder<K> order, Object key, byte keyKind, long rank, int from) {
    if (kind == keyKind && Kinds.isExact(keyKind, rank)) {
      int place = ranksBelow(rank);
      return place < size() && rank(place) == rank ? place : ~place;
    }
    boolean ranked = kind == keyKind && kind != Kinds.OPAQUE;
    long own = ranked ? rankHere(order, key, rank) : 0;
    int low = from;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      long other = ranked ? rank(middle) : own;
      int side =
          other == own || Stamps.isStamp(kind, other)
              ? order.compare(key, key(middle))
              : Long.compare(own, other);
      if (side == 0) {
        return middle;
      } else if (side < 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return ~low;
  }

  /** Returns what this leaf would keep as the rank of a key of its kind. */
  final long rankHere(KeyOrder<K> order, Object key, long rank) {
    return kind == Kinds.TEXT ? order.rankBeside(key, ofHead ? "" : key(0)) : rank;
  }

  /**
   * Counts the entries with a smaller rank. Each step of the binary search is a conditional move,
   * not a branch that could be mispredicted.
   */
  private int ranksBelow(long rank) {
    long[] sorted = ranks;
    if (sorted.length == 0) {
      return 0;
    }
    int low = 0;
    for (int left = sorted.length; left > 1; left -= left >>> 1) {
      int middle = low + (left >>> 1);
      low = sorted[middle] < rank ? middle : low;
    }
    return low + (sorted[low] < rank ? 1 : 0) + (recent == 0 ? 0 : amended().recentBelow(rank));
  }

  /** Returns the place of the entry with this stamp or rank, or -1. */
  public final int placeOfStamp(long stamp) {
    int place = size() - 1;
    while (place >= 0 && rank(place) != stamp) {
      place--;
    }
    return place;
  }
}
