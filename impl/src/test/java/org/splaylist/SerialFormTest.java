package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.fill;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SerialFormTest {
  /** The objects in version-1.ser. That file never changes: every release must open it. */
  static List<Object> samples() {
    ConcurrentSplayListMap<String, Integer> map =
        ConcurrentSplayListMap.<String>builder()
            .comparator(String.CASE_INSENSITIVE_ORDER)
            .rebalancingProbability(0.25)
            .ageing(false)
            .build();
    map.put("b", 2);
    map.put("A", 1);
    map.put("c", 3);
    ConcurrentSplayListSet<Long> set = new ConcurrentSplayListSet<>(List.of(30L, 10L, 20L));
    return List.of(map, map.subMap("a", false, "C", true).descendingMap(), set, set.headSet(30L));
  }

  static byte[] write(Object object) throws IOException {
    return write(object, UnaryOperator.identity());
  }

  private static byte[] write(Object object, UnaryOperator<Object> tamper) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object original) {
            return tamper.apply(original);
          }
        }) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  private static byte[] stored() throws IOException {
    try (InputStream in = SerialFormTest.class.getResourceAsStream("version-1.ser")) {
      return in.readAllBytes();
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void theStoredSampleOpensWhole() throws Exception {
    Object[] objects = (Object[]) read(stored());
    assertEquals("[{A=1, b=2, c=3}, {c=3, b=2}, [10, 20, 30], [10, 20]]", Arrays.toString(objects));
    ConcurrentSplayListMap<String, Integer> map =
        (ConcurrentSplayListMap<String, Integer>) objects[0];
    assertEquals(
        new Settings<>(String.CASE_INSENSITIVE_ORDER, 0.25, false, true), map.list.settings);

    Map<String, Integer> view = (Map<String, Integer>) objects[1];
    assertEquals(2, view.remove("B"));
    assertEquals(2, map.size());
    assertThrows(IllegalArgumentException.class, () -> view.put("a", 0));
    assertTrue(((Set<Long>) objects[3]).add(5L));
    assertEquals(Set.of(5L, 10L, 20L, 30L), objects[2]);
  }

  @Test
  void theFormWrittenIsTheStoredOne() throws IOException {
    assertArrayEquals(stored(), write(samples().toArray()));
  }

  @Test
  void theFormHoldsNoLayout() throws IOException {
    Map<Integer, Integer> map = fill(Fixtures.eager(null), 100);
    byte[] before = write(map);
    IntStream.range(0, 1_000).forEach(i -> assertEquals(i % 3, map.get(i % 3)));
    assertArrayEquals(before, write(map));
  }

  private static void assertRefused(String message, byte[] bytes) {
    String actual = assertThrows(InvalidObjectException.class, () -> read(bytes)).getMessage();
    assertTrue(actual.contains(message), actual);
  }

  private static byte[] swapping(Object root, Object original, Object replacement)
      throws IOException {
    return write(root, object -> original.equals(object) ? replacement : object);
  }

  private static byte[] patched(byte[] bytes, String from, String to) {
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    assertTrue(text.contains(from));
    return text.replace(from, to).getBytes(StandardCharsets.ISO_8859_1);
  }

  @Test
  void badStreamsAreRefusedWithTheReason() throws IOException {
    ConcurrentSplayListMap<String, String> map =
        new ConcurrentSplayListMap<>(Map.of("a", "x", "b", "y"));
    assertRefused("do not strictly ascend", swapping(map, "a", "c"));
    assertRefused("do not strictly ascend", swapping(map, "a", "b"));
    assertRefused("cannot be compared", swapping(map, "a", 1));
    assertRefused(
        "cannot be compared", swapping(new ConcurrentSplayListSet<>(Set.of("a")), "a", new int[0]));
    assertRefused("a value is null", swapping(map, "x", null));
    assertRefused("bounds are out of order", swapping(map.subMap("m", "n"), "m", "z"));
    assertRefused("the view's map is a java.lang.String", swapping(map.headMap("a"), map, "text"));
    assertRefused(
        "the set's map is a java.util",
        swapping(new ConcurrentSplayListSet<>(), Map.of(), new ConcurrentSkipListMap<>()));
    assertRefused(
        "the comparator is a java.lang.String",
        swapping(samples().get(0), String.CASE_INSENSITIVE_ORDER, "text"));
    for (Object sample : samples()) {
      assertRefused("has version 2", patched(write(sample), "w\4\0\0\0\1", "w\4\0\0\0\2"));
    }
    assertRefused("probability", patched(write(samples().get(0)), "?\320\0", "@\320\0"));
  }

  @Test
  void aStreamCutAnywhereIsRefused() throws IOException {
    byte[] whole = write(samples().get(1));
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThrows(IOException.class, () -> read(cut));
    }
  }

  @Test
  void aComparatorThatCannotBeStoredIsReported() {
    assertThrows(
        NotSerializableException.class,
        () -> write(new ConcurrentSplayListMap<Integer, Integer>(Integer::compare)));
  }

  private static final class Member implements Comparable<Member>, Serializable {
    @Serial private static final long serialVersionUID = 1L;

    final Map<Member, Object> club;
    final String name;

    Member(Map<Member, Object> club, String name) {
      this.club = club;
      this.name = name;
      club.put(this, club);
    }

    @Override
    public int compareTo(Member other) {
      return name.compareTo(other.name);
    }
  }

  @Test
  void keysAndValuesMayReferToTheirMap() throws Exception {
    Member first = new Member(new ConcurrentSplayListMap<>(), "first");
    Member copy = (Member) read(write(new Member(first.club, "second")));
    assertEquals(2, copy.club.size());
    assertSame(copy.club, copy.club.get(copy));
  }
}
