package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.fill;

import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.Callable;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** Every way to copy takes one instant. The time limit only turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ExtendWith(Reproduce.class)
class CopyTest {
  private static final int COUNT = 3_000;

  @SuppressWarnings("serial")
  private static final class Subclass extends ConcurrentSplayListMap<Integer, Integer> {}

  @Test
  @SuppressWarnings("serial")
  void ofAMapAndItsViews() throws Exception {
    ConcurrentSplayListMap<Integer, Integer> map = fill(new Subclass(), COUNT);
    Map<Integer, Integer> unsorted = map;
    assertEachTakesOneInstant(
        key -> map.put(key, key),
        map::remove,
        List.of(
            () -> map.clone().keySet(),
            () -> new ConcurrentSplayListMap<>(map).keySet(),
            () -> new ConcurrentSplayListMap<>(unsorted).keySet(),
            () -> new ConcurrentSplayListMap<>(unsorted) {}.keySet(),
            () -> new ConcurrentSplayListMap<>(map.descendingMap()).keySet(),
            () -> new ConcurrentSplayListMap<>(map.headMap(Integer.MAX_VALUE)).keySet(),
            () -> new ConcurrentSplayListSet<>(map.keySet()),
            () -> new ConcurrentSplayListSet<>(map.values()),
            () -> asForyCopies(map).keySet(),
            () -> stored(map.descendingMap()).keySet()));
  }

  @Test
  @SuppressWarnings("serial")
  void ofASetAndItsViews() throws Exception {
    ConcurrentSplayListSet<Integer> set = new ConcurrentSplayListSet<>(Fixtures.shuffled(COUNT));
    SortedSet<Integer> view = set.descendingSet().tailSet(Integer.MAX_VALUE);
    Collection<Integer> unsorted = set;
    assertEachTakesOneInstant(
        set::add,
        set::remove,
        List.of(
            set::clone,
            ((ConcurrentSplayListSet<Integer>) view)::clone,
            () -> new ConcurrentSplayListSet<>(set),
            () -> new ConcurrentSplayListSet<>(set) {},
            () -> new ConcurrentSplayListSet<>(view),
            () -> new ConcurrentSplayListSet<>(unsorted),
            () -> stored(set)));
  }

  @SuppressWarnings("unchecked")
  private static <T> T stored(T original) throws Exception {
    return (T) SerialFormTest.read(SerialFormTest.write(original));
  }

  @SuppressWarnings("unchecked")
  private static Map<Integer, Integer> asForyCopies(ConcurrentSplayListMap<Integer, Integer> map)
      throws ReflectiveOperationException {
    Object list = map.list;
    for (String name : List.of("writeReplace", "readResolve")) {
      Method step = list.getClass().getDeclaredMethod(name);
      step.setAccessible(true);
      list = step.invoke(list);
    }
    return new ConcurrentSplayListMap<>((Contents<Integer, Integer>) list);
  }

  /** A writer moves the least and the greatest key outwards, in step. */
  private static void assertEachTakesOneInstant(
      IntConsumer add, IntConsumer remove, List<Callable<Set<Integer>>> ways) throws Exception {
    try (Busy writer =
        new Busy(
            round -> {
              add.accept(-round);
              add.accept(COUNT - 1 + round);
              remove.accept(1 - round);
              remove.accept(COUNT - 2 + round);
            })) {
      for (int way = 0; way < ways.size(); way++) {
        for (int raced = 0; raced < Fixtures.scaled(5, 200); ) {
          int before = writer.rounds();
          Set<Integer> copy = ways.get(way).call();
          raced += writer.rounds() > before + 2 ? 1 : 0;
          int lead = -Collections.min(copy) - (Collections.max(copy) - COUNT + 1);
          assertTrue(lead == 0 || lead == 1, "way " + way + " has ends " + lead + " rounds apart");
          assertEquals(COUNT + 1, copy.size(), 1);
        }
      }
    }
  }

  @Test
  @SuppressWarnings("serial")
  void aSubclassStillDecidesWhatIsCopied() {
    ConcurrentSplayListMap<Integer, Integer> map =
        new ConcurrentSplayListMap<>() {
          @Override
          public Set<Map.Entry<Integer, Integer>> entrySet() {
            return headMap(2).entrySet();
          }
        };
    assertEquals(Set.of(0, 1), new ConcurrentSplayListMap<>(fill(map, 5)).keySet());
    for (boolean removes : List.of(false, true)) {
      ConcurrentSplayListSet<Integer> set =
          new ConcurrentSplayListSet<>(List.of(1, 2, 3, 4)) {
            @Override
            public Iterator<Integer> iterator() {
              Iterator<Integer> rest = super.iterator();
              assertEquals(1, rest.next());
              assertEquals(2, rest.next());
              if (removes) {
                rest.remove();
              }
              return rest;
            }
          };
      assertEquals(Set.of(3, 4), new ConcurrentSplayListSet<>(set));
    }
  }
}
