package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.fill;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.internal.map.Settings;

/** The parts of the contract that Guava's suites leave out. */
class PublicApiTest {
  private static Set<String> signatures(Class<?> type) {
    Stream<String> constructors =
        Arrays.stream(type.getConstructors())
            .map(constructor -> Arrays.toString(constructor.getParameterTypes()));
    Stream<String> methods =
        Arrays.stream(type.getMethods())
            .filter(method -> !method.isBridge() && !method.getName().equals("clone"))
            .map(
                method ->
                    method.getReturnType().getName()
                        + " "
                        + method.getName()
                        + Arrays.toString(method.getParameterTypes()));
    return Stream.concat(constructors, methods).collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  void theMethodsAreTheJdksAndAFewMore() {
    Set<String> ofMap = signatures(ConcurrentSkipListMap.class);
    ofMap.addAll(
        List.of(
            "org.splaylist.SplayListBuilder builder[]",
            "org.splaylist.MapSnapshot openSnapshot[]",
            "boolean apply[class org.splaylist.Batch]",
            "java.util.List keyStats[]",
            "java.util.List snapshot[]"));
    assertEquals(ofMap, signatures(ConcurrentSplayListMap.class));
    Set<String> ofSet = signatures(ConcurrentSkipListSet.class);
    ofSet.add("org.splaylist.SetSnapshot openSnapshot[]");
    assertEquals(ofSet, signatures(ConcurrentSplayListSet.class));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.5, 1.01, Double.NaN})
  void theBuilderRefusesABadProbability(double probability) {
    IllegalArgumentException refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> ConcurrentSplayListMap.builder().rebalancingProbability(probability));
    assertTrue(refusal.getMessage().endsWith("but is " + probability));
  }

  @Test
  void aCloneHasTheSettingsAndIsIndependent() {
    Comparator<Integer> order = Comparator.reverseOrder();
    ConcurrentSplayListMap<Integer, Integer> map =
        ConcurrentSplayListMap.<Integer>builder()
            .comparator(order)
            .rebalancingProbability(0.5)
            .ageing(false)
            .hotKeyTable(false)
            .build();
    assertEquals(List.of(2, 1, 0), List.copyOf(fill(map, 3).keySet()));
    ConcurrentSplayListMap<Integer, Integer> copy = map.clone();
    map.remove(1);
    copy.keySet().remove(2);
    assertEquals(new Settings<>(order, 0.5, false, false), copy.list.settings());
    assertEquals(Set.of(0, 2), map.keySet());
    assertEquals(Set.of(0, 1), copy.keySet());
    assertEquals(Settings.defaults(null), ConcurrentSplayListMap.builder().build().list.settings());
  }

  @Test
  void aCloneOfASetsViewHasItsOrderAndNoBounds() {
    ConcurrentSplayListSet<Integer> set = new ConcurrentSplayListSet<>(List.of(3, 1, 2));
    ConcurrentSplayListSet<Integer> copy =
        ((ConcurrentSplayListSet<Integer>) set.headSet(3, false).descendingSet()).clone();
    assertTrue(copy.add(9));
    assertEquals(List.of(9, 2, 1), List.copyOf(copy));
    assertEquals(List.of(9, 2, 1), List.copyOf(new ConcurrentSplayListSet<>(copy)));
    assertEquals(List.of(1, 2, 3), List.copyOf(set.clone()));
  }

  @Test
  void constructorsCopyAndRefuseNulls() {
    SortedMap<Integer, Integer> source = fill(new TreeMap<>(Comparator.reverseOrder()), 3);
    Map<Integer, Integer> unsorted = source;
    assertEquals(2, new ConcurrentSplayListMap<>(source).firstKey());
    assertEquals(0, new ConcurrentSplayListMap<>(unsorted).firstKey());
    source.put(1, null);
    assertThrows(NullPointerException.class, () -> new ConcurrentSplayListMap<>(source));
    assertThrows(NullPointerException.class, () -> new ConcurrentSplayListMap<>(unsorted));
  }

  @Test
  void keyStatsShowWhatWasLearnt() {
    ConcurrentSplayListMap<Integer, Integer> map = fill(Fixtures.eager(null), 8);
    IntStream.range(0, 24).forEach(i -> assertEquals(5, map.get(5)));
    List<KeyStats<Integer>> all = map.keyStats();
    assertEquals(
        List.of(1L, 1L, 1L, 1L, 1L, 25L, 1L, 1L), all.stream().map(KeyStats::hits).toList());
    assertEquals(new KeyStats<>(5, 4, 25), all.get(5));
    assertEquals(all, map.snapshot());
    assertThrows(UnsupportedOperationException.class, all::clear);
    assertTrue(
        fill(new ConcurrentSplayListMap<>(), 200).keyStats().stream()
            .anyMatch(stats -> stats.height() == -1 && stats.hits() == 0));
  }

  @Test
  void anEmptyViewRefusesAKeyThatItsBoundCannotCompare() {
    NavigableMap<Object, Object> map = new ConcurrentSplayListMap<>();
    assertThrows(ClassCastException.class, () -> map.tailMap(1, true).lowerKey("1"));
    assertThrows(ClassCastException.class, () -> map.headMap(1, true).ceilingEntry("1"));
  }

  @Test
  void clearingARangeSparesTheKeysAroundIt() {
    for (int from = 0; from <= 70; from++) {
      for (int to = from; to <= 70; to++) {
        NavigableMap<Integer, Integer> expected = fill(new TreeMap<>(), 70);
        NavigableMap<Integer, Integer> actual = fill(new ConcurrentSplayListMap<>(), 70);
        expected.subMap(from, to).clear();
        actual.subMap(from, to).clear();
        assertEquals(expected, actual);
      }
    }
  }

  @Test
  void equalityLooksBothWays() {
    Map<String, Integer> lenient = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    lenient.put("A", 1);
    Map<String, Integer> map = new ConcurrentSplayListMap<>(Map.of("a", 1));
    assertNotEquals(map, lenient);
    assertNotEquals(map.keySet(), lenient.keySet());
    assertNotEquals(map, Map.of(1, 1));
    assertNotEquals(map.keySet(), Set.of(1));
    assertSame(map.values(), map.values());
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void sequencedMethodsBehaveAsTheJdksDo() throws ReflectiveOperationException {
    Class<?> sequencedMap = Class.forName("java.util.SequencedMap");
    Class<?> sequencedCollection = Class.forName("java.util.SequencedCollection");
    for (int size : new int[] {0, 3}) {
      for (Method method : sequencedMap.getDeclaredMethods()) {
        assertSameOutcome(
            method,
            fill(new ConcurrentSkipListMap<>(), size),
            fill(new ConcurrentSplayListMap<>(), size));
      }
      for (Method method : sequencedCollection.getDeclaredMethods()) {
        List<Integer> elements = Fixtures.shuffled(size);
        assertSameOutcome(
            method, new ConcurrentSkipListSet<>(elements), new ConcurrentSplayListSet<>(elements));
        assertSameOutcome(
            method,
            fill(new ConcurrentSkipListMap<>(), size).keySet(),
            fill(new ConcurrentSplayListMap<>(), size).keySet());
      }
    }
  }

  private static void assertSameOutcome(Method method, Object jdk, Object ours)
      throws IllegalAccessException {
    assertEquals(outcome(method, jdk), outcome(method, ours), method.getName());
  }

  private static String outcome(Method method, Object target) throws IllegalAccessException {
    try {
      return method.invoke(target, Collections.nCopies(method.getParameterCount(), 7).toArray())
          + " "
          + target;
    } catch (InvocationTargetException thrown) {
      return thrown.getCause().getClass().getName();
    }
  }
}
