package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.chrono.ThaiBuddhistDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;

/** Ranks and hashes must change no answer, least of all at the ends of a type's range. */
class KeyOrderTest {
  /** Nanoseconds fit in a {@code long} up to about this many seconds. */
  private static final long LAST_SECOND = Long.MAX_VALUE / 1_000_000_000;

  private static void assertOrdered(List<?> keys, Comparator<Object> order) {
    for (double probability : new double[] {0.2, 1}) {
      NavigableMap<Object, Object> expected = new TreeMap<>(order);
      ConcurrentSplayListMap<Object, Object> map =
          ConcurrentSplayListMap.builder()
              .comparator(order)
              .rebalancingProbability(probability)
              .build();
      List<Object> shuffled = new ArrayList<>(keys);
      Collections.shuffle(shuffled, new Random(1));
      for (Object key : shuffled.subList(0, keys.size() * 2 / 3)) {
        assertEquals(expected.put(key, key), map.put(key, key));
      }
      for (int round = 0; round < 4; round++) { // Later rounds meet a filled table, and a copy.
        assertEquals(List.copyOf(expected.keySet()), List.copyOf(map.keySet()));
        for (Object key : keys) {
          assertEquals(expected.get(key), map.get(key));
          assertEquals(expected.lowerKey(key), map.lowerKey(key));
        }
        for (Object key :
            shuffled.subList(round * keys.size() / 9, (round + 1) * keys.size() / 9)) {
          assertEquals(expected.remove(key), map.remove(key));
        }
        map = round == 2 ? map.clone() : map;
      }
    }
  }

  private static List<Object> from(LongFunction<Object> key) {
    return LongStream.concat(
            LongStream.range(0, 64).map(bit -> 1L << bit), LongStream.of(LAST_SECOND))
        .flatMap(edge -> LongStream.of(edge - 1, edge, edge + 1, 1 - edge, -edge, -1 - edge))
        .mapToObj(key)
        .toList();
  }

  private static Instant instant(long number) {
    return Instant.ofEpochSecond(number % 30_000_000_000_000_000L, (number & 3) * 333_333_333);
  }

  private static ZoneOffset offset(long number) {
    return ZoneOffset.ofHours((int) (number % 3));
  }

  static Stream<List<Object>> rankedKeys() {
    return Stream.<LongFunction<Object>>of(
            n -> n,
            n -> (int) n,
            n -> (short) n,
            n -> (byte) n,
            n -> (char) n,
            Double::longBitsToDouble, // Both zeros, and NaNs of both signs.
            n -> Float.intBitsToFloat((int) n),
            n -> BigInteger.valueOf(n).shiftLeft((int) (n & 3)),
            n -> new UUID(n / 4, n * 0x4000_0000_0000_0001L),
            KeyOrderTest::instant,
            n -> Duration.ofSeconds(n, (n & 3) * 333_333_333),
            n -> LocalDate.ofEpochDay(n % 300_000_000_000L),
            n -> LocalTime.ofNanoOfDay(Math.floorMod(n, 86_400_000_000_000L)),
            n -> LocalDateTime.ofInstant(instant(n), ZoneOffset.UTC),
            n -> instant(n / 2).atOffset(offset(n)),
            n -> instant(n / 2).atZone(offset(n)),
            n -> Year.of((int) (n % Year.MAX_VALUE)),
            n -> YearMonth.of((int) (n / 12 % Year.MAX_VALUE), 1 + Math.floorMod(n, 12)))
        .map(KeyOrderTest::from);
  }

  @ParameterizedTest
  @MethodSource("rankedKeys")
  void theJdksValuesHaveRanksAndKeepTheirOrder(List<Object> keys) {
    for (Comparator<Object> order : Arrays.asList(null, Collections.reverseOrder())) {
      assertNotEquals(Kinds.OPAQUE, new KeyOrder<>(order).kind(keys.get(0)));
      assertOrdered(keys, order);
    }
  }

  @Test
  void stringsKeepTheirOrderWhateverTheirPrefixes() {
    char[] alphabet = {0, 'a', 0x7f, 0x80, 0xfe, 0xff, 0x100, 0xd83d, 0xffff};
    Random random = new Random(1);
    List<String> keys = new ArrayList<>(List.of("", "prefix--Aa", "prefix--BB")); // Equal hashes.
    for (int i = 0; i < 3_000; i++) {
      StringBuilder key = new StringBuilder("a".repeat(random.nextInt(9) + i % 2 * 122));
      random.ints(random.nextInt(4), 0, alphabet.length).forEach(at -> key.append(alphabet[at]));
      keys.add(key.toString());
    }
    assertOrdered(keys, null);
    assertOrdered(keys, Collections.reverseOrder());
  }

  @Test
  void unequalObjectsMayBeOneKey() {
    List<String> words = IntStream.range(0, 500).mapToObj(i -> "key" + i).toList();
    assertOrdered(
        Stream.concat(words.stream(), words.stream().map(word -> word.toUpperCase(Locale.ROOT)))
            .toList(),
        (first, second) -> ((String) first).compareToIgnoreCase((String) second));
    assertOrdered(from(n -> n), Comparator.comparingLong(key -> (Long) key / 3));
    assertOrdered(from(n -> BigDecimal.valueOf(n / 4).setScale((int) (n & 3))), null);
  }

  @Test
  void datesOfTwoCalendarsMix() {
    assertOrdered(
        IntStream.range(0, 900)
            .mapToObj(LocalDate::ofEpochDay)
            .map(day -> day.getDayOfYear() % 70 == 0 ? ThaiBuddhistDate.from(day) : day)
            .toList(),
        null);
  }

  @Test
  void keysOfAnotherClassAreRefusedEvenWithAnEqualRank() {
    List<Object> ones =
        List.of(1L, 1, (short) 1, (byte) 1, (char) 1, "1", 1.0, Duration.ofNanos(1));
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
  @SuppressWarnings("JavaUtilDate")
  void whatCanChangeOrHasAnotherOrderHasNoRank() {
    assertEquals(Kinds.OPAQUE, new KeyOrder<Long>(Long::compare).kind(1L));
    assertEquals(Kinds.OPAQUE, new KeyOrder<>(null).kind(new Date(0)));
    assertEquals(Kinds.OPAQUE, new KeyOrder<>(null).kind(new BigInteger("1") {}));
    assertNotEquals(Kinds.OPAQUE, new KeyOrder<Long>(Comparator.naturalOrder()).kind(1L));
  }
}
