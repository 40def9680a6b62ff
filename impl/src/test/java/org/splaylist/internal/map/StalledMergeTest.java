package org.splaylist.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.internal.list.KeptPrefixes;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * A merging thread stalls with its node frozen: before its entries have moved, or after that and
 * before the burial. The time limit only turns a hang into a failure.
 */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("edges")
class StalledMergeTest {
  private static final int KEYS = 12;

  /** More than any call here makes of the comparator or of the prefix. */
  private static final int CALLS = 60;

  private static final class Key {
    int position;

    Key(int position) {
      this.position = position;
    }
  }

  private SplayList<Key, Integer> list;
  private final List<Key> keys = new ArrayList<>();
  private final List<Node<Key, Integer>> frozen = new ArrayList<>();
  private Runnable disturbance;
  private int callsLeft;

  @Test
  void aCursorDoesNotTrustTheKeyOfAFrozenLeaf() {
    for (int when = 1; when < CALLS; when++) {
      start(1, this::compare, null, 1);
      Cursor<Key, Integer> cursor = list.cursor(new Bound(keys.get(3), Relation.CEILING));
      removeAndChange(3, 75);
      list.put(new Key(35), -1, false);
      disturb(
          when,
          () -> {
            stallBeforeBurial(nodeOf(4));
            removeAndChange(4, 999);
          });
      assertEquals(range(5, KEYS), rest(cursor).stream().filter(n -> n > 4).toList(), "" + when);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCursorDoesNotTrustTheKeyOfANodeThatIsBuriedMeanwhile(boolean descending) {
    for (int when = 1; when < CALLS; when++) {
      start(1, this::compare, null, 1);
      Cursor<Key, Integer> cursor = cursorAt(5, descending);
      assertTrue(list.tryFreeze(cursor.node, cursor.leaf));
      disturb(when, () -> removeAndChange(5, descending ? -5 : 999));
      assertEquals(beyond(5, descending), rest(cursor), "" + when);
    }
  }

  /** The keys are distinct, or they come in runs of duplicates. */
  @ParameterizedTest
  @CsvSource({"1, 0", "4, 1", "4, -1", "12, 1", "12, -1"})
  void aCursorWhoseEntryHasGoneNeedsNoGrave(int run, int tie) {
    for (int capacity = 1; capacity <= 3; capacity++) {
      for (int number = 0; number < KEYS; number++) {
        for (int other = 0; other <= number; other++) {
          checkWithNoGrave(capacity, run, tie, number, other, false);
          checkWithNoGrave(capacity, run, tie, number, other, true);
        }
      }
    }
  }

  /** The node of the {@code other} entry is frozen too, unless it is the head. */
  private void checkWithNoGrave(
      int capacity, int run, int tie, int number, int other, boolean descending) {
    start(capacity, (first, second) -> orTie(compare(first, second), tie), null, run);
    Cursor<Key, Integer> cursor = cursorAt(number, descending);
    if (cursor.node == list.head) {
      return;
    }
    stallBeforeBurial(cursor.node);
    Node<Key, Integer> second = nodeOf(other);
    assertTrue(Writes.tryRemove(list, cursorAt(number, false), 1));
    assertTrue(second == list.head || list.tryFreeze(second, second.leaf()));
    if (tie == 0 && cursor.place > 0) {
      cursor.key().position = descending ? 999 : -999;
    }
    assertEquals(beyond(number, descending), rest(cursor), capacity + ", " + number + ", " + other);
  }

  /** Among duplicates a step back is a walk, which must not merge a node into a frozen one. */
  @ParameterizedTest
  @CsvSource({"false, 1", "false, -1", "true, 1", "true, -1"})
  void aStepAmongDuplicatesRevivesNoFrozenNode(boolean lost, int tie) {
    for (int when = 1; when < CALLS; when++) {
      start(1, (first, second) -> orTie(compare(first, second), tie), null, 4);
      List<Node<Key, Integer>> earlier = range(3, 6).stream().map(this::nodeOf).toList();
      Cursor<Key, Integer> cursor = cursorAt(6, true);
      if (lost) {
        stallBeforeBurial(cursor.node);
      }
      disturb(
          when,
          () -> {
            for (Node<Key, Integer> node : earlier) {
              if (list.tryFreeze(node, node.leaf())) {
                frozen.add(node);
              }
            }
          });
      cursor.advance();
      callsLeft = 0;
      assertEquals(5, cursor.value(), "" + when);
      assertStillFrozen();
      assertEquals(beyond(5, true), rest(cursor), "" + when);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyAKeyThatIsStillInTheMapCanMakeItsPrefixesStale(boolean stalls) {
    for (int when = 1; when < 2 * KEYS; when++) {
      start(4, Comparator.comparingInt(key -> key.position), this::prefix, 1);
      Node<Key, Integer> node = nodeOf(KEYS / 2);
      int last = node.leaf().value(node.leaf().size() - 1);
      disturb(
          when,
          () -> {
            if (stalls) {
              stallBeforeBurial(node);
            }
            removeAndChange(last, -5);
          });
      assertTrue(KeptPrefixes.areCurrent(list), "" + when);
      callsLeft = 0;
      keys.get(0).position--;
      assertFalse(KeptPrefixes.areCurrent(list));
    }
  }

  /** Each entry's value is its number in the list's order, and so many in a row have equal keys. */
  private void start(int capacity, Comparator<Key> order, ToLongFunction<Key> prefix, int run) {
    callsLeft = 0;
    list = SmallLeaves.list(capacity, order, prefix);
    keys.clear();
    frozen.clear();
    for (int number = 0; number < KEYS; number++) {
      keys.add(new Key(number / run * 10));
      list.put(keys.get(number), number, false);
    }
    int[] next = {0};
    list.replaceAll((key, value) -> next[0]++);
  }

  private void disturb(int when, Runnable change) {
    callsLeft = when;
    disturbance = change;
  }

  private void assertStillFrozen() {
    frozen.forEach(node -> assertTrue(node.leaf().isFrozen()));
  }

  private long prefix(Key key) {
    assertStillFrozen();
    if (--callsLeft == 0) {
      disturbance.run();
    }
    return key.position;
  }

  private int compare(Key first, Key second) {
    return Long.compare(prefix(first), second.position);
  }

  private static int orTie(int side, int tie) {
    return side == 0 ? tie : side;
  }

  private void removeAndChange(int number, int position) {
    assertEquals(number, list.remove(keys.get(number), null));
    keys.get(number).position = position;
  }

  private Cursor<Key, Integer> cursorAt(int number, boolean descending) {
    Cursor<Key, Integer> cursor = list.cursor(descending ? Bound.NO_UPPER : Bound.NO_LOWER);
    while (cursor.value() != number) {
      cursor.advance();
    }
    return cursor;
  }

  private Node<Key, Integer> nodeOf(int number) {
    return cursorAt(number, false).node;
  }

  /** Merges the node, and then undoes the burial. */
  private void stallBeforeBurial(Node<Key, Integer> node) {
    Node<Key, Integer> before = list.head;
    while (before.leaf().next() != node) {
      before = before.leaf().next();
    }
    assertTrue(list.tryFreeze(node, node.leaf()));
    Leaf<Key, Integer> moved = list.tryMerge(before, before.leaf(), node);
    assertNotNull(moved);
    try {
      Field leaf = Node.class.getDeclaredField("leaf");
      leaf.setAccessible(true);
      leaf.set(node, moved);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static List<Integer> rest(Cursor<Key, Integer> cursor) {
    List<Integer> met = new ArrayList<>();
    for (cursor.advance(); cursor.hasEntry() && met.size() <= KEYS; cursor.advance()) {
      met.add(cursor.value());
    }
    return met;
  }

  private static List<Integer> beyond(int number, boolean descending) {
    List<Integer> numbers =
        new ArrayList<>(descending ? range(0, number) : range(number + 1, KEYS));
    if (descending) {
      Collections.reverse(numbers);
    }
    return numbers;
  }

  private static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }
}
