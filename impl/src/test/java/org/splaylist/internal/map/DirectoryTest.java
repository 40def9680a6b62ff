package org.splaylist.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.internal.list.Node;

class DirectoryTest {
  private static final int COUNT = 5_000;

  private final Random random = new Random(1);

  private static SplayList<Long, Long> list(boolean table) {
    return new SplayList<>(new Settings<>(null, Double.MIN_VALUE, true, table));
  }

  private static List<Long> fill(SplayList<Long, Long> list, LongSupplier keys) {
    List<Long> all = new ArrayList<>();
    while (all.size() < COUNT) {
      long key = keys.getAsLong();
      if (list.put(key, key, true) == null) {
        all.add(key);
      }
    }
    return all;
  }

  private static Node<Long, Long> lead(SplayList<Long, Long> list, long key) {
    return list.hints.lead(list.order.kind(key), key);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dense", "the whole range", "clustered"})
  void aNewDirectoryLeadsToTheLastNodeBeforeAnyKey(String spread) {
    SplayList<Long, Long> list = list(true);
    List<Long> keys =
        fill(
            list,
            () ->
                switch (spread) {
                  case "dense" -> random.nextInt(2 * COUNT) - COUNT;
                  case "clustered" -> random.nextLong() >> random.nextInt(Long.SIZE);
                  default -> random.nextLong();
                });
    TreeMap<Long, Node<Long, Long>> nodes = new TreeMap<>();
    for (var node = list.head.leaf().next(); node != null; node = node.leaf().next()) {
      nodes.put(node.key(), node);
    }
    Directory<Long, Long> directory = Directory.of(list, list.order.kind(0L), COUNT);
    keys.addAll(List.of(Long.MIN_VALUE, Long.MAX_VALUE));
    for (long key : keys) {
      var before = nodes.lowerEntry(key);
      assertSame(
          before == null ? list.head : before.getValue(), directory.find(list, list.hints, key));
    }
  }

  @Test
  void itIsRenewedAsTheKeysChangeAndNoAnswerRestsOnIt() {
    SplayList<Long, Long> list = list(true);
    TreeMap<Long, Long> expected = new TreeMap<>();
    fill(list, random::nextLong).forEach(key -> expected.put(key, key));
    int led = 0;
    for (int step = 0; step < 4 * COUNT; step++) {
      long key = random.nextLong();
      Long floor = expected.floorKey(key);
      led += lead(list, key) == null ? 0 : 1;
      assertEquals(floor, list.nearKey(key, Relation.FLOOR));
      if (floor != null) {
        assertEquals(expected.remove(floor), list.remove(floor, null));
      }
      long fresh = random.nextLong();
      assertEquals(expected.put(fresh, fresh), list.put(fresh, fresh, false));
    }
    assertTrue(led > 3.6 * COUNT, "it led " + led + " searches");
  }

  @Test
  void itGoesOffWithTheTable() {
    SplayList<Long, Long> list = list(false);
    fill(list, random::nextLong).forEach(key -> assertNull(lead(list, key)));
  }
}
