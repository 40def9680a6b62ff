package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The builder's key prefix and key hash. */
class OwnKeysTest {
  private static final int KEYS = 3_000;

  /** Its name and its constants are in version-2.ser. */
  enum Functions implements ToLongFunction<String>, ToIntFunction<String>, Comparator<String> {
    BY_LENGTH;

    @Override
    public long applyAsLong(String key) {
      return key.length();
    }

    @Override
    public int applyAsInt(String key) {
      return key.hashCode();
    }

    @Override
    public int compare(String first, String second) {
      int lengths = Integer.compare(first.length(), second.length());
      return lengths != 0 ? lengths : first.compareTo(second);
    }
  }

  static ConcurrentSplayListMap<String, Integer> sample() {
    ConcurrentSplayListMap<String, Integer> map =
        ConcurrentSplayListMap.<String>builder()
            .comparator(Functions.BY_LENGTH)
            .keyPrefix(Functions.BY_LENGTH)
            .keyHash(Functions.BY_LENGTH)
            .build();
    map.putAll(Map.of("z", 1, "aa", 2, "ab", 3));
    return map;
  }

  private static Object read(byte[] bytes) throws Exception {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  static Stream<SplayListBuilder<Integer>> soundPrefixesAndAnyHashes() {
    Random random = new Random(1);
    List<ToLongFunction<Integer>> prefixes =
        List.of(
            key -> key,
            key -> key / 5,
            key -> 0,
            key -> (key - KEYS / 2L) * 6_000_000_000_000_000L);
    List<ToIntFunction<Integer>> hashes =
        List.of(key -> key, key -> 7, key -> random.nextInt(), key -> key / (key % 2));
    return IntStream.range(0, 16)
        .mapToObj(
            i ->
                ConcurrentSplayListMap.<Integer>builder()
                    .comparator(Integer::compare)
                    .rebalancingProbability(i % 3 == 0 ? 1 : 0.1)
                    .keyPrefix(prefixes.get(i / 4))
                    .keyHash(hashes.get(i % 4)));
  }

  @ParameterizedTest
  @MethodSource("soundPrefixesAndAnyHashes")
  void theyChangeNoAnswer(SplayListBuilder<Integer> builder) {
    ConcurrentSplayListMap<Integer, Integer> map = builder.build();
    NavigableMap<Integer, Integer> expected = new TreeMap<>();
    Random random = new Random(1);
    for (int i = 0; i < 30_000; i++) {
      int key = random.nextInt(KEYS);
      switch (random.nextInt(5)) {
        case 0 -> assertEquals(expected.put(key, i), map.put(key, i));
        case 1 -> assertEquals(expected.remove(key), map.remove(key));
        case 2 -> assertEquals(expected.ceilingEntry(key), map.ceilingEntry(key));
        default -> assertEquals(expected.get(key), map.get(key));
      }
      map = i == 15_000 ? map.clone() : map;
    }
    assertEquals(List.copyOf(expected.entrySet()), List.copyOf(map.entrySet()));
  }

  @Test
  void aPrefixSparesTheComparatorAndSoDoesItsClone() {
    Fixtures.Counting order = new Fixtures.Counting();
    ConcurrentSplayListMap<Integer, Integer> map =
        ConcurrentSplayListMap.<Integer>builder().comparator(order).keyPrefix(key -> key).build();
    Fixtures.fill(map, KEYS);
    Fixtures.assertAtMost(2.1, (double) order.calls / KEYS, "comparisons of an insert");
    Random random = new Random(1);
    for (Map<Integer, Integer> each : List.of(map, map.clone())) {
      Fixtures.assertAtMost(1.1, order.perGet(each, KEYS, () -> random.nextInt(KEYS)), "of a get");
    }
  }

  @Test
  void aPrefixThatContradictsTheOrderIsRefusedAndTheMapStaysSorted() {
    for (ToLongFunction<Integer> prefix :
        List.<ToLongFunction<Integer>>of(
            key -> -key, key -> key % 100, key -> key == 7 ? 900 : key)) {
      ConcurrentSplayListMap<Integer, Integer> map =
          ConcurrentSplayListMap.<Integer>builder().keyPrefix(prefix).build();
      NavigableMap<Integer, Integer> accepted = new TreeMap<>();
      for (int key : Fixtures.shuffled(KEYS)) {
        try {
          map.put(key, key);
          accepted.put(key, key);
        } catch (IllegalArgumentException refused) {
          assertTrue(refused.getMessage().contains("key prefix contradicts"));
        }
      }
      assertTrue(accepted.size() < KEYS);
      assertEquals(List.copyOf(accepted.keySet()), List.copyOf(map.keySet()));
      accepted.keySet().forEach(key -> assertEquals(key, map.get(key)));
    }
  }

  @ParameterizedTest
  @CsvSource({"a, A", "A, a"})
  void equalKeysWithUnequalPrefixesAreRefused(String first, String second) {
    Map<String, Integer> map =
        ConcurrentSplayListMap.<String>builder()
            .comparator(String.CASE_INSENSITIVE_ORDER)
            .keyPrefix(key -> key.charAt(0))
            .build();
    map.put(first, 1);
    assertThrows(IllegalArgumentException.class, () -> map.put(second, 2));
    assertEquals(Map.of(first, 1), map);
  }

  @Test
  void theCloneOfADescendingSetHasItsOwnOrder() {
    ConcurrentSplayListSet<Integer> set =
        ConcurrentSplayListMap.<Integer>builder().keyPrefix(key -> key).buildSet();
    set.addAll(List.of(1, 2, 4));
    ConcurrentSplayListSet<Integer> copy =
        ((ConcurrentSplayListSet<Integer>) set.descendingSet()).clone();
    copy.add(3);
    assertEquals(List.of(4, 3, 2, 1), List.copyOf(copy));
  }

  @Test
  void theStoredSampleOpensWholeAndIsWhatIsWritten() throws Exception {
    byte[] stored;
    try (InputStream in = getClass().getResourceAsStream("version-2.ser")) {
      stored = in.readAllBytes();
    }
    ConcurrentSplayListMap<?, ?> map = (ConcurrentSplayListMap<?, ?>) read(stored);
    assertEquals("{z=1, aa=2, ab=3}", map.toString());
    assertEquals(sample().list.settings(), map.list.settings());
    assertArrayEquals(stored, SerialFormTest.write(sample()));
  }

  @Test
  void aFunctionThatCannotBeStoredIsReported() {
    for (SplayListBuilder<Integer> builder :
        List.of(
            ConcurrentSplayListMap.<Integer>builder().keyPrefix(key -> key),
            ConcurrentSplayListMap.<Integer>builder().keyHash(key -> key))) {
      assertThrows(NotSerializableException.class, () -> SerialFormTest.write(builder.build()));
    }
  }

  private static final class Member implements Comparable<Member>, Serializable {
    @Serial private static final long serialVersionUID = 1L;

    final Map<Member, Integer> club;
    final Integer number; // It is read after the club, and so after the club's other keys.
    transient int offset;

    Member(Map<Member, Integer> club, int number, int offset) {
      this.club = club;
      this.number = number;
      this.offset = offset;
      club.put(this, number);
    }

    @Override
    public int compareTo(Member other) {
      return number.compareTo(other.number);
    }
  }

  private static ConcurrentSplayListMap<Member, Integer> club(ToLongFunction<Member> prefix) {
    return ConcurrentSplayListMap.<Member>builder().keyPrefix(prefix).build();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 190})
  void aKeyMayBeUnfinishedWhenItsMapIsRead(int others) throws Exception {
    for (ToLongFunction<Member> prefix :
        List.<ToLongFunction<Member>>of(
            (ToLongFunction<Member> & Serializable) key -> key.number,
            (ToLongFunction<Member> & Serializable) key -> key.number == null ? 0 : key.number)) {
      ConcurrentSplayListMap<Member, Integer> club = club(prefix);
      IntStream.range(10, 10 + others)
          .forEach(number -> assertNotNull(new Member(club, number, 0)));
      Member copy = (Member) read(SerialFormTest.write(new Member(club, 5, 0)));
      copy.club.forEach((key, number) -> assertEquals(number, copy.club.get(key)));
      assertEquals(others + 1, copy.club.size());
      assertNotNull(((ConcurrentSplayListMap<?, ?>) copy.club).list.settings().keyPrefix());
    }
  }

  @Test
  void aStoredPrefixThatContradictsTheOrderIsRefused() throws Exception {
    Map<Member, Integer> club =
        club((ToLongFunction<Member> & Serializable) key -> key.offset - key.number);
    List<Member> members = List.of(new Member(club, 1, 10), new Member(club, 2, 20));
    byte[] bytes = SerialFormTest.write(members.get(0).club);
    String message = assertThrows(InvalidObjectException.class, () -> read(bytes)).getMessage();
    assertTrue(message.contains("key prefix contradicts"), message);
  }
}
