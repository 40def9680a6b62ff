package org.splaylist;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

class OrdersTest {
  private static final int COUNT = 2_000;

  private final ConcurrentSplayListMap<byte[], Integer> map =
      new ConcurrentSplayListMap<>(Orders.unsignedBytes());

  private static byte[] key(int number) {
    return "tenants/north/orders/%06d/status".formatted(number).getBytes(US_ASCII);
  }

  private void fill() {
    Fixtures.shuffled(COUNT).forEach(number -> map.put(key(number), number));
  }

  /** Returns how many entries have a rank of their own, and so are found with no comparison. */
  private static int ranked(ConcurrentSplayListMap<byte[], ?> map) {
    Set<Long> ranks = new HashSet<>();
    for (Node<byte[], ?> node = map.list.head; node != null; node = node.leaf().next()) {
      Leaf<byte[], ?> leaf = node.leaf();
      assertEquals(Kinds.PREFIXED, leaf.kind());
      IntStream.range(0, leaf.size()).mapToLong(leaf::rank).forEach(ranks::add);
    }
    ranks.removeIf(rank -> Stamps.isStamp(Kinds.PREFIXED, rank));
    return ranks.size();
  }

  @Test
  void bytesAreUnsignedAndAPrefixComesFirst() {
    List<byte[]> sorted =
        List.of(
            new byte[0], new byte[] {0}, new byte[] {0, 0}, new byte[] {127}, new byte[] {-128});
    List.of(3, 1, 4, 0, 2).forEach(index -> map.put(sorted.get(index), index));
    assertEquals(sorted, List.copyOf(map.keySet()));
    assertThrows(NullPointerException.class, () -> Orders.unsignedBytes().compare(null, key(0)));
    assertThrows(ClassCastException.class, () -> ((Map<?, ?>) map).get("text"));
  }

  @Test
  void aCommonPrefixIsSkippedHoweverTheMapIsFilled() {
    assertNull(map.floorKey(new byte[0])); // A key that is only sought must not be the reference.
    fill();
    assertEquals(COUNT, ranked(map));
    assertEquals(COUNT, ranked(map.clone()));
    Batch<byte[], Integer> batch = new Batch<>();
    map.forEach(batch::put);
    ConcurrentSplayListMap<byte[], Integer> other = new ConcurrentSplayListMap<>(map.comparator());
    assertTrue(other.apply(batch));
    assertEquals(COUNT, ranked(other));
  }

  @Test
  void aScanSurvivesTheReuseOfRemovedArraysEvenOfTheFirst() {
    fill();
    List<Integer> met = new ArrayList<>();
    for (Map.Entry<byte[], Integer> entry : map.entrySet()) {
      met.add(entry.getValue());
      byte[] following = map.higherKey(entry.getKey());
      if (entry.getValue() % 4 == 0) {
        map.remove(following); // The iterator is standing on it.
        Arrays.fill(following, (byte) -1);
      }
    }
    assertEquals(IntStream.range(0, COUNT).boxed().toList(), met);
    while (map.size() > 1) {
      Arrays.fill(map.pollFirstEntry().getKey(), (byte) 0);
    }
    assertEquals(COUNT - 1, map.get(key(COUNT - 1)));
  }

  @Test
  @SuppressWarnings({"unchecked", "BanSerializableRead"})
  void aStoredMapKeepsTheOrderAndItsRanks() throws Exception {
    fill();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(map);
    }
    assertTrue(bytes.toString(US_ASCII).contains("org.splaylist.Orders$UnsignedBytes"));
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      var read = (ConcurrentSplayListMap<byte[], Integer>) in.readObject();
      assertSame(Orders.unsignedBytes(), read.comparator());
      assertArrayEquals(key(COUNT - 1), read.lastKey());
      assertEquals(COUNT, ranked(read));
    }
  }
}
