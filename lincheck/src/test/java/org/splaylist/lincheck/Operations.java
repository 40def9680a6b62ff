package org.splaylist.lincheck;

import java.util.Map;
import java.util.NavigableMap;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of a scenario can do, on the map under test and on its specification alike.
 * Writers are marked {@code blocking}; Lincheck holds all the others to obstruction freedom.
 */
public abstract class Operations {
  private NavigableMap<Object, Integer> map;
  private Keys keys;

  /**
   * Makes the map, as the first call of every run. Lincheck takes seconds to start on a class, so
   * one class serves all scenarios.
   */
  public void begin(Trial trial) {
    Sections.unseen(() -> setUp(trial));
  }

  abstract void setUp(Trial trial);

  final void use(NavigableMap<Object, Integer> started, ConcurrentScenario scenario) {
    map = started;
    keys = scenario.keys();
    scenario.first().forEach(call -> call.runOn(this));
  }

  @Operation
  public @Nullable Integer get(int key) {
    return map.get(keys.of(key));
  }

  @Operation
  public boolean containsKey(int key) {
    return map.containsKey(keys.of(key));
  }

  @Operation
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Operation
  public Map.@Nullable Entry<Object, Integer> firstEntry() {
    return map.firstEntry();
  }

  @Operation
  public Map.@Nullable Entry<Object, Integer> lastEntry() {
    return map.lastEntry();
  }

  @Operation
  public Object firstKey() {
    return map.firstKey();
  }

  @Operation
  public Object lastKey() {
    return map.lastKey();
  }

  @Operation
  public Map.@Nullable Entry<Object, Integer> lowerEntry(int key) {
    return map.lowerEntry(keys.of(key));
  }

  @Operation
  public Map.@Nullable Entry<Object, Integer> floorEntry(int key) {
    return map.floorEntry(keys.of(key));
  }

  @Operation
  public Map.@Nullable Entry<Object, Integer> ceilingEntry(int key) {
    return map.ceilingEntry(keys.of(key));
  }

  @Operation
  public Map.@Nullable Entry<Object, Integer> higherEntry(int key) {
    return map.higherEntry(keys.of(key));
  }

  @Operation
  public @Nullable Object lowerKey(int key) {
    return map.lowerKey(keys.of(key));
  }

  @Operation
  public @Nullable Object floorKey(int key) {
    return map.floorKey(keys.of(key));
  }

  @Operation
  public @Nullable Object ceilingKey(int key) {
    return map.ceilingKey(keys.of(key));
  }

  @Operation
  public @Nullable Object higherKey(int key) {
    return map.higherKey(keys.of(key));
  }

  @Operation(blocking = true)
  public @Nullable Integer put(int key, int value) {
    return map.put(keys.of(key), value);
  }

  @Operation(blocking = true)
  public @Nullable Integer putIfAbsent(int key, int value) {
    return map.putIfAbsent(keys.of(key), value);
  }

  @Operation(blocking = true)
  public @Nullable Integer replace(int key, int value) {
    return map.replace(keys.of(key), value);
  }

  @Operation(blocking = true)
  public boolean replaceIf(int key, int expected, int value) {
    return map.replace(keys.of(key), expected, value);
  }

  @Operation(blocking = true)
  public @Nullable Integer remove(int key) {
    return map.remove(keys.of(key));
  }

  @Operation(blocking = true)
  public boolean removeIf(int key, int expected) {
    return map.remove(keys.of(key), expected);
  }

  @Operation(blocking = true)
  public @Nullable Integer computeIfAbsent(int key, int value) {
    return map.computeIfAbsent(keys.of(key), unused -> value);
  }

  @Operation(blocking = true)
  public @Nullable Integer computeIfPresent(int key) {
    return map.computeIfPresent(keys.of(key), (unused, old) -> next(old));
  }

  @Operation(blocking = true)
  public @Nullable Integer compute(int key) {
    return map.compute(keys.of(key), (unused, old) -> next(old));
  }

  @Operation(blocking = true)
  public @Nullable Integer merge(int key, int value) {
    return map.merge(keys.of(key), value, Integer::sum);
  }

  @Operation(blocking = true)
  public Map.@Nullable Entry<Object, Integer> pollFirstEntry() {
    return map.pollFirstEntry();
  }

  @Operation(blocking = true)
  public Map.@Nullable Entry<Object, Integer> pollLastEntry() {
    return map.pollLastEntry();
  }

  // Views.

  @Operation(blocking = true)
  public Map.@Nullable Entry<Object, Integer> headPollFirst(int key) {
    return map.headMap(keys.of(key), false).pollFirstEntry();
  }

  @Operation(blocking = true)
  public Map.@Nullable Entry<Object, Integer> headPollLast(int key) {
    return map.headMap(keys.of(key), false).pollLastEntry();
  }

  @Operation(blocking = true)
  public Map.@Nullable Entry<Object, Integer> tailPollFirst(int key) {
    return map.tailMap(keys.of(key), true).pollFirstEntry();
  }

  @Operation(blocking = true)
  public Map.@Nullable Entry<Object, Integer> tailPollLast(int key) {
    return map.tailMap(keys.of(key), true).pollLastEntry();
  }

  @Operation(blocking = true)
  public Map.@Nullable Entry<Object, Integer> descendingPollFirst(int key) {
    return map.descendingMap().tailMap(keys.of(key), true).pollFirstEntry();
  }

  @Operation(blocking = true)
  public @Nullable Object keySetPollFirst(int key) {
    return map.navigableKeySet().tailSet(keys.of(key), false).pollFirst();
  }

  @Operation
  public Map.@Nullable Entry<Object, Integer> headLastEntry(int key) {
    return map.headMap(keys.of(key), false).lastEntry();
  }

  @Operation
  public Map.@Nullable Entry<Object, Integer> tailFirstEntry(int key) {
    return map.tailMap(keys.of(key), true).firstEntry();
  }

  @Operation
  public boolean windowIsEmpty(int key) {
    return window(key).isEmpty();
  }

  @Operation
  public Map.@Nullable Entry<Object, Integer> windowFloorEntry(int key, int sought) {
    return window(key).floorEntry(keys.of(sought));
  }

  @Operation(blocking = true)
  public @Nullable Integer windowPut(int key, int written, int value) {
    return window(key).put(keys.of(written), value);
  }

  // Not operations: random scenarios leave these out.

  /** The whole map, which ends every scenario. */
  public String contents() {
    StringBuilder text = new StringBuilder();
    Sections.unseen(() -> text.append(map.size()).append(map));
    return text.toString();
  }

  /** In one step, puts a key in front of {@code key} and gives {@code key} the value 7 n times. */
  public void hide(int key, int n) {
    Sections.atomically(
        () -> {
          put(key - 1, 7);
          for (int i = 0; i < n; i++) {
            put(key, 7);
          }
        });
  }

  /** In one step, gives {@code key} the value 8 and removes the key that {@link #hide} put. */
  public void reveal(int key) {
    Sections.atomically(
        () -> {
          put(key, 8);
          remove(key - 1);
        });
  }

  private NavigableMap<Object, Integer> window(int key) {
    return map.subMap(keys.of(key - 1), true, keys.of(key + 2), false);
  }

  /** Cycles absent, 7, 8, absent, so that a computation inserts, replaces or removes. */
  private static @Nullable Integer next(@Nullable Integer old) {
    if (old == null) {
      return 7;
    }
    return old == 7 ? Integer.valueOf(8) : null;
  }
}
