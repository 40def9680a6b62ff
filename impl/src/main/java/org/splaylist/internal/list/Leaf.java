package org.splaylist.internal.list;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;

/**
 * An immutable run of entries in order, and the node that follows them. An entry's <i>place</i> is
 * its position here. Every change makes a new leaf, which shares the arrays that it leaves alone.
 *
 * <p>A key with no rank has a random <i>stamp</i> in its stead, drawn when it is inserted. The
 * stamp tells one insertion from any other, even of the same object: see {@link Grave}.
 */
public final class Leaf<K, V> {
  private static final Object[] NO_ENTRIES = {};
  private static final Leaf<?, ?> EMPTY =
      new Leaf<>(NO_ENTRIES, new long[0], KeyOrder.OPAQUE, null);
  private static final Leaf<?, ?> GONE = EMPTY.frozen();

  /** Each key, followed by its value. */
  private final Object[] entries;

  private final long[] ranks;

  /** The kind of all the keys, or {@link KeyOrder#OPAQUE} if they differ. */
  private final byte kind;

  private final @Nullable Node<K, V> next;
  private final boolean frozen;
  private final @Nullable Grave<K, V> grave;

  private Leaf(Object[] entries, long[] ranks, byte kind, @Nullable Node<K, V> next) {
    this(entries, ranks, kind, next, false, null);
  }

  private Leaf(
      Object[] entries,
      long[] ranks,
      byte kind,
      @Nullable Node<K, V> next,
      boolean frozen,
      @Nullable Grave<K, V> grave) {
    this.entries = entries;
    this.ranks = ranks;
    this.kind = kind;
    this.next = next;
    this.frozen = frozen;
    this.grave = grave;
  }

  /** Returns the leaf of an empty map's head. */
  @SuppressWarnings("unchecked") // It holds nothing.
  static <K, V> Leaf<K, V> empty() {
    return (Leaf<K, V>) EMPTY;
  }

  /** Makes a leaf of entries whose keys ascend. */
  public static <K, V> Leaf<K, V> of(
      List<Map.Entry<K, V>> sorted,
      KeyOrder<K> order,
      LongSupplier stamps,
      @Nullable Node<K, V> next) {
    Object[] entries = new Object[2 * sorted.size()];
    long[] ranks = new long[sorted.size()];
    byte common = KeyOrder.OPAQUE;
    for (int place = 0; place < ranks.length; place++) {
      K key = sorted.get(place).getKey();
      byte kind = order.kind(key);
      entries[2 * place] = key;
      entries[2 * place + 1] = sorted.get(place).getValue();
      ranks[place] = kind == KeyOrder.OPAQUE ? stamps.getAsLong() : KeyOrder.rank(key, kind);
      common = place == 0 || kind == common ? kind : KeyOrder.OPAQUE;
    }
    return new Leaf<>(entries, ranks, common, next);
  }

  public int size() {
    return ranks.length;
  }

  @SuppressWarnings("unchecked") // Even slots hold keys.
  public K key(int place) {
    return (K) entries[2 * place];
  }

  @SuppressWarnings("unchecked") // Odd slots hold values.
  public V value(int place) {
    return (V) entries[2 * place + 1];
  }

  /** Returns the key's rank, or its stamp if the leaf is opaque. */
  public long rank(int place) {
    return ranks[place];
  }

  public byte kind() {
    return kind;
  }

  public @Nullable Node<K, V> next() {
    return next;
  }

  /** A frozen leaf gives no answer: its entries may be in its predecessor's leaf already. */
  public boolean isFrozen() {
    return frozen;
  }

  /** Returns what an opaque leaf left behind, if its merge is over. */
  public @Nullable Grave<K, V> grave() {
    return grave;
  }

  // Searching.

  /** Returns whether this very place, which may be past the end, has a key that has a rank. */
  public boolean holds(int place, Object key, byte keyKind, long rank) {
    return place < ranks.length
        && ranks[place] == rank
        && kind == keyKind
        && (KeyOrder.isExact(keyKind) || key.equals(key(place)));
  }

  /**
   * Returns the key's place, or else the complement of the place that it would take.
   *
   * @param from the keys before this place are known to be smaller
   */
  public int search(KeyOrder<K> order, Object key, byte keyKind, long rank, int from) {
    if (kind == keyKind && KeyOrder.isExact(keyKind)) {
      return searchRanks(rank);
    }
    int low = from;
    int high = ranks.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int side = order.compare(key, keyKind, rank, key(middle), kind, ranks[middle]);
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

  /** Each step is a conditional move, not a branch that could be mispredicted. */
  private int searchRanks(long rank) {
    long[] sorted = ranks;
    if (sorted.length == 0) {
      return ~0;
    }
    int low = 0;
    for (int left = sorted.length; left > 1; left -= left >>> 1) {
      int middle = low + (left >>> 1);
      low = sorted[middle] <= rank ? middle : low;
    }
    long nearest = sorted[low];
    return nearest == rank ? low : ~(nearest < rank ? low + 1 : low);
  }

  /** Returns the place of the entry with this stamp, or -1. */
  public int placeOfStamp(long stamp) {
    int place = ranks.length - 1;
    while (place >= 0 && ranks[place] != stamp) {
      place--;
    }
    return place;
  }

  // Changed copies.

  public Leaf<K, V> withValue(int place, V value) {
    Object[] changed = entries.clone();
    changed[2 * place + 1] = value;
    return new Leaf<>(changed, ranks, kind, next);
  }

  public Leaf<K, V> with(int place, K key, V value, byte keyKind, long rank) {
    int after = ranks.length - place;
    long[] moreRanks = Arrays.copyOf(ranks, ranks.length + 1);
    System.arraycopy(ranks, place, moreRanks, place + 1, after);
    moreRanks[place] = rank;
    Object[] more = Arrays.copyOf(entries, entries.length + 2);
    System.arraycopy(entries, 2 * place, more, 2 * place + 2, 2 * after);
    more[2 * place] = key;
    more[2 * place + 1] = value;
    return new Leaf<>(more, moreRanks, kindWith(keyKind), next);
  }

  public Leaf<K, V> without(int place) {
    int after = ranks.length - place - 1;
    long[] fewerRanks = Arrays.copyOf(ranks, ranks.length - 1);
    System.arraycopy(ranks, place + 1, fewerRanks, place, after);
    Object[] fewer = Arrays.copyOf(entries, entries.length - 2);
    System.arraycopy(entries, 2 * place + 2, fewer, 2 * place, 2 * after);
    return new Leaf<>(fewer, fewerRanks, kind, next);
  }

  public Leaf<K, V> emptied() {
    return slice(0, 0, next);
  }

  /** Returns the entries before a place, followed by a new node that holds the rest. */
  public Leaf<K, V> splitAt(int place) {
    return slice(0, place, new Node<>(slice(place, ranks.length, next)));
  }

  private Leaf<K, V> slice(int from, int to, @Nullable Node<K, V> following) {
    return new Leaf<>(
        Arrays.copyOfRange(entries, 2 * from, 2 * to),
        Arrays.copyOfRange(ranks, from, to),
        kind,
        following);
  }

  Leaf<K, V> followedBy(Leaf<K, V> right) {
    long[] allRanks = Arrays.copyOf(ranks, ranks.length + right.ranks.length);
    System.arraycopy(right.ranks, 0, allRanks, ranks.length, right.ranks.length);
    Object[] all = Arrays.copyOf(entries, entries.length + right.entries.length);
    System.arraycopy(right.entries, 0, all, entries.length, right.entries.length);
    return new Leaf<>(all, allRanks, kindWith(right.kind), right.next);
  }

  private byte kindWith(byte added) {
    return ranks.length == 0 || kind == added ? added : KeyOrder.OPAQUE;
  }

  Leaf<K, V> frozen() {
    return new Leaf<>(entries, ranks, kind, next, true, null);
  }

  /** Returns the empty leaf that takes this one's place once {@code absorber} has its entries. */
  @SuppressWarnings("unchecked") // It holds nothing.
  Leaf<K, V> buried(Node<K, V> absorber, Leaf<K, V> absorbing) {
    if (kind != KeyOrder.OPAQUE) {
      return (Leaf<K, V>) GONE;
    }
    Grave<K, V> left = new Grave<>(absorber, absorbing.ranks, ranks, next);
    return new Leaf<>(NO_ENTRIES, EMPTY.ranks, kind, null, true, left);
  }
}
