package org.splaylist.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;

/**
 * A search that lands early still answers rightly, by walking the list, and with ranks it makes no
 * comparison that a test could count. So here the list's links are cut, and only the index is left.
 */
class SearchTest {
  private static final int KEYS = 2_000;

  @Test
  void theIndexAloneLeadsToEveryNumber() {
    check(null, n -> (long) n);
  }

  @Test
  void theIndexAloneLeadsToEveryString() {
    check(null, n -> "%d/a long shared part/%04d".formatted(n / 500, n));
  }

  @Test
  void theIndexAloneLeadsToEveryOpaqueKey() {
    check(Integer::compare, n -> n);
  }

  /** Here every search is too long, and none is sampled. */
  @Test
  void aLongSearchOfAnyKindForcesAPass() {
    Limits limits = new Limits(1, 1, 1, 1, 1, 1 << 20, -100, 0, 0);
    SplayList<Integer, Integer> list =
        new SplayList<>(new Settings<Integer>(null, 1e-9, false, false)) {
          @Override
          protected Limits limits() {
            return limits;
          }
        };
    IntStream.range(0, 8).forEach(n -> list.put(n, n, false));
    int hits = list.hints.index.liveHits();
    assertEquals(7, list.nearKey(null, Relation.FLOOR));
    assertEquals(3, list.nearKey(4, Relation.LOWER));
    assertEquals(5, list.get(5));
    assertEquals(hits + 3, list.hints.index.liveHits());
  }

  /** A split that races with retirement leaves such a list. */
  @Test
  void aListOfManyLeavesIsClearedThoughItHasNoHints() {
    SplayList<Integer, Integer> list = new SplayList<>(Settings.defaults(null));
    IntStream.range(0, KEYS).forEach(n -> list.put(n, n, false));
    list.hints = null;
    list.clear();
    assertEquals(0, list.size());
  }

  private static <K> void check(Comparator<K> order, IntFunction<K> key) {
    SplayList<K, Integer> list =
        new SplayList<K, Integer>(new Settings<>(order, 1e-9, true, false))
            .load(IntStream.range(0, KEYS).mapToObj(n -> Map.entry(key.apply(n), n)).toList());
    assertTrue(cutLinks(list) > 10);
    for (int n = 0; n < KEYS; n++) {
      assertEquals(n, list.get(key.apply(n)));
    }
    assertEquals(key.apply(KEYS - 1), list.nearKey(null, Relation.FLOOR));
  }

  private static <K> int cutLinks(SplayList<K, Integer> list) {
    int nodes = 0;
    for (Node<K, Integer> node = list.head; node != null; nodes++) {
      Leaf<K, Integer> leaf = node.leaf();
      List<Map.Entry<K, Integer>> entries = new ArrayList<>();
      for (int place = 0; place < leaf.size(); place++) {
        entries.add(Map.entry(leaf.key(place), leaf.value(place)));
      }
      boolean ofHead = node == list.head;
      list.tryReplace(
          node, leaf, Leaves.of(null, entries, list.order, list::newStamp, null, ofHead), 0);
      node = leaf.next();
    }
    return nodes;
  }
}
