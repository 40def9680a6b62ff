package org.splaylist.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;
import org.splaylist.internal.list.Node;

/** What makes nodes quick to search, and changes no answer. */
class NodeLayoutTest {
  private static <K> List<Node<K, Integer>> nodesOf(SplayList<K, Integer> list) {
    return Stream.iterate(list.head.leaf().next(), Objects::nonNull, node -> node.leaf().next())
        .toList();
  }

  @Test
  void ranksTellApartStringsWithALongCommonPrefix() {
    SplayList<String, Integer> list = new SplayList<>(Settings.defaults(null));
    IntStream.range(1_000, 3_000).forEach(i -> list.put("tenants/north/orders/" + i, i, false));
    List<Node<String, Integer>> nodes = nodesOf(list);
    assertTrue(nodes.size() > 50, nodes.size() + " nodes");
    assertEquals(nodes.size(), nodes.stream().mapToLong(Node::rank).distinct().count());
  }

  @Test
  void aLargeMapTakesItsNodesFromBatches() {
    SplayList<Integer, Integer> list = new SplayList<>(new Settings<>(null, 1, true, false));
    IntStream.range(0, 1_000).forEach(i -> list.put(i, i, false));
    int withSpares = 0;
    for (int i = 1_000; i < 1_020; i++) {
      list.put(i, i, false);
      Ranges.poll(list, Bound.NO_LOWER, Bound.NO_UPPER); // A merge must not cost the batch.
      long held = GraphLayout.parseInstance(list).getClassCounts().count(Node.class);
      withSpares += held > nodesOf(list).size() + 1 ? 1 : 0;
    }
    assertTrue(withSpares >= 18, "it had spare nodes " + withSpares + " times in 20");
  }
}
