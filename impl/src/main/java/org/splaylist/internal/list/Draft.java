package org.splaylist.internal.list;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;

/** The arrays of a new leaf, which are filled from the left. */
final class Draft<K, V> {
  private final Object[] entries;
  private final long[] ranks;
  private int size;

  Draft(int capacity) {
    this(new long[capacity], new Object[2 * capacity], 0);
  }

  private Draft(long[] ranks, Object[] entries, int size) {
    this.ranks = ranks;
    this.entries = entries;
    this.size = size;
  }

  /**
   * Copies the entries between two places. With no recent entries it uses {@code copyOfRange},
   * which need not zero the new arrays first.
   */
  static <K, V> Draft<K, V> of(Leaf<K, V> leaf, int from, int to) {
    if (leaf.recent == 0) {
      return new Draft<>(
          Arrays.copyOfRange(leaf.ranks, from, to),
          Arrays.copyOfRange(leaf.entries, 2 * from, 2 * to),
          to - from);
    }
    Draft<K, V> draft = new Draft<>(to - from);
    draft.add(leaf, from, to);
    return draft;
  }

  /** Copies all of a leaf that has no recent entries, for changes of values alone. */
  static <K, V> Draft<K, V> sharingRanks(Leaf<K, V> flat) {
    return new Draft<>(flat.ranks, flat.entries.clone(), flat.size());
  }

  /** Changes the value of the entry that is so far from the end, where 1 is the last. */
  void setValue(int fromEnd, V value) {
    entries[2 * (size - fromEnd) + 1] = value;
  }

  void add(K key, V value, long rank) {
    entries[2 * size] = key;
    entries[2 * size + 1] = value;
    ranks[size++] = rank;
  }

  void add(Leaf<K, V> leaf, int from, int to) {
    int place = from;
    for (int bits = leaf.recent; bits != 0; bits &= bits - 1) {
      int recent = Integer.numberOfTrailingZeros(bits);
      if (recent >= from && recent < to) {
        addStored(leaf, place, recent);
        add(leaf.key(recent), leaf.value(recent), leaf.rank(recent));
        place = recent + 1;
      }
    }
    addStored(leaf, place, to);
  }

  private void addStored(Leaf<K, V> leaf, int from, int to) {
    if (from < to) {
      int stored = leaf.stored(from);
      System.arraycopy(leaf.ranks, stored, ranks, size, to - from);
      System.arraycopy(leaf.entries, 2 * stored, entries, 2 * size, 2 * (to - from));
      size += to - from;
    }
  }

  /** Ranks strings again from a place on, because in another node they have another reference. */
  Draft<K, V> rankText(KeyOrder<K> order, byte kind, int from, boolean ofHead) {
    for (int place = from; kind == Kinds.TEXT && place < size; place++) {
      ranks[place] = order.rankBeside(entries[2 * place], ofHead ? "" : entries[0]);
    }
    return this;
  }

  Leaf<K, V> finish(byte kind, boolean ofHead, @Nullable Node<K, V> next) {
    return new Leaf<>(entries, ranks, 0, kind, ofHead, next, false);
  }
}
