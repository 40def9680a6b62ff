package org.splaylist.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.internal.list.Leaf;

/** A writer that has lost a race keeps its place, exactly when its comparisons still hold. */
class CarryOverTest {
  private static final int KEYS = 4;
  private static final int SETS = 1 << KEYS;
  private static final int NO_SPLIT = -1;

  private int insertions;

  @Test
  void aPlaceCarriesOverEveryChangeThatSparesItsEntryOrItsNeighbours() {
    for (int first = 1; first < SETS; first++) {
      for (int removed = 0; removed < SETS; removed++) {
        for (int added = 0; added < SETS && (removed & ~first) == 0; added++) {
          for (int key = 0; key < KEYS; key++) {
            for (int cut = NO_SPLIT; cut < Integer.bitCount((first & ~removed) | added); cut++) {
              check(first, removed, added, cut, key);
            }
          }
        }
      }
    }
  }

  /** The first three arguments are sets, with a bit for each key. */
  private void check(int first, int removed, int added, int cut, int key) {
    Supplier<String> where = () -> Arrays.toString(new int[] {first, removed, added, cut, key});
    SplayList<Integer, Integer> list = new SplayList<>(Settings.defaults(Integer::compare));
    members(first).forEach(each -> list.put(each, insertions++, true));
    Place<Integer, Integer> old = placeOf(list, key);
    List<?> bounds = boundsOf(old);

    members(removed).forEach(each -> list.remove(each, null));
    members(added).forEach(each -> list.put(each, insertions++, true));
    if (cut != NO_SPLIT) {
      Leaf<Integer, Integer> leaf = list.head.leaf();
      assertNotNull(Writes.trySplit(list, list.head, leaf, leaf, cut, 0));
    }

    Place<Integer, Integer> searched = placeOf(list, key);
    boolean spared =
        searched.leaf != old.leaf && searched.node == old.node && boundsOf(searched).equals(bounds);
    assertEquals(spared, CarryOver.tryMove(list, old), where);
    if (spared) {
      assertEquals(List.of(searched.leaf, searched.place), List.of(old.leaf, old.place), where);
    }
  }

  private static IntStream members(int set) {
    return IntStream.range(0, KEYS).filter(key -> (set >> key & 1) != 0);
  }

  private static Place<Integer, Integer> placeOf(SplayList<Integer, Integer> list, int key) {
    Place<Integer, Integer> at = new Place<>();
    Lookup.findQuietly(list, key, at);
    return at;
  }

  /** Returns the entry, or what is on each side of the gap. A value tells insertions apart. */
  private static List<?> boundsOf(Place<Integer, Integer> at) {
    if (at.hasEntry()) {
      return List.of(at.value());
    }
    int gap = ~at.place;
    return Arrays.<Object>asList(
        gap == 0 ? null : at.leaf.value(gap - 1),
        gap == at.leaf.size() ? at.leaf.next() : at.leaf.value(gap));
  }

  private SplayList<Integer, Integer> busy;
  private int comparisons;
  private boolean disturbing;

  /** Another key of the leaf is updated during each comparison, so every search loses its race. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 7, 8, 18, 19})
  void aWriteSearchesOnceHoweverBusyItsNeighbourIs(int key) {
    busy = new SplayList<>(Settings.defaults(this::compareSlowly));
    IntStream.range(0, 10).forEach(half -> busy.put(2 * half, 0, false));
    Integer old = busy.get(key);
    assertEquals(old, disturbed(() -> busy.put(key, 1, false)));
    assertEquals(2, disturbed(() -> busy.compute(key, (same, value) -> value + 1)));
    assertEquals(2, disturbed(() -> busy.remove(key, null)));
    assertNull(busy.get(key));
  }

  private Integer disturbed(Supplier<Integer> write) {
    comparisons = 0;
    disturbing = true;
    Integer result = write.get();
    disturbing = false;
    return result;
  }

  private int compareSlowly(Integer first, Integer second) {
    if (disturbing) {
      assertTrue(++comparisons <= 4, "more comparisons than one search of the leaf");
      disturbing = false;
      busy.put(12, comparisons, false);
      disturbing = true;
    }
    return first.compareTo(second);
  }
}
