package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The checks that only a race can fail, each shown the state that the race would leave. */
class EntryListTest {
  private final ConcurrentSplayListMap<Integer, String> map =
      new ConcurrentSplayListMap<>(new TreeMap<>(Map.of(10, "a", 20, "b", 30, "c")));
  private final EntryList<Integer, String> list = map.list.entries;
  private final Node<Integer, String> ten = map.list.search.find(10);
  private final Node<Integer, String> twenty = map.list.search.find(20);
  private final Node<Integer, String> thirty = map.list.search.find(30);

  private static Node<Integer, String> before(Node<Integer, String> next) {
    return new Node<>(next.key - 1, next.kind, next.rank - 1, "new", next);
  }

  @Test
  void aGapThatWasSplitIsRefused() {
    map.put(15, "x");
    Gap<Integer, String> following = new Gap<>();
    following.set(ten, twenty, false);
    assertFalse(list.link(ten, before(twenty), twenty));
    assertNull(list.unlink(ten, twenty, null, null));
    assertNull(list.unlink(list.head, ten, null, following));
    assertNull(list.valueWhileAdjacent(ten, ten, twenty));
    assertEquals("{10=a, 15=x, 20=b, 30=c}", map.toString());
    Fixtures.assertNoLockHeld(map);
  }

  @Test
  void aRemovedEntryIsRefused() {
    map.remove(20);
    assertFalse(list.link(twenty, before(thirty), thirty));
    assertNull(list.unlink(twenty, thirty, null, null));
    assertNull(list.replace(twenty, null, "x"));
    assertNull(list.valueWhileAdjacent(thirty, twenty, thirty));
    assertFalse(twenty.lockMembershipUnlessRemoved());
    assertEquals("{10=a, 30=c}", map.toString());
  }

  @Test
  void aValueThatChangedIsRefused() {
    assertNull(list.replace(ten, "stale", "x"));
    assertNull(list.unlink(list.head, ten, "stale", null));
    assertEquals("a", list.valueWhileAdjacent(ten, ten, twenty));
  }

  @Test
  void theEpochMovesTwiceBeforeAVersionComesRound() {
    Set<Integer> versions = new HashSet<>();
    for (int i = 1; i <= Node.VERSIONS; i++) {
      map.put(10, "a");
      assertTrue(versions.add(ten.versionVolatile()));
      assertEquals(2 * i / Node.VERSIONS, list.epoch);
    }
  }

  @Test
  void positionsOrderEntriesAsKeysDo() {
    for (Node<Integer, String> first : List.of(ten, twenty, thirty)) {
      for (Node<Integer, String> second : List.of(ten, twenty, thirty)) {
        assertEquals(first.key.compareTo(second.key), list.comparePositions(first, second));
      }
    }
  }

  @Test
  void anAppendComparesOnlyWithTheLastKey() {
    Fixtures.Counting order = new Fixtures.Counting();
    Map<Integer, Integer> appended = new ConcurrentSplayListMap<>(order);
    long least = Long.MAX_VALUE;
    for (int key = 0; key < 1_000; key++) {
      order.calls = 0;
      appended.put(key, key);
      least = key < 900 ? least : Math.min(least, order.calls);
    }
    assertEquals(1, least);
    assertEquals(1_000, appended.size());
  }
}
