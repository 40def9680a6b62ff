package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * Keeps a map's {@link HotKeyTable}: makes it, sizes it for the map, and has its slots follow their
 * keys. The table is a field of {@link Hints}, and not of this class, to spare each lookup a load.
 */
final class HotKeys {
  private HotKeys() {}

  /** Gives a sampled entry a slot. If the map has outgrown its table, a new one starts empty. */
  static <K, V> void offer(
      SplayList<K, V> list, Hints<K, V> hints, Node<K, V> node, Leaf<K, V> leaf, int place) {
    long hash = list.usesTable() ? HotKeyTable.hash(list.order, leaf, place) : KeyOrder.NO_HASH;
    if (hash == KeyOrder.NO_HASH) {
      return;
    }
    // A table starts under its budget, so that a few removals do not cost the map its table.
    long allowed = allowedSlots(list);
    int wanted = (int) Math.min(HotKeyTable.MAX_SLOTS, allowed - allowed / 16);
    HotKeyTable<K, V> hot = hints.table;
    if (hot == null ? wanted > 1 : hot.slots() < wanted - wanted / 4) {
      hot = tryGrow(list, hints, hot, wanted);
    }
    if (hot != null) {
      hot.offer(hash, node, place);
    }
  }

  /** Returns the new table, or the old one if there is no memory. */
  private static <K, V> @Nullable HotKeyTable<K, V> tryGrow(
      SplayList<K, V> list, Hints<K, V> hints, @Nullable HotKeyTable<K, V> old, int slots) {
    int wait = hints.samplesBeforeTable;
    if (wait > 0) {
      hints.samplesBeforeTable = wait - 1;
      return old;
    }
    try {
      HotKeyTable<K, V> grown = new HotKeyTable<>(list.order, slots);
      hints.table = grown;
      return grown;
    } catch (OutOfMemoryError noRoom) {
      hints.samplesBeforeTable = Hints.SAMPLES_AFTER_FAILURE;
      return old;
    }
  }

  static <K, V> void onSplit(Hints<K, V> hints, Node<K, V> fresh, Leaf<K, V> whole, int cut) {
    HotKeyTable<K, V> hot = hints.table;
    if (hot != null) {
      hot.move(whole, cut, fresh, -cut);
    }
  }

  static <K, V> void onMerge(
      SplayList<K, V> list, Hints<K, V> hints, Node<K, V> absorber, int kept, Leaf<K, V> moved) {
    HotKeyTable<K, V> hot = hints.table;
    if (hot != null) {
      hot.move(moved, 0, absorber, kept);
      if (Stamps.isTracked(moved.kind())) {
        hot.sweep();
      }
      keepToBudget(list, hints);
    }
  }

  static <K, V> void onRemoval(Hints<K, V> hints, Leaf<K, V> leaf, int place, int count) {
    HotKeyTable<K, V> hot = hints.table;
    for (int gone = place; hot != null && gone < place + count; gone++) {
      hot.release(leaf, gone);
    }
  }

  /** Drops a table that the map has become too small for. The next sample makes a smaller one. */
  static <K, V> void keepToBudget(SplayList<K, V> list, Hints<K, V> hints) {
    HotKeyTable<K, V> hot = hints.table;
    if (hot != null && hot.slots() > allowedSlots(list)) {
      hints.table = null;
    }
  }

  private static long allowedSlots(SplayList<?, ?> list) {
    return list.size() - list.limits().tableSlack();
  }
}
