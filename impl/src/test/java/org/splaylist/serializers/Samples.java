package org.splaylist.serializers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.ConcurrentSplayListSet;

/** Maps, sets and views to send through a serializer, and what must hold of those that return. */
final class Samples {
  /** No entry, one leaf and many leaves. */
  private static final List<Integer> SIZES = List.of(0, 3, 2_000);

  /** It has state, so that a copy which forgets that is caught. */
  public static final class Order implements Comparator<Integer>, Serializable {
    private static final long serialVersionUID = 1L;

    private int sign;

    public Order() {}

    static Order downwards() {
      Order order = new Order();
      order.sign = -1;
      return order;
    }

    @Override
    public int compare(Integer first, Integer second) {
      return sign * first.compareTo(second);
    }
  }

  /** A subclass with a field of its own. */
  public static final class Named extends ConcurrentSplayListMap<Integer, List<Integer>> {
    private static final long serialVersionUID = 1L;

    String name = "";

    public Named() {}
  }

  /** A value that points back at its map. */
  public static final class Member {
    Map<Integer, Member> owner;
  }

  private Samples() {}

  /** Returns a map that has been read, and whose views have been used. */
  static <M extends NavigableMap<Integer, List<Integer>>> M fill(M map, int size) {
    for (int key = 0; key < size; key++) {
      map.put(key, new ArrayList<>(List.of(key)));
    }
    for (int read = 0; read < 20 * size; read++) {
      assertEquals(List.of(read % 3), map.get(read % 3));
    }
    assertEquals(size, List.copyOf(map.descendingMap().keySet()).size());
    assertEquals(size, List.copyOf(map.values()).size());
    return map;
  }

  static ConcurrentSplayListMap<Integer, List<Integer>> map(int size) {
    return fill(new ConcurrentSplayListMap<>(Order.downwards()), size);
  }

  static ConcurrentSplayListSet<Integer> set(int size) {
    return new ConcurrentSplayListSet<>(map(size).keySet());
  }

  static void assertKeepsMapsAndSets(UnaryOperator<Object> tool) {
    for (int size : SIZES) {
      assertKeepsMap(tool, map(size));
      assertKeepsMap(tool, fill(new ConcurrentSplayListMap<>(), size));
      assertKeepsSet(tool, set(size));
    }
  }

  /** Views keep their direction and their bounds. */
  static void assertKeepsViews(UnaryOperator<Object> tool) {
    NavigableMap<Integer, List<Integer>> view = map(100).subMap(80, true, 20, false);
    assertEquals(60, List.copyOf(view.entrySet()).size());
    assertKeepsMap(tool, view);
    assertKeepsMap(tool, view.descendingMap());
    assertThrows(IllegalArgumentException.class, () -> through(tool, view).put(20, List.of()));

    NavigableSet<Integer> range = set(100).subSet(80, true, 20, false);
    assertKeepsSet(tool, range);
    assertKeepsSet(tool, range.descendingSet());
    assertThrows(IllegalArgumentException.class, () -> through(tool, range).add(20));
  }

  /** Each key has a node only at probability 1, and only a prefix can refuse an insert. */
  static void assertKeepsSettings(UnaryOperator<Object> tool) {
    ConcurrentSplayListMap<Integer, List<Integer>> map =
        ConcurrentSplayListMap.<Integer>builder()
            .rebalancingProbability(1)
            .keyPrefix((ToLongFunction<Integer> & Serializable) Math::abs)
            .build();
    ConcurrentSplayListMap<Integer, List<Integer>> copy = through(tool, fill(map, 100));
    assertEquals(map, copy);
    assertTrue(copy.keyStats().stream().allMatch(key -> key.height() >= 0));
    assertThrows(IllegalArgumentException.class, () -> copy.put(-1, List.of()));
  }

  static void assertKeepsACycle(UnaryOperator<Object> tool) {
    Member member = new Member();
    member.owner = new ConcurrentSplayListMap<>(Map.of(1, member));
    Map<Integer, Member> copy = through(tool, member.owner);
    assertNotSame(member.owner, copy);
    assertSame(copy, copy.get(1).owner);
  }

  /** The copy is equal, deep and in the same order. It works, and the original does not notice. */
  static void assertKeepsMap(UnaryOperator<Object> tool, NavigableMap<Integer, List<Integer>> map) {
    String before = map.toString();
    NavigableMap<Integer, List<Integer>> copy = through(tool, map);
    assertEquals(map.getClass(), copy.getClass());
    assertEquals(before, copy.toString());
    assertEquals(map.size(), copy.size());
    for (Integer key : map.keySet()) {
      assertNotSame(map.get(key), copy.get(key));
      assertEquals(map.get(key), copy.remove(key));
    }
    assertTrue(copy.isEmpty() && !copy.keySet().iterator().hasNext());
    copy.putAll(Map.of(30, List.of(), 40, List.of()));
    assertEquals(isUpwards(map.comparator()) ? 30 : 40, copy.firstKey());
    assertEquals(before, map.toString());
  }

  static void assertKeepsSet(UnaryOperator<Object> tool, NavigableSet<Integer> set) {
    String before = set.toString();
    NavigableSet<Integer> copy = through(tool, set);
    assertEquals(set.getClass(), copy.getClass());
    assertEquals(before, copy.toString());
    assertEquals(set.size(), copy.size());
    set.forEach(element -> assertTrue(copy.remove(element)));
    assertTrue(copy.isEmpty() && !copy.iterator().hasNext());
    copy.addAll(List.of(30, 40));
    assertEquals(isUpwards(set.comparator()) ? 30 : 40, copy.first());
    assertEquals(before, set.toString());
  }

  private static boolean isUpwards(Comparator<? super Integer> order) {
    return order == null || order.compare(0, 1) < 0;
  }

  @SuppressWarnings("unchecked") // The callers check the class.
  static <T> T through(UnaryOperator<Object> tool, T original) {
    return (T) tool.apply(original);
  }
}
