package org.splaylist.bench.cbtree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.bench.load.Cores;
import org.splaylist.support.Workload;

class CbTreeTest {
  private static CbTree<Integer, Integer> tree(int oneIn) {
    return new CbTree<>(Comparator.naturalOrder(), oneIn);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10})
  void agreesWithTreeMapAfterEveryOperation(int oneIn) {
    CbTree<Integer, Integer> tree = tree(oneIn);
    Map<Integer, Integer> expected = new TreeMap<>();
    Random random = new Random(oneIn);
    for (int step = 0; step < 10_000; step++) {
      int key = random.nextInt(1 + random.nextInt(60));
      switch (random.nextInt(5)) {
        case 0 -> assertEquals(expected.put(key, step), tree.put(key, step));
        case 1 -> assertEquals(expected.remove(key), tree.remove(key));
        case 2 -> assertEquals(expected.get(key), tree.withoutCounting().get(key));
        default -> assertEquals(expected.get(key), tree.get(key));
      }
      assertEquals(List.copyOf(expected.entrySet()), List.copyOf(tree.entrySet()));
    }
  }

  @Test
  void eachKeyKeepsItsOwnCountThroughRotationsAndRemovals() {
    CbTree<Integer, Integer> tree = tree(1);
    Map<Integer, Long> expected = new TreeMap<>();
    Random random = new Random(1);
    for (int step = 0; step < 10_000; step++) {
      int key = random.nextInt(1 + random.nextInt(60));
      switch (random.nextInt(5)) {
        case 0 -> {
          tree.put(key, key);
          expected.merge(key, 1L, Long::sum);
        }
        case 1 -> {
          tree.remove(key);
          expected.remove(key);
        }
        case 2 -> assertEquals(expected.containsKey(key), tree.withoutCounting().get(key) != null);
        default -> {
          assertEquals(expected.containsKey(key), tree.get(key) != null);
          expected.computeIfPresent(key, (unused, count) -> count + 1);
        }
      }
      Map<Integer, Long> counts = new TreeMap<>();
      collectCounts(tree.root, counts);
      assertEquals(expected, counts);
    }
  }

  @Test
  void ascendingInsertsLeaveItShallow() {
    CbTree<Integer, Integer> tree = tree(1);
    IntStream.range(0, 1 << 14).forEach(key -> tree.put(key, key));
    assertTrue(height(tree.root) <= 21, "height " + height(tree.root));
  }

  @Test
  void pathsApproachTheEntropyOfTheLookups() {
    long[] comparisons = {0};
    CbTree<Integer, Integer> tree =
        new CbTree<>(
            (a, b) -> {
              comparisons[0]++;
              return Integer.compare(a, b);
            },
            1);
    IntStream.of(Workload.shuffled(6_400, 1)).forEach(key -> tree.put(key, key));
    int[] lookups = Workload.named("99-1", 6_400, 1).accesses(100_000, 1);
    IntStream.of(lookups).forEach(key -> assertEquals(key, tree.get(key)));
    comparisons[0] = 0;
    IntStream.of(lookups).forEach(key -> assertEquals(key, tree.get(key)));
    // The entropy is 6.15 bits. A balanced tree of these keys makes nearly 12 comparisons.
    assertTrue(comparisons[0] < 6.15 * lookups.length, comparisons[0] + " comparisons");
  }

  /** Each thread owns the keys of one residue, so its own TreeMap says what it must see. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void threadsSeeTheirOwnKeysWhileOthersRotate(boolean fair) {
    int threads = 3;
    CbTree<Integer, Integer> tree = tree(4);
    Map<Integer, Integer> all = new TreeMap<>();
    Cores.map(
            IntStream.range(0, threads).boxed().toList(),
            threads,
            thread -> {
              Map<Integer, Integer> reader = fair || thread == 0 ? tree : tree.withoutCounting();
              Map<Integer, Integer> own = new TreeMap<>();
              Random random = new Random(thread);
              for (int step = 0; step < 300_000; step++) {
                int key = threads * random.nextInt(10) + thread;
                switch (random.nextInt(6)) {
                  case 0 -> assertEquals(own.put(key, step), tree.put(key, step));
                  case 1 -> assertEquals(own.remove(key), tree.remove(key));
                  default -> assertEquals(own.get(key), reader.get(key));
                }
              }
              return own;
            })
        .forEach(all::putAll);
    assertEquals(all, tree);
  }

  private static void collectCounts(Node<Integer, Integer> node, Map<Integer, Long> counts) {
    if (node != null) {
      counts.put(node.key, node.count());
      collectCounts(node.left, counts);
      collectCounts(node.right, counts);
    }
  }

  private static int height(Node<?, ?> node) {
    return node == null ? 0 : 1 + Math.max(height(node.left), height(node.right));
  }
}
