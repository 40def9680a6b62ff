package org.splaylist.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;
import org.splaylist.internal.list.Node;

class HotKeyTableTest {
  private static final int KEYS = 2_000;

  private static <K> SplayList<K, Integer> filled(Settings<K> settings, IntFunction<K> keys) {
    SplayList<K, Integer> list = new SplayList<>(settings);
    IntStream.range(0, KEYS).forEach(i -> list.put(keys.apply(2 * i), 2 * i, false));
    return list;
  }

  private static <K> SplayList<K, Integer> read(SplayList<K, Integer> list, IntFunction<K> keys) {
    for (int i = 0; i < 4 * KEYS; i++) {
      assertEquals(2 * (i % KEYS), list.get(keys.apply(2 * (i % KEYS))));
    }
    return list;
  }

  private static <K, V> boolean answers(SplayList<K, V> list, K key) {
    HotKeyTable<K, V> table = list.hints.table;
    byte kind = list.order.kind(key);
    return table != null && table.find(list, key, kind, list.order.rank(key, kind), null) != null;
  }

  private static long count(IntPredicate evenNumber) {
    return IntStream.range(0, KEYS).filter(i -> evenNumber.test(2 * i)).count();
  }

  private static <K> void assertServed(Settings<K> settings, IntFunction<K> keys) {
    SplayList<K, Integer> list = read(filled(settings, keys), keys);
    long served = count(i -> answers(list, keys.apply(i)));
    // Random hashes get 69%. Evenly spaced numbers get more or fewer, by their distance.
    assertTrue(served > KEYS * 0.4, served + " of keys like " + keys.apply(2));
    assertEquals(0, count(i -> answers(list, keys.apply(i + 1))));
  }

  private static <K extends Comparable<K>> void assertServedInAnyOrder(IntFunction<K> keys) {
    for (Comparator<K> order :
        Arrays.<Comparator<K>>asList(null, Comparator.reverseOrder(), (a, b) -> a.compareTo(b))) {
      assertServed(Settings.defaults(order), keys);
    }
  }

  @Test
  void itServesTheJdksValuesUnderAnyOrder() {
    assertServedInAnyOrder(i -> (long) i);
    assertServedInAnyOrder(i -> (long) i << 40);
    assertServedInAnyOrder(i -> (double) i);
    assertServedInAnyOrder(i -> "user" + i);
    assertServedInAnyOrder(i -> new UUID(7, i));
    assertServedInAnyOrder(Instant::ofEpochMilli);
    for (int length : new int[] {4, 8, 19}) {
      assertServed(
          Settings.<byte[]>defaults(Arrays::compare),
          i -> ByteBuffer.allocate(length).putInt(length - 4, i).array());
    }
  }

  @Test
  void itServesTheJdksValuesUnderAPrefixWithNoHash() {
    assertServed(new Settings<String>(null, 0.01, true, true, key -> 0, null), i -> "user" + i);
  }

  @Test
  void itServesAnOwnClassOnlyWithAHash() {
    Comparator<List<Integer>> order = Comparator.comparing(key -> key.get(0));
    assertServed(
        new Settings<List<Integer>>(order, 0.01, true, true, null, List::hashCode), List::of);
    assertNull(read(filled(Settings.defaults(order), List::of), List::of).hints.table);
  }

  @Test
  void thereIsNoTableIfItIsOff() {
    assertNull(
        read(filled(new Settings<Integer>(null, 1, true, false), i -> i), i -> i).hints.table);
  }

  /** A key that is read 5,000 times is all but sure to be sampled. */
  @Test
  void aHotKeyWinsASlotFromAColdOne() {
    IntFunction<String> keys = i -> "user" + i;
    SplayList<String, Integer> list = read(filled(Settings.defaults(null), keys), keys);
    int won = 0;
    for (int i = 0, tried = 0; tried < 20; i += 2) {
      String key = keys.apply(i);
      if (!answers(list, key)) {
        IntStream.range(0, 5_000).forEach(read -> list.get(key));
        tried++;
        won += answers(list, key) ? 1 : 0;
      }
    }
    assertTrue(won >= 18, won + " of 20");
  }

  /** All but a few do: about one key in 400 has the slot and the mark of another. */
  @Test
  void slotsFollowTheirKeysThroughSplitsAndMerges() {
    SplayList<Integer, Integer> list = read(filled(Settings.defaults(null), i -> i), i -> i);
    long served = count(i -> answers(list, i));
    IntStream.range(0, KEYS).forEach(i -> list.put(2 * i + 1, 0, false));
    assertTrue(count(i -> answers(list, i)) > served - KEYS / 100);
    IntStream.range(0, KEYS).forEach(i -> list.remove(2 * i + 1, null));
    assertTrue(count(i -> answers(list, i)) > served - KEYS / 100);

    int key = IntStream.range(0, KEYS).filter(i -> answers(list, i)).findFirst().orElseThrow();
    list.remove(key, null);
    list.put(key, key, false);
    assertFalse(answers(list, key));
  }

  /** A hash that never repeats leaves every slot behind, and a queue buries every node in turn. */
  @Test
  void deadNodesAreSweptOut() {
    Random random = new Random(1);
    Settings<Integer> settings =
        new Settings<Integer>(Integer::compare, 0.01, true, true, null, key -> random.nextInt());
    SplayList<Integer, Integer> list = read(filled(settings, i -> i), i -> i);
    for (int i = KEYS; i < 50 * KEYS; i++) {
      list.put(2 * i, i, false);
      Ranges.poll(list, Bound.NO_LOWER, Bound.NO_UPPER);
    }
    assertTrue(list.hints.table.slots() > KEYS / 2);
    long nodes = GraphLayout.parseInstance(list).getClassCounts().count(Node.class);
    assertTrue(nodes < KEYS / 16, nodes + " nodes");
  }
}
