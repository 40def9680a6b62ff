package org.splaylist.internal.key;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  @Test
  void ranksNeverContradictTheOrderWhateverTheReference() {
    char[] alphabet = {0, 'a', 'b', 0xfe, 0xff, 0x100, 0xffff};
    Random random = new Random(1);
    TreeSet<String> sorted = new TreeSet<>();
    while (sorted.size() < 1_000) {
      int shared = List.of(0, 5, Text.MAX_SHARED - 3).get(random.nextInt(3)) + random.nextInt(7);
      StringBuilder key = new StringBuilder("a".repeat(shared));
      random.ints(random.nextInt(4), 0, alphabet.length).forEach(at -> key.append(alphabet[at]));
      sorted.add(key.toString());
    }
    for (String reference : sorted) {
      long previous = Long.MIN_VALUE;
      for (String key : sorted) {
        long rank = Text.rank(key, reference);
        assertTrue(previous <= rank);
        assertEquals(rank, Text.rank(key, KeyOrder.referenceFrom(reference)));
        previous = rank;
      }
    }
  }

  @Test
  void norDoTheRanksOfBytes() {
    byte[] alphabet = {0, 1, 0x7f, (byte) 0x80, (byte) 0xff};
    Random random = new Random(1);
    TreeSet<byte[]> sorted = new TreeSet<>(Arrays::compareUnsigned);
    while (sorted.size() < 1_000) {
      int shared = List.of(0, 5, Text.MAX_SHARED - 3).get(random.nextInt(3)) + random.nextInt(7);
      byte[] key = new byte[shared + random.nextInt(4)];
      Arrays.fill(key, (byte) 1);
      for (int at = shared; at < key.length; at++) {
        key[at] = alphabet[random.nextInt(alphabet.length)];
      }
      sorted.add(key);
    }
    for (byte[] first : sorted) {
      byte[] reference = Arrays.copyOf(first, Math.min(first.length, Text.MAX_SHARED));
      long previous = Long.MIN_VALUE;
      for (byte[] key : sorted) {
        long rank = Text.rank(key, reference);
        assertTrue(previous <= rank);
        previous = rank;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"user%06d", "https://example.org/catalogue/items/%d/view", "t/row%07d:cf"})
  void aLongCommonPrefixLeavesEveryRankDistinct(String format) {
    String reference = format.formatted(32);
    assertEquals(
        100_000,
        IntStream.range(0, 100_000)
            .mapToLong(i -> Text.rank(format.formatted(i), reference))
            .distinct()
            .count());
  }
}
