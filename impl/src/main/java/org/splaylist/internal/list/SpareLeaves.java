package org.splaylist.internal.list;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A few new, empty leaves that all maps share, so that a map of one leaf can be cleared on a full
 * heap. One shared leaf would not do, because a leaf must never return to a node.
 */
public final class SpareLeaves {
  private static final AtomicReferenceArray<@Nullable Leaf<?, ?>> SPARES =
      new AtomicReferenceArray<>(32);

  static {
    refill();
    SPARES.compareAndSet(0, null, SPARES.getAndSet(0, null)); // A first call can allocate.
  }

  private SpareLeaves() {}

  /** As {@link LeafList#tryEmpty}, with a spare. It throws the error if none is left. */
  @SuppressWarnings("unchecked") // An empty leaf holds nothing.
  static <K, V> boolean tryEmpty(
      LeafList<K, V> list, Leaf<K, V> onlyLeaf, OutOfMemoryError noRoom) {
    for (int slot = 0; slot < SPARES.length(); slot++) {
      Leaf<?, ?> spare = SPARES.getAndSet(slot, null);
      if (spare != null) {
        return list.tryReplace(list.head, onlyLeaf, (Leaf<K, V>) spare, -onlyLeaf.size());
      }
    }
    throw noRoom;
  }

  /** Replaces the spares that were taken, if there is memory now. */
  public static void refill() {
    try {
      // The first slot is emptied first and filled last, so one read mostly ends this.
      for (int slot = SPARES.length() - 1; slot >= 0 && SPARES.get(0) == null; slot--) {
        if (SPARES.get(slot) == null) {
          SPARES.compareAndSet(slot, null, Leaves.empty(Leaf.EMPTY.kind()));
        }
      }
    } catch (OutOfMemoryError noRoom) {
      // The next clear tries again.
    }
  }
}
