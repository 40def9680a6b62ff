package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HotKeyTableTest {
  private final ConcurrentSplayListMap<Integer, Integer> map =
      Fixtures.fill(Fixtures.eager(null), 1_000);
  private final HotKeyTable<Integer, Integer> table = map.list.rebalancer.hotKeys;

  private boolean holds(int key) {
    return table.find(key, map.list.order.kind(key), key) != null;
  }

  @Test
  void aSampledHitFillsASlotAndRemovalEmptiesIt() {
    assertNull(table.slots);
    assertEquals(7, map.get(7));
    assertTrue(holds(7));
    assertFalse(holds(8));
    assertEquals(2_048, table.slots.length);
    map.remove(7);
    assertTrue(Arrays.stream(table.slots).allMatch(Objects::isNull));
  }

  @Test
  void theKeyWithMoreHitsWinsASlot() {
    ConcurrentSplayListMap<String, Integer> strings = Fixtures.eager(null);
    strings.putAll(Map.of("Aa", 1, "BB", 2)); // Equal hashes.
    List<String> holders = new ArrayList<>();
    for (String key : List.of("Aa", "Aa", "BB", "BB")) {
      assertNotNull(strings.get(key));
      Arrays.stream(strings.list.rebalancer.hotKeys.slots)
          .filter(Objects::nonNull)
          .forEach(entry -> holders.add((String) entry.key));
    }
    assertEquals(List.of("Aa", "Aa", "Aa", "BB"), holders);
  }

  @Test
  void anOfferThatLosesARaceWithRemovalLeavesNothing() {
    Node<Integer, Integer> entry = map.list.search.find(7);
    map.remove(7);
    table.offer(entry, 999);
    assertTrue(Arrays.stream(table.slots).allMatch(Objects::isNull));
  }

  @Test
  void mostKeysFindASlotOfTheirOwn() {
    IntStream.range(0, 1_000).forEach(key -> assertEquals(key, map.get(key)));
    assertTrue(IntStream.range(0, 1_000).filter(this::holds).count() > 750);
  }

  @Test
  void thereIsNoTableIfItIsOffOrKeysHaveAComparator() {
    for (SplayListBuilder<Integer> builder :
        List.of(
            ConcurrentSplayListMap.<Integer>builder().hotKeyTable(false),
            ConcurrentSplayListMap.<Integer>builder().comparator(Integer::compare))) {
      ConcurrentSplayListMap<Integer, Integer> plain =
          Fixtures.fill(builder.rebalancingProbability(1).build(), 10);
      assertEquals(7, plain.get(7));
      assertNull(plain.list.rebalancer.hotKeys.slots);
    }
  }
}
