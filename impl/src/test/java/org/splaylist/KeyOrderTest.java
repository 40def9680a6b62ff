package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class KeyOrderTest {
  private static void assertOrdered(List<?> keys) {
    NavigableMap<Object, Object> expected = new TreeMap<>();
    ConcurrentSplayListMap<Object, Object> map = Fixtures.eager(null);
    List<Object> shuffled = new ArrayList<>(keys);
    Collections.shuffle(shuffled, new Random(1));
    for (Object key : shuffled.subList(0, keys.size() * 2 / 3)) {
      assertEquals(expected.put(key, key), map.put(key, key));
    }
    assertEquals(List.copyOf(expected.keySet()), List.copyOf(map.keySet()));
    for (int round = 0; round < 3; round++) { // Later rounds meet a filled table.
      for (Object key : keys) {
        assertEquals(expected.get(key), map.get(key));
        assertEquals(expected.lowerKey(key), map.lowerKey(key));
      }
    }
  }

  @Test
  void numbersKeepTheirOrderAtTheExtremes() {
    List<Long> edges =
        LongStream.range(0, 64)
            .flatMap(bit -> LongStream.of(1L << bit, (1L << bit) - 1, -(1L << bit)))
            .boxed()
            .toList();
    assertOrdered(edges);
    assertOrdered(edges.stream().map(Long::intValue).toList());
    assertOrdered(edges.stream().map(Long::shortValue).toList());
    assertOrdered(edges.stream().map(Long::byteValue).toList());
    assertOrdered(edges.stream().map(edge -> (char) edge.shortValue()).toList());
    assertOrdered(List.of(-0.0, 0.0, Double.NaN, Double.NEGATIVE_INFINITY, 1.5, -1.5));
  }

  @Test
  void stringsKeepTheirOrderWhateverTheirPrefixes() {
    char[] alphabet = {0, 'a', 0x7f, 0x80, 0xfe, 0xff, 0x100, 0xd83d, 0xffff};
    Random random = new Random(1);
    List<String> keys = new ArrayList<>(List.of("", "prefix--Aa", "prefix--BB")); // Equal hashes.
    for (int i = 0; i < 3_000; i++) {
      StringBuilder key = new StringBuilder("a".repeat(random.nextInt(9)));
      random.ints(random.nextInt(4), 0, alphabet.length).forEach(at -> key.append(alphabet[at]));
      keys.add(key.toString());
    }
    assertOrdered(keys);
  }

  @Test
  void keysOfAnotherClassAreRefusedEvenWithAnEqualRank() {
    List<Object> ones = List.of(1L, 1, (short) 1, (byte) 1, (char) 1, "1", 1.0);
    for (Object held : ones) {
      ConcurrentSplayListMap<Object, Object> map = Fixtures.eager(null);
      map.put(held, held);
      assertEquals(held, map.get(held));
      for (Object other : ones) {
        if (!other.equals(held)) {
          assertThrows(ClassCastException.class, () -> map.get(other));
          assertThrows(ClassCastException.class, () -> map.put(other, other));
          assertThrows(ClassCastException.class, () -> map.remove(other));
        }
      }
      map.clear();
      assertThrows(ClassCastException.class, () -> map.put(new Object(), held));
      assertNull(map.put(List.of(2L, "2").get(held instanceof String ? 0 : 1), held));
    }
  }

  @Test
  void onlyTheNaturalOrderHasRanks() {
    assertNotEquals(KeyOrder.OPAQUE, new KeyOrder<Long>(Comparator.naturalOrder()).kind(1L));
    assertEquals(KeyOrder.OPAQUE, new KeyOrder<Long>(Long::compare).kind(1L));
    assertTrue(
        KeyOrder.rank("abcdefgh", KeyOrder.STRING) < KeyOrder.rank("abcdefgi", KeyOrder.STRING));
  }
}
