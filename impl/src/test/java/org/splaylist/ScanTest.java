package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.scaled;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a scan returns while the map changes under it. */
@ExtendWith(Reproduce.class)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ScanTest {
  private static final int SEEDS = scaled(6, 200);
  private static final int KEYS = 400;
  private static final int SPACING = 16;
  private static final int END = KEYS * SPACING;

  /** Equal to itself alone, and ordered by a position that changes. */
  private static final class Movable {
    volatile int position;

    @Override
    public String toString() {
      return "key at " + position;
    }
  }

  enum Kind {
    LONG,
    STRING,
    MOVABLE,

    /** Movable, with a prefix that a few neighbours share. */
    PREFIXED;

    boolean moves() {
      return this == MOVABLE || this == PREFIXED;
    }

    Object keyAt(int position) {
      return moved(new Movable(), position);
    }

    /** Returns the key to add in place of one that was removed: the same, if it can change. */
    Object moved(Object key, int position) {
      return switch (this) {
        case LONG -> Long.valueOf(position);
        // Some neighbours differ in the eight characters of a rank, and some only after them.
        case STRING -> "key" + (1_000_000 + position);
        case MOVABLE, PREFIXED -> {
          ((Movable) key).position = position;
          yield key;
        }
      };
    }

    SplayListBuilder<Object> builder() {
      SplayListBuilder<Object> builder = ConcurrentSplayListMap.builder();
      if (moves()) {
        builder = builder.comparator(Comparator.comparingInt(key -> ((Movable) key).position));
      }
      return this == PREFIXED
          ? builder.keyPrefix(key -> ((Movable) key).position / (3 * SPACING))
          : builder;
    }
  }

  enum Way {
    KEY_ITERATOR,
    ENTRY_ITERATOR,
    SPLITERATOR,
    FOR_EACH;

    void scan(NavigableMap<Object, Integer> view, Consumer<Object> action) {
      switch (this) {
        case KEY_ITERATOR -> view.keySet().iterator().forEachRemaining(action);
        case ENTRY_ITERATOR -> view.entrySet().forEach(entry -> action.accept(entry.getKey()));
        case SPLITERATOR -> view.keySet().spliterator().forEachRemaining(action);
        case FOR_EACH -> view.forEach((key, value) -> action.accept(key));
      }
    }
  }

  record Setup(Kind kind, double probability, boolean descending, Way way) {}

  static List<Setup> setups() {
    List<Setup> setups = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (double probability : new double[] {0.01, 1}) {
        for (Way way : Way.values()) {
          setups.add(new Setup(kind, probability, false, way));
          setups.add(new Setup(kind, probability, true, way));
        }
      }
    }
    return setups;
  }

  static Stream<Setup> rankedSetups() {
    return setups().stream().filter(setup -> !setup.kind.moves());
  }

  static Stream<Setup> rankedSpliterators() {
    return rankedSetups().filter(setup -> setup.way == Way.SPLITERATOR);
  }

  /** A map, a view of it, and a model that has each key by its position, in the view's order. */
  private static final class Scene {
    final Kind kind;
    final Random random;
    final ConcurrentSplayListMap<Object, Integer> map;
    final NavigableMap<Object, Integer> view;
    final NavigableMap<Integer, Object> model;
    final NavigableMap<Integer, Object> modelView;
    final Set<Object> pinned = Collections.newSetFromMap(new IdentityHashMap<>());

    Scene(Setup setup, int seed) {
      kind = setup.kind;
      random = new Random(seed);
      map = kind.builder().rebalancingProbability(setup.probability).build();
      NavigableMap<Integer, Object> ascending = new TreeMap<>();
      model = setup.descending ? ascending.descendingMap() : ascending;
      Fixtures.shuffled(KEYS).forEach(index -> add(kind.keyAt(0), index * SPACING));
      NavigableMap<Object, Integer> range = map;
      NavigableMap<Integer, Object> modelRange = ascending;
      if (seed % 2 == 1) {
        int low = 20 * SPACING;
        range = map.subMap(kind.keyAt(low), true, kind.keyAt(END - low), false);
        modelRange = ascending.subMap(low, true, END - low, false);
      }
      view = setup.descending ? range.descendingMap() : range;
      modelView = setup.descending ? modelRange.descendingMap() : modelRange;
    }

    /** Chooses the keys to leave alone, with short runs between them or runs of many leaves. */
    List<Object> pin(int seed) {
      int oneIn = new int[] {2, 10, 80}[seed % 3];
      model.values().stream().filter(key -> random.nextInt(oneIn) == 0).forEach(pinned::add);
      return modelView.values().stream().filter(pinned::contains).toList();
    }

    void add(Object old, int position) {
      if (position >= 0 && !model.containsKey(position)) {
        Object key = kind.moved(old, position);
        assertNull(map.put(key, position));
        model.put(position, key);
      }
    }

    Object remove(int position) {
      Object key = model.remove(position);
      assertNotNull(map.remove(key));
      return key;
    }

    /** Removes a run of keys, and then adds most of them again: nearby, anywhere or in place. */
    void disturb(int around) {
      NavigableMap<Integer, Object> side = random.nextInt(4) == 0 ? model.descendingMap() : model;
      List<Integer> run =
          side.tailMap(around, random.nextBoolean()).keySet().stream()
              .limit(new int[] {1, 1, 2, 3, 70}[random.nextInt(5)])
              .filter(position -> !pinned.contains(model.get(position)))
              .toList();
      Iterator<Object> removed = run.stream().map(this::remove).toList().iterator();
      int fate = random.nextInt(8);
      for (int position : run) {
        int to =
            switch (fate) {
              case 0 -> random.nextInt(4) == 0 ? -1 : position;
              case 1, 2 -> position;
              case 3, 4 -> position + random.nextInt(-3 * SPACING, 3 * SPACING);
              default -> random.nextInt(END);
            };
        // A key that does not come back still changes.
        add(kind.moved(removed.next(), random.nextInt(END)), to);
      }
    }

    int positionOf(Object key) {
      return switch (kind) {
        case LONG -> ((Long) key).intValue();
        case STRING -> Integer.parseInt(((String) key).substring(3)) - 1_000_000;
        case MOVABLE, PREFIXED -> ((Movable) key).position;
      };
    }

    void assertSawPinned(List<Object> expected, List<Object> seen, String where) {
      assertEquals(expected, seen.stream().filter(pinned::contains).toList(), where);
      assertEquals(List.copyOf(modelView.values()), List.copyOf(view.keySet()), where);
      for (int i = 1; !kind.moves() && i < seen.size(); i++) {
        int before = positionOf(seen.get(i - 1));
        int after = positionOf(seen.get(i));
        assertTrue(model.comparator() == null ? before < after : before > after, where);
      }
    }
  }

  /** A scan may have read the next entry already. It sees each change beyond that one. */
  @ParameterizedTest
  @MethodSource("setups")
  void seesItsOwnInsertsAndRemovalsAhead(Setup setup) {
    for (int seed = 0; seed < SEEDS; seed++) {
      String where = setup + ", seed " + seed;
      Scene scene = new Scene(setup, seed);
      int direction = setup.descending ? -1 : 1;
      Integer[] due = {scene.modelView.firstKey()};
      setup.way.scan(
          scene.view,
          key -> {
            assertEquals(due[0], scene.positionOf(key), where);
            int position = due[0];
            due[0] = scene.modelView.higherKey(position);
            if (due[0] == null) {
              return;
            }
            int beyond = Math.min(END, due[0] + direction * scene.random.nextInt(1, 4 * SPACING));
            if (scene.random.nextBoolean()) {
              scene.add(scene.kind.keyAt(0), beyond);
            }
            if (scene.random.nextInt(4) == 0) {
              scene.add(scene.remove(position), beyond);
            }
            int removals = scene.random.nextInt(60) == 0 ? 50 : scene.random.nextInt(2);
            scene.model.tailMap(due[0], false).keySet().stream()
                .limit(removals)
                .toList()
                .forEach(scene::remove);
          });
      assertNull(due[0], where);
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void returnsUntouchedKeysOnceAndInOrder(Setup setup) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Scene scene = new Scene(setup, seed);
      List<Object> expected = scene.pin(seed);
      List<Object> seen = new ArrayList<>();
      setup.way.scan(
          scene.view,
          key -> {
            seen.add(key);
            assertTrue(seen.size() < 20 * KEYS, "the scan goes round in circles");
            int position = scene.positionOf(key);
            // Keys that keep moving ahead would keep any scan going.
            for (int left = seen.size() < 2 * KEYS ? scene.random.nextInt(4) : 0;
                left > 0;
                left--) {
              scene.disturb(position);
            }
          });
      scene.assertSawPinned(expected, seen, setup + ", seed " + seed);
    }
  }

  /** Only for keys that cannot change: no sorted map survives one changing in mid-comparison. */
  @ParameterizedTest
  @MethodSource("rankedSetups")
  void returnsUntouchedKeysOnceAndInOrderWhileAnotherThreadWrites(Setup setup) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Scene scene = new Scene(setup, seed);
      List<Object> expected = scene.pin(seed);
      AtomicInteger position = new AtomicInteger();
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> {
                for (int i = 0; i < 200; i++) {
                  scene.disturb(position.get());
                }
              });
      List<List<Object>> scans = new ArrayList<>();
      do {
        List<Object> seen = new ArrayList<>();
        setup.way.scan(
            scene.view,
            key -> {
              seen.add(key);
              position.set(scene.positionOf(key));
            });
        scans.add(seen);
      } while (!writer.isDone() && scans.size() < 50);
      writer.join();
      for (List<Object> seen : scans) {
        scene.assertSawPinned(expected, seen, setup + ", seed " + seed);
      }
    }
  }

  /** Only for keys that cannot change, since the parts are bounded by keys of the map. */
  @ParameterizedTest
  @MethodSource("rankedSpliterators")
  void thePartsOfASpliteratorReturnUntouchedKeysOnceAndInOrder(Setup setup) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Scene scene = new Scene(setup, seed);
      List<Object> expected = scene.pin(seed);
      List<Object> seen = new ArrayList<>();
      splitAndDrain(scene, scene.view.keySet().spliterator(), 5, seen);
      scene.assertSawPinned(expected, seen, setup + ", seed " + seed);
    }
  }

  private static void splitAndDrain(
      Scene scene, Spliterator<Object> keys, int splits, List<Object> seen) {
    Consumer<Object> action =
        key -> {
          seen.add(key);
          scene.disturb(scene.positionOf(key));
        };
    keys.tryAdvance(action);
    Spliterator<Object> prefix = splits == 0 ? null : keys.trySplit();
    if (prefix == null) {
      keys.forEachRemaining(action);
    } else {
      splitAndDrain(scene, prefix, splits - 1, seen);
      splitAndDrain(scene, keys, splits - 1, seen);
    }
  }
}
