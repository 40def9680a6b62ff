package org.splaylist.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splaylist.internal.list.Node;

/** A cursor's entry is removed with some others, and then more keys come than it will walk over. */
@Tag("edges")
class FloodedCursorTest {
  private static final int KEYS = 8;
  private static final int GAP = 1000;

  private static final class Key {
    int position;

    Key(int position) {
      this.position = position;
    }
  }

  private SplayList<Key, Integer> list;
  private NavigableMap<Integer, Key> model;
  private Cursor<Key, Integer> cursor;
  private List<Key> removed;

  /** A walk would finish the merges of the frozen nodes in the middle of the two floods. */
  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "3, false", "3, true", "4, false", "4, true"})
  void itWalksOverNoFloodThoughBothItsNeighboursHaveGone(int capacity, boolean descending) {
    for (int start = 1; start < KEYS - 1; start++) {
      for (int gone : new int[] {0b010, 0b011, 0b110, 0b111}) {
        for (int flags = 0; flags < 4; flags++) {
          begin(capacity, flags / 2 * GAP, start, descending);
          if (flags % 2 == 1) {
            mergeAll();
          }
          remove(gone << (start - 1));
          flood(start - 1, 30 * capacity);
          flood(start, 30 * capacity);
          List<Node<Key, Integer>> traps =
              List.of(
                  freezeAt((start - 1) * GAP + 15 * capacity),
                  freezeAt(start * GAP + 15 * capacity));

          cursor.advance();

          String where = "from " + start + ", without " + gone + ", with flags " + flags;
          assertEquals(model.higherKey(start * GAP), cursor.value(), where);
          traps.forEach(trap -> assertTrue(trap.leaf().size() > 0, where));
        }
      }
    }
  }

  /** The removed keys keep their positions, or all take one of three others. */
  @ParameterizedTest
  @CsvSource({"1, 0, false", "1, 1500, true", "4, 0, true", "4, 0, false", "4, 1, false"})
  void itMeetsEachOlderEntryOnceWhateverHasGone(int capacity, int prefixWidth, boolean descending) {
    for (int start = 3; start <= 5; start++) {
      for (int gone = 0; gone < 1 << KEYS; gone++) {
        if ((gone >> start & 1) != 0 && isFewRuns(gone)) {
          for (int position : new int[] {0, -7, KEYS / 2 * GAP + 7, KEYS * GAP}) {
            begin(capacity, prefixWidth, start, descending);
            remove(gone);
            for (int gap = -1; gap < KEYS; gap++) {
              flood(gap, 2 * capacity + 3);
            }
            removed.forEach(key -> key.position = position == 0 ? key.position : position);
            checkRest(start, position == 0, "from " + start + ", " + gone + " at " + position);
          }
        }
      }
    }
  }

  @Test
  void itsGravesKeepNoKeyAlive() {
    begin(1, 0, 0, false);
    remove((1 << (KEYS - 1)) - 1);
    List<WeakReference<Key>> others = removed.stream().skip(1).map(WeakReference::new).toList();
    removed.clear();
    System.gc();
    others.forEach(key -> assertNull(key.get()));
    flood(-1, 30);
    checkRest(0, true, "after a collection");
  }

  private static boolean isFewRuns(int set) {
    return Integer.bitCount(set & ~(set << 1)) <= 2;
  }

  private void checkRest(int start, boolean exactly, String where) {
    List<Integer> met = new ArrayList<>();
    for (cursor.advance(); cursor.hasEntry() && met.size() <= model.size(); cursor.advance()) {
      met.add(cursor.value());
    }
    List<Integer> expected = new ArrayList<>(model.tailMap(start * GAP, false).keySet());
    List.of(met, expected).forEach(all -> all.removeIf(value -> !exactly && value % GAP != 0));
    assertEquals(expected, met, where);
  }

  /** A width of 0 stands for no prefix. */
  private void begin(int capacity, int prefixWidth, int start, boolean descending) {
    list =
        SmallLeaves.list(
            capacity,
            Comparator.<Key>comparingInt(key -> key.position),
            prefixWidth == 0 ? null : key -> Math.floorDiv(key.position, prefixWidth));
    model = new TreeMap<>(descending ? Comparator.<Integer>reverseOrder() : null);
    removed = new ArrayList<>();
    for (int number = 0; number < KEYS; number++) {
      add(number * GAP);
    }
    cursor =
        list.cursor(
            new Bound(new Key(start * GAP), descending ? Relation.FLOOR : Relation.CEILING));
  }

  private void add(int position) {
    list.put(model.computeIfAbsent(position, Key::new), position, true);
  }

  private void flood(int gap, int count) {
    for (int offset = 1; offset <= count; offset++) {
      add(gap * GAP + offset);
    }
  }

  /** The set has a bit for each of the first keys. */
  private void remove(int set) {
    for (int number = 0; number < KEYS; number++) {
      if ((set >> number & 1) != 0) {
        Key key = model.remove(number * GAP);
        assertEquals(key.position, list.remove(key, null));
        removed.add(key);
      }
    }
  }

  private void mergeAll() {
    for (Node<Key, Integer> node = list.head.leaf().next();
        node != null;
        node = list.head.leaf().next()) {
      assertTrue(list.tryFreeze(node, node.leaf()));
      Writes.merge(list, list.head, list.head.leaf(), node);
    }
  }

  private Node<Key, Integer> freezeAt(int position) {
    Place<Key, Integer> at = new Place<>();
    assertEquals(position, Lookup.findQuietly(list, new Key(position), at));
    assertTrue(list.tryFreeze(at.node, at.leaf));
    assertTrue(list.hints.rebalancer.tryWithdraw(at.node)); // Or a search could merge it too.
    return at.node;
  }
}
