package org.splaylist.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A cursor whose entry is removed, with every set of the others, across leaves of a few keys. */
class RelocationTest {
  private static final int KEYS = 6;

  private static final class Key {
    int position;

    Key(int position) {
      this.position = position;
    }
  }

  /** So many neighbours share each prefix, and the first of them to be added has no stamp. */
  record Setup(int capacity, int sharing, boolean filledDownwards, boolean descending) {}

  static Stream<Setup> setups() {
    List<Setup> setups = new ArrayList<>();
    for (int capacity = 2; capacity <= 4; capacity++) {
      for (int sharing = 1; sharing <= 3; sharing++) {
        for (int flags = 0; flags < 4; flags++) {
          setups.add(new Setup(capacity, sharing, flags % 2 == 1, flags / 2 == 1));
        }
      }
    }
    return setups.stream();
  }

  @ParameterizedTest
  @MethodSource("setups")
  void itGoesOnFromWhereItsKeyWasBeforeItChanged(Setup setup) {
    for (int position : new int[] {-1, KEYS}) {
      afterEachRemoval(setup, scene -> scene.removed.forEach(key -> key.position = position));
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void itMeetsANewKeyOnlyAheadOfItWhoeverHadThatPrefix(Setup setup) {
    for (int position = 0; position < KEYS; position++) {
      int added = position;
      afterEachRemoval(setup, scene -> scene.add(added));
    }
  }

  private static void afterEachRemoval(Setup setup, Consumer<Scene> change) {
    for (int start = 0; start < KEYS; start++) {
      for (int gone = 0; gone < 1 << KEYS; gone++) {
        if ((gone >> start & 1) != 0) {
          Scene scene = new Scene(setup);
          Cursor<Key, Integer> cursor =
              scene.list.cursor(
                  new Bound(new Key(start), setup.descending ? Relation.FLOOR : Relation.CEILING));
          scene.remove(gone);
          change.accept(scene);

          List<Integer> met = new ArrayList<>();
          for (cursor.advance(); cursor.hasEntry() && met.size() <= KEYS; cursor.advance()) {
            met.add(cursor.value());
          }
          assertEquals(
              List.copyOf(scene.model.tailMap(start, false).keySet()),
              met,
              "from " + start + ", without the set " + gone);
        }
      }
    }
  }

  private static final class Scene {
    final SplayList<Key, Integer> list;
    final NavigableMap<Integer, Key> model;
    final List<Key> removed = new ArrayList<>();

    Scene(Setup setup) {
      Comparator<Key> order = Comparator.comparingInt(key -> key.position);
      list = SmallLeaves.list(setup.capacity, order, key -> key.position / setup.sharing);
      model = new TreeMap<>(setup.descending ? Comparator.<Integer>reverseOrder() : null);
      for (int i = 0; i < KEYS; i++) {
        add(setup.filledDownwards ? KEYS - 1 - i : i);
      }
    }

    void add(int position) {
      list.put(model.computeIfAbsent(position, Key::new), position, true);
    }

    /** The set has a bit for each position. */
    void remove(int set) {
      for (int position = 0; position < KEYS; position++) {
        if ((set >> position & 1) != 0) {
          Key key = model.remove(position);
          assertEquals(position, list.remove(key, null));
          removed.add(key);
        }
      }
    }
  }
}
