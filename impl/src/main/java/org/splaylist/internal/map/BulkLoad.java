package org.splaylist.internal.map;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Rebuild;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;

/** Builds nearly full leaves and a balanced index, in linear time and with no comparison. */
final class BulkLoad {
  private BulkLoad() {}

  static <K, V> void fill(
      SplayList<K, V> list, Iterable<? extends Map.Entry<? extends K, ? extends V>> sorted) {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    long leastPrefix = Long.MIN_VALUE;
    for (Map.Entry<? extends K, ? extends V> entry : sorted) {
      K key = requireNonNull(entry.getKey(), "key");
      entries.add(Map.entry(key, requireNonNull(entry.getValue(), "value")));
      if (list.order.ownPrefix() != null) {
        long prefix = list.order.rank(key, Kinds.PREFIXED);
        if (prefix < leastPrefix) {
          throw Prefixes.contradiction(prefix);
        }
        leastPrefix = prefix;
      }
    }

    // The head counts as one entry of its leaf, so each node starts one before a multiple of fill.
    // The leaves are built last first, because each names its next node.
    int fill = list.limits().capacity() - list.limits().margin();
    List<Node<K, V>> nodes = new ArrayList<>();
    Node<K, V> next = null;
    int end = entries.size();
    for (int from = end / fill * fill - 1; from >= 0; from -= fill) {
      next = new Node<K, V>().adopt(list.order, leaf(list, entries, from, end, next, false));
      nodes.add(next);
      end = from;
    }
    list.fill(leaf(list, entries, 0, end, next, true), entries.size());

    if (next != null) {
      Collections.reverse(nodes);
      Hints<K, V> hints = list.hintsOrNew(nodes.get(nodes.size() / 2));
      nodes.forEach(node -> node.rankBeside(list.order, hints.reference));
      hints.last = nodes.get(nodes.size() - 1);
      Rebuild.run(hints.index, nodes);
    }
  }

  private static <K, V> Leaf<K, V> leaf(
      SplayList<K, V> list,
      List<Map.Entry<K, V>> entries,
      int from,
      int to,
      @Nullable Node<K, V> next,
      boolean ofHead) {
    K before = from == 0 ? null : entries.get(from - 1).getKey();
    return Leaves.of(before, entries.subList(from, to), list.order, list::newStamp, next, ofHead);
  }
}
