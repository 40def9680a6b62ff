package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * While an operation retries, a key beside it is removed and changed, as a timer that is set again
 * is. That happens during each of the operation's comparisons in turn.
 */
@Tag("edges")
class ChangedKeyTest {
  private static final int COMPARISONS = 40;

  private static final class Key {
    int position;

    Key(int position) {
      this.position = position;
    }
  }

  private NavigableMap<Key, String> map;
  private Runnable disturbance = () -> {};
  private boolean disturbing;

  private int compare(Key first, Key second) {
    int side = Integer.compare(first.position, second.position);
    if (disturbing) {
      disturbing = false;
      disturbance.run();
      disturbing = true;
    }
    return side;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInsertKeepsTheOrder(boolean prefixed) {
    race(
        prefixed,
        52,
        key -> reschedule(key, 57),
        () -> map.put(new Key(55), "new"),
        () -> {
          List<Integer> positions = map.keySet().stream().map(key -> key.position).toList();
          assertEquals(positions.stream().sorted().toList(), positions);
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRemovalSparesAKeyThatHasMovedOutOfItsWay(boolean prefixed) {
    List<Runnable> removals =
        List.of(
            () -> map.remove(new Key(57)),
            () -> map.subMap(new Key(55), true, new Key(80), true).pollFirstEntry(),
            () -> map.subMap(new Key(55), true, new Key(80), true).clear());
    for (Runnable removal : removals) {
      List<Key> moved = new ArrayList<>();
      race(
          prefixed,
          57,
          key -> {
            if (reschedule(key, 52)) {
              moved.add(key);
            }
          },
          removal,
          () -> assertTrue(moved.isEmpty() || map.containsKey(moved.remove(0))));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aClearSparesANewKeyBelowItsRange(boolean prefixed) {
    for (int delay = 0; delay < 8; delay++) {
      int comparisonsUntilChange = delay;
      int[] left = new int[1];
      race(
          prefixed,
          60,
          key -> {
            map.remove(key);
            map.put(new Key(30), "new");
            left[0] = comparisonsUntilChange;
            disturbance = () -> key.position = left[0]-- == 0 ? 20 : key.position;
          },
          () -> map.subMap(new Key(55), true, new Key(80), true).clear(),
          () -> assertEquals(3, map.size()));
    }
  }

  private boolean reschedule(Key key, int position) {
    String value = map.remove(key);
    if (value != null) {
      key.position = position;
      map.put(key, value);
    }
    return value != null;
  }

  /** The map has 10, 90 and one key between. Until that changes, each comparison rewrites 10. */
  private void race(
      boolean prefixed, int position, Consumer<Key> change, Runnable call, Runnable check) {
    for (int when = 1; when < COMPARISONS; when++) {
      SplayListBuilder<Key> builder =
          ConcurrentSplayListMap.<Key>builder().comparator(this::compare);
      map = (prefixed ? builder.keyPrefix(key -> key.position / 10) : builder).build();
      Key changing = new Key(position);
      List.of(new Key(10), changing, new Key(90)).forEach(key -> map.put(key, "old"));
      int[] left = {when};
      disturbance =
          () -> {
            if (--left[0] > 0) {
              map.put(new Key(10), "busy");
            } else if (left[0] == 0) {
              change.accept(changing);
            }
          };
      disturbing = true;
      call.run();
      disturbing = false;
      if (left[0] <= 0) {
        check.run();
      }
    }
  }
}
