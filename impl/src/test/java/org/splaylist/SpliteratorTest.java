package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.fill;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.splaylist.internal.map.Limits;

class SpliteratorTest {
  private final ConcurrentSplayListMap<Integer, Integer> map =
      fill(new ConcurrentSplayListMap<>(), 5_000);

  private List<Collection<?>> views() {
    return Stream.of(
            map,
            map.descendingMap(),
            map.subMap(100, 4_000),
            map.tailMap(900, false).descendingMap())
        .<Collection<?>>flatMap(view -> Stream.of(view.keySet(), view.values(), view.entrySet()))
        .toList();
  }

  private static <T> void drain(Spliterator<T> spliterator, int splits, List<List<Object>> parts) {
    Spliterator<T> prefix = splits == 0 ? null : spliterator.trySplit();
    assertEquals(-1, spliterator.getExactSizeIfKnown());
    if (prefix == null) {
      List<Object> part = new ArrayList<>();
      spliterator.forEachRemaining(part::add);
      assertEquals(0, spliterator.estimateSize());
      parts.add(part);
    } else {
      drain(prefix, splits - 1, parts);
      drain(spliterator, splits - 1, parts);
    }
  }

  @Test
  void everyViewSplitsIntoPartsThatJoinUpInOrder() {
    for (Collection<?> view : views()) {
      List<List<Object>> parts = new ArrayList<>();
      drain(view.spliterator(), 8, parts);
      List<Object> expected = List.copyOf(view);
      assertEquals(expected, parts.stream().flatMap(List::stream).toList());
      assertTrue(parts.stream().allMatch(part -> part.size() < expected.size() / 4));
      assertEquals(expected, view.parallelStream().toList());
    }
  }

  @Test
  void aRangeWithinOneLeafSplitsInItsMiddle() {
    int keys = Limits.DEFAULT.capacity() - 1;
    NavigableMap<Integer, Integer> small = fill(new ConcurrentSplayListMap<>(), keys);
    for (int from = 0; from < keys - 4; from++) {
      for (int to = from + 4; to <= keys; to++) {
        List<List<Object>> parts = new ArrayList<>();
        drain(small.subMap(from, to).keySet().spliterator(), 1, parts);
        assertEquals(2, parts.size());
        Fixtures.assertAtMost(
            2, Math.abs(parts.get(0).size() - parts.get(1).size()), "difference in " + parts);
      }
    }
  }

  @Test
  void partsDoNotOverlapWhenTheKeyBetweenThemIsRemoved() {
    Spliterator<Integer> suffix = map.keySet().spliterator();
    assertTrue(suffix.tryAdvance(key -> assertEquals(0, key)));
    Spliterator<Integer> prefix = suffix.trySplit();
    assertEquals(2_500, prefix.estimateSize());
    assertEquals(2_500, suffix.estimateSize());
    map.keySet().removeIf(key -> key % 1_000 != 500);
    List<Integer> seen = new ArrayList<>();
    prefix.forEachRemaining(seen::add);
    suffix.forEachRemaining(seen::add);
    assertEquals(List.copyOf(map.keySet()), seen);
    assertNull(suffix.trySplit());
  }

  @Test
  void aStreamSeesWhatIsAddedBeforeItRuns() {
    Stream<Integer> keys = map.keySet().stream();
    map.put(-1, -1);
    assertEquals(-1, keys.findFirst().orElseThrow());
  }

  @Test
  @SuppressWarnings("unchecked")
  void comparatorsCanBeSerializedAndHoldNoMap() throws IOException, ClassNotFoundException {
    NavigableMap<Integer, Integer> reversed =
        fill(new ConcurrentSplayListMap<>(Comparator.reverseOrder()), 5_000);
    for (NavigableMap<Integer, Integer> whole : List.of(map, reversed)) {
      for (NavigableMap<Integer, Integer> view :
          List.of(whole, whole.descendingMap(), whole.headMap(2_000, true))) {
        for (Collection<?> sorted : List.of(view.entrySet(), view.keySet())) {
          Spliterator<?> suffix = sorted.spliterator();
          for (Spliterator<?> part : List.of(suffix.trySplit(), suffix)) {
            byte[] bytes = SerialFormTest.write(part.getComparator());
            Fixtures.assertAtMost(2_000, bytes.length, "bytes of a comparator");
            List<Object> elements = new ArrayList<>(sorted);
            elements.sort((Comparator<Object>) SerialFormTest.read(bytes));
            assertEquals(List.copyOf(sorted), elements);
          }
        }
      }
    }
  }

  @Test
  void characteristicsAreThoseOfTheJdk() {
    ConcurrentSkipListMap<Integer, Integer> jdk = new ConcurrentSkipListMap<>();
    assertEquals(
        jdk.keySet().spliterator().characteristics(), map.keySet().spliterator().characteristics());
    assertEquals(
        jdk.values().spliterator().characteristics(), map.values().spliterator().characteristics());
    assertEquals(
        jdk.entrySet().spliterator().characteristics(),
        map.entrySet().spliterator().characteristics());
    assertThrows(IllegalStateException.class, () -> map.values().spliterator().getComparator());
    assertNull(map.keySet().spliterator().getComparator());
    assertEquals(0, map.descendingKeySet().stream().sorted().findFirst().orElseThrow());
    Map.Entry<Integer, Integer> low = Map.entry(1, 9);
    Map.Entry<Integer, Integer> high = Map.entry(2, 0);
    assertTrue(map.entrySet().spliterator().getComparator().compare(low, high) < 0);
    assertTrue(map.descendingMap().entrySet().spliterator().getComparator().compare(low, high) > 0);
  }
}
