package org.splaylist.internal.map;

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
    long hash = list.hotKeyTable ? HotKeyTable.hash(list.order, leaf, place) : KeyOrder.NO_HASH;
    if (hash == KeyOrder.NO_HASH) {
      return;
    }
    // A table starts under its budget, so that a few removals do not cost the map its table.
    long allowed = allowedSlots(list);
    int wanted = (int) Math.min(HotKeyTable.MAX_SLOTS, allowed - allowed / 16);
    HotKeyTable<K, V> hot = hints.table;
    if (hot == null ? wanted > 1 : hot.slots() < wanted - wanted / 4) {
      hot = new HotKeyTable<>(list.order, wanted);
      hints.table = hot;
    }
    if (hot != null) {
      hot.offer(hash, node, place);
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
