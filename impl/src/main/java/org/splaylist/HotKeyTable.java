package org.splaylist;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Hot entries by hash, so that an exact lookup can skip the search. Sampled hits fill it, and the
 * entry with more hits wins a slot. It is a hint: a slot answers only with a live, equal entry.
 *
 * <p>It holds only keys that have a rank, and so never calls a user's {@code hashCode}.
 */
final class HotKeyTable<K, V> {
  private static final int MAX_SLOTS = 1 << 18;
  private static final int SLOTS_PER_KEY = 4;

  /** The table is dropped once it has this many slots for each indexed key. */
  private static final int SPARSE = 4 * SLOTS_PER_KEY;

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Node[].class);

  /** Null until the first sampled hit. A table of another size starts empty: nothing is copied. */
  volatile Node<?, ?> @Nullable [] slots;

  /** Returns the entry for a key, if it is here and was live during this call. */
  @Nullable Node<K, V> find(Object key, byte kind, long rank) {
    Node<?, ?>[] table = slots;
    if (table == null || kind == KeyOrder.OPAQUE) {
      return null;
    }
    Node<K, V> entry = getVolatile(table, slot(table, key, kind, rank));
    boolean equal =
        entry != null
            && entry.rank == rank
            && entry.kind == kind
            && (kind != KeyOrder.STRING || ((String) key).equals(entry.key));
    return entry != null && equal && entry.isLive() ? entry : null;
  }

  /** Offers an entry that has just had a sampled hit. */
  void offer(Node<K, V> entry, int indexedKeys) {
    if (entry.kind == KeyOrder.OPAQUE || indexedKeys <= 0) {
      return;
    }
    int wanted =
        SLOTS_PER_KEY * Integer.highestOneBit(Math.min(indexedKeys, MAX_SLOTS / SLOTS_PER_KEY));
    Node<?, ?>[] table = slots;
    if (table == null || table.length < wanted) {
      table = new Node<?, ?>[wanted];
      slots = table;
    }
    int slot = slot(table, entry.key, entry.kind, entry.rank);
    Node<K, V> holder = getVolatile(table, slot);
    if (holder != entry && (holder == null || Towers.hits(entry) >= Towers.hits(holder))) {
      SLOT.setVolatile(table, slot, entry);
      // Either this sees the entry's removal, or its remover sees the slot: both write, then read.
      if (!entry.isLive()) {
        clear(table, slot, entry);
      }
    }
  }

  /** Lets go of an entry that has just been removed, and of a table that has become too big. */
  void release(Node<K, V> removed, Index<K, V> index) {
    Node<?, ?>[] table = slots;
    if (table == null) {
      return;
    }
    if (removed.kind != KeyOrder.OPAQUE) {
      clear(table, slot(table, removed.key, removed.kind, removed.rank), removed);
    }
    if (index.keys() <= table.length / SPARSE) {
      slots = null;
    }
  }

  private void clear(Node<?, ?>[] table, int slot, Node<K, V> entry) {
    if (getVolatile(table, slot) == entry) {
      SLOT.compareAndSet(table, slot, entry, (Node<K, V>) null);
    }
  }

  @SuppressWarnings("unchecked")
  private @Nullable Node<K, V> getVolatile(Node<?, ?>[] table, int slot) {
    return (Node<K, V>) SLOT.getVolatile(table, slot);
  }

  private static int slot(Node<?, ?>[] table, Object key, byte kind, long rank) {
    long hash = kind == KeyOrder.STRING ? ((String) key).hashCode() : rank;
    return (int) ((hash * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(table.length - 1L));
  }
}
