package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.assertAtMost;
import static org.splaylist.Fixtures.scaled;

import java.io.NotSerializableException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jol.info.GraphLayout;
import org.splaylist.internal.map.Limits;

/** What snapshots keep alive. The time limit only turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ExtendWith(Reproduce.class)
class SnapshotMemoryTest {
  private static final int COUNT = 500;

  static Stream<Arguments> loads() {
    return Stream.of(KeySort.values())
        .flatMap(sort -> Stream.of("queue", "stack", "churn").map(l -> Arguments.of(sort, l)));
  }

  private static long bytes(Object... roots) {
    return GraphLayout.parseInstance(roots).totalSize();
  }

  /** Gives the first keys new values, and returns weak references to those. */
  private static List<Reference<Object>> refill(Map<Object, Object> map, KeySort sort) {
    List<Reference<Object>> values = new ArrayList<>();
    for (int number : Fixtures.shuffled(COUNT)) {
      Object value = new Object();
      map.put(sort.key(number), value);
      values.add(new WeakReference<>(value));
    }
    return values;
  }

  private static long alive(List<Reference<Object>> references) {
    System.gc();
    return references.stream().filter(reference -> !reference.refersTo(null)).count();
  }

  /** A queue buries node after node, and under a comparator each grave leads to the next. */
  @ParameterizedTest
  @MethodSource("loads")
  void anOldSnapshotCostsOneCopyWhateverFollows(KeySort sort, String load) {
    ConcurrentSplayListMap<Object, Object> map = sort.map();
    refill(map, sort);
    long copy = bytes(map);
    MapSnapshot<Object, Object> old = map.openSnapshot();
    // A view does not lead to the cleaner, which has other tests' snapshots.
    NavigableMap<Object, Object> view = old.descendingMap().descendingMap();
    List<Iterator<Object>> idle =
        List.of(
            view.keySet().iterator(),
            view.tailMap(sort.key(COUNT / 2)).values().iterator(),
            view.descendingKeySet().iterator());
    idle.forEach(Iterator::next);

    Random random = new Random(1);
    MapSnapshot<Object, Object> brief = map.openSnapshot();
    for (int i = 0; i < scaled(15_000, 1_000_000); i++) {
      switch (load) {
        case "queue" -> {
          map.put(sort.key(COUNT + i), true);
          map.pollFirstEntry();
        }
        case "stack" -> {
          map.put(sort.key(Integer.MAX_VALUE / 4 - i), true);
          map.pollLastEntry();
          map.put(sort.key(i % COUNT), true);
        }
        default -> {
          Object gone = sort.key(random.nextInt(COUNT));
          Object come = sort.key(random.nextInt(COUNT));
          map.apply(new Batch<>().remove(gone).put(come, new Object()));
        }
      }
      if (i % 7 == 0) {
        MapSnapshot<Object, Object> later = map.openSnapshot();
        brief.close();
        brief = later;
      }
    }
    brief.close();

    long whileOpen = bytes(map, view, idle);
    assertEquals(COUNT, view.size());
    old.close();
    long live = bytes(map);
    assertAtMost(1.3 * copy, whileOpen - live, "bytes kept for the snapshot");
    assertAtMost(1.5 * copy, live, "bytes of the map");
    assertAtMost(copy / 2.0, bytes(map, view, idle) - live, "bytes that closed iterators keep");
  }

  @ParameterizedTest
  @EnumSource
  void closingLetsGoOfWhatNoOtherSeesWithNoFurtherWrite(KeySort sort) {
    ConcurrentSplayListMap<Object, Object> map = sort.map();
    List<Reference<Object>> first = refill(map, sort);
    MapSnapshot<Object, Object> ofFirst = map.openSnapshot();
    MapSnapshot<Object, Object> alsoOfFirst = map.openSnapshot();
    List<Reference<Object>> second = refill(map, sort);
    MapSnapshot<Object, Object> ofSecond = map.openSnapshot();
    map.clear();
    List<Reference<Object>> unseen = refill(map, sort);
    refill(map, sort);
    assertEquals(ofFirst.size(), ofSecond.size());

    alsoOfFirst.close();
    ofSecond.close();
    assertEquals(0, alive(Stream.concat(second.stream(), unseen.stream()).toList()));
    assertEquals(COUNT, first.stream().filter(value -> !value.refersTo(null)).count());
    ofFirst.close();
    assertEquals(0, alive(first));
    // These uses keep the map and the closed snapshots reachable until now.
    assertEquals(COUNT, map.size());
    List.of(ofFirst, alsoOfFirst, ofSecond).forEach(MapSnapshot::close);
  }

  @Test
  void aDroppedSnapshotIsReleasedOnceNoIteratorUsesIt() throws InterruptedException {
    ConcurrentSplayListMap<Object, Object> map = KeySort.LONG.map();
    List<Reference<Object>> values = refill(map, KeySort.LONG);
    List<Iterator<Object>> iterator = new ArrayList<>();
    iterator.add(map.openSnapshot().descendingMap().values().iterator());
    List<Reference<Object>> later = refill(map, KeySort.LONG);
    assertEquals(COUNT, map.openSnapshot().size());
    map.clear();

    awaitRelease(later);
    assertEquals(COUNT, alive(values));
    IntStream.range(0, COUNT).forEach(i -> assertNotNull(iterator.get(0).next()));
    iterator.clear();
    awaitRelease(values);
    assertEquals(0, map.size());
  }

  private static void awaitRelease(List<Reference<Object>> values) throws InterruptedException {
    while (alive(values) > 0) {
      Thread.sleep(10);
    }
  }

  @Test
  void aClosedSnapshotsIteratorKeepsOneLeafAndNotTheBatchThatHadClaimedIt() {
    ConcurrentSplayListMap<Object, Object> map = KeySort.LONG.map();
    List<Reference<Object>> values = refill(map, KeySort.LONG);
    List<Iterator<Object>> idle = new ArrayList<>();
    Object anything =
        new Object() {
          @Override
          public boolean equals(Object other) { // By now every leaf is claimed.
            try (var then = map.openSnapshot()) {
              return idle.add(then.keySet().iterator());
            }
          }

          @Override
          public int hashCode() {
            return 0;
          }
        };
    Batch<Object, Object> batch = new Batch<>().expect(KeySort.LONG.key(0), anything);
    KeySort.LONG.keys(COUNT).forEach(batch::remove);
    assertTrue(map.apply(batch));
    assertAtMost(Limits.DEFAULT.capacity(), alive(values), "values");
    assertThrows(IllegalStateException.class, idle.get(0)::next);
  }

  @Test
  void aMapThatHoldsItsOwnSnapshotCanBeCollected() {
    List<Reference<Object>> maps = new ArrayList<>();
    Stream.of(new ConcurrentSplayListMap<Integer, Object>())
        .forEach(
            map -> {
              map.put(0, map.openSnapshot());
              maps.add(new WeakReference<>(map.list));
            });
    assertEquals(0, alive(maps));
  }

  @Test
  void aCopyLeavesNoSnapshotOpenEvenIfItFails() {
    ConcurrentSplayListMap<Object, Object> map = KeySort.OPAQUE.map();
    ConcurrentSplayListMap<Object, Object> storable = KeySort.LONG.map();
    List<Reference<Object>> values = refill(map, KeySort.OPAQUE);
    values.addAll(refill(storable, KeySort.LONG));
    assertEquals(COUNT, map.clone().size());
    assertThrows(
        ClassCastException.class, () -> new ConcurrentSplayListMap<>((Map<Object, Object>) map));
    assertThrows(ClassCastException.class, () -> new ConcurrentSplayListSet<>(map.values()));
    assertThrows(NotSerializableException.class, () -> SerialFormTest.write(storable));
    map.clear();
    storable.clear();
    assertEquals(0, alive(values));
    assertEquals(0, map.size() + storable.size());
  }
}
