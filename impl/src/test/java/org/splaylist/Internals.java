package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.list.Claim;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.map.Limits;
import org.splaylist.internal.map.SplayList;

/** The little that these tests need of a map's inside. The module {@code specs} checks it all. */
final class Internals {
  private Internals() {}

  static void assertNoLockHeld(ConcurrentSplayListMap<?, ?> map) {
    towers(map).forEach(tower -> assertFalse((Boolean) get(Tower.class, "locked", tower)));
  }

  /** Takes or frees every lock, as threads that have stalled would hold them. */
  static void setLocks(List<Tower> towers, boolean held) {
    try {
      for (Tower tower : towers) {
        field(Tower.class, "locked").set(tower, held);
      }
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  /** Fails if a batch has left a claim, a frozen leaf, or one that is too large. */
  static void assertOrdinaryLeaves(ConcurrentSplayListMap<?, ?> map) {
    boolean eager = map.list.settings().rebalancingProbability() == 1;
    assertOrdinaryLeaves(map, (eager ? Limits.AT_PROBABILITY_ONE : Limits.DEFAULT).capacity());
  }

  static void assertOrdinaryLeaves(ConcurrentSplayListMap<?, ?> map, int mostEntries) {
    for (Node<?, ?> node = map.list.head; node != null; node = node.leaf().next()) {
      Leaf<?, ?> leaf = node.leaf();
      assertFalse(leaf instanceof Claim, "a leaf is claimed");
      assertFalse(leaf.isFrozen(), "a leaf is frozen");
      Fixtures.assertAtMost(mostEntries, leaf.size(), "entries in a leaf");
    }
  }

  static long liveHits(ConcurrentSplayListMap<?, ?> map) {
    Index index = index(map);
    return index == null ? 0 : index.liveHits();
  }

  /** Returns null if the map has none. */
  static Index index(ConcurrentSplayListMap<?, ?> map) {
    Object hints = get(SplayList.class, "hints", map.list);
    return hints == null ? null : (Index) get(hints.getClass(), "index", hints);
  }

  /** Returns the index's head, and the nodes of the list. */
  static List<Tower> towers(ConcurrentSplayListMap<?, ?> map) {
    List<Tower> towers = new ArrayList<>();
    if (index(map) != null) {
      towers.add(index(map));
    }
    for (Node<?, ?> node = map.list.head.leaf().next(); node != null; node = node.leaf().next()) {
      towers.add(node);
    }
    return towers;
  }

  private static Object get(Class<?> type, String name, Object holder) {
    try {
      return field(type, name).get(holder);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static Field field(Class<?> type, String name) {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new AssertionError(e);
    }
  }
}
