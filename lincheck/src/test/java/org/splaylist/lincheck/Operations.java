package org.splaylist.lincheck;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of a scenario can do, on the map under test and on its specification alike. None
 * is marked {@code blocking}, so Lincheck holds them all to obstruction freedom.
 */
public abstract class Operations {
  /** The operation may change the entries. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface Writes {
    /** How far from the call's key are the keys that it may write, unless it is a poll. */
    int[] value() default {0};
  }

  NavigableMap<Object, Integer> map;
  Keys keys;
  private ConcurrentScenario scenario;

  /**
   * Makes the map, as the first call of every run. Lincheck takes seconds to start on a class, so
   * one class serves all scenarios.
   */
  public void begin(Trial trial) {
    Sections.unseen(
        () -> {
          scenario = trial.scenario;
          use(newMap(trial), scenario.keys());
          scenario.first().forEach(call -> call.runOn(this));
        });
  }

  final void use(NavigableMap<Object, Integer> subject, Keys itsKeys) {
    map = subject;
    keys = itsKeys;
  }

  abstract NavigableMap<Object, Integer> newMap(Trial trial);

  /** Returns the whole map, as the last call of every run. */
  public String contents() {
    StringBuilder text = new StringBuilder();
    Sections.unseen(() -> text.append(describe()));
    return text.toString();
  }

  String describe() {
    return map.size() + map.toString();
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

  @Operation
  @Writes
  public @Nullable Integer put(int key, int value) {
    return map.put(keys.of(key), value);
  }

  @Operation
  @Writes
  public @Nullable Integer putIfAbsent(int key, int value) {
    return map.putIfAbsent(keys.of(key), value);
  }

  @Operation
  @Writes
  public @Nullable Integer replace(int key, int value) {
    return map.replace(keys.of(key), value);
  }

  @Operation
  @Writes
  public boolean replaceIf(int key, int value) {
    return map.replace(keys.of(key), Start.VALUE, value);
  }

  @Operation
  @Writes
  public @Nullable Integer remove(int key) {
    return map.remove(keys.of(key));
  }

  @Operation
  @Writes
  public boolean removeIf(int key) {
    return map.remove(keys.of(key), Start.VALUE);
  }

  @Operation
  @Writes
  public @Nullable Integer computeIfAbsent(int key, int value) {
    return map.computeIfAbsent(keys.of(key), unused -> value);
  }

  @Operation
  @Writes
  public @Nullable Integer computeIfPresent(int key) {
    return map.computeIfPresent(keys.of(key), (unused, old) -> next(old));
  }

  @Operation
  @Writes
  public @Nullable Integer compute(int key) {
    return map.compute(keys.of(key), (unused, old) -> next(old));
  }

  @Operation
  @Writes
  public @Nullable Integer merge(int key, int value) {
    return map.merge(keys.of(key), value, Integer::sum);
  }

  @Operation
  @Writes
  public Map.@Nullable Entry<Object, Integer> pollFirstEntry() {
    return map.pollFirstEntry();
  }

  @Operation
  @Writes
  public Map.@Nullable Entry<Object, Integer> pollLastEntry() {
    return map.pollLastEntry();
  }

  // Views.

  @Operation
  @Writes
  public Map.@Nullable Entry<Object, Integer> headPollFirst(int key) {
    return map.headMap(keys.of(key), false).pollFirstEntry();
  }

  @Operation
  @Writes
  public Map.@Nullable Entry<Object, Integer> headPollLast(int key) {
    return map.headMap(keys.of(key), false).pollLastEntry();
  }

  @Operation
  @Writes
  public Map.@Nullable Entry<Object, Integer> tailPollFirst(int key) {
    return map.tailMap(keys.of(key), true).pollFirstEntry();
  }

  @Operation
  @Writes
  public Map.@Nullable Entry<Object, Integer> tailPollLast(int key) {
    return map.tailMap(keys.of(key), true).pollLastEntry();
  }

  @Operation
  @Writes
  public Map.@Nullable Entry<Object, Integer> descendingPollFirst(int key) {
    return map.descendingMap().tailMap(keys.of(key), true).pollFirstEntry();
  }

  @Operation
  @Writes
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
  public Map.@Nullable Entry<Object, Integer> windowFloorEntry(int key) {
    return window(key).floorEntry(keys.of(key + 1));
  }

  @Operation
  @Writes
  public @Nullable Integer windowPut(int key, int value) {
    return window(key).put(keys.of(key), value);
  }

  // A scan is not atomic, so these are no operations. They race only with writes that name keys.

  public List<Integer> scanUp(int key) {
    return scan(map.tailMap(keys.of(key), true), 1);
  }

  public List<Integer> scanDown(int key) {
    return scan(map.headMap(keys.of(key), true).descendingMap(), -1);
  }

  /** Returns the keys that no thread writes, and throws if any key is repeated or out of order. */
  private List<Integer> scan(NavigableMap<Object, Integer> view, int direction) {
    List<Integer> met = new ArrayList<>();
    for (Object key : view.keySet()) {
      Sections.unseen(() -> met.add(Keys.number(key)));
    }
    Sections.unseen(
        () -> {
          for (int i = 1; i < met.size(); i++) {
            if (Integer.compare(met.get(i), met.get(i - 1)) != direction) {
              throw new IllegalStateException("the scan met " + met);
            }
          }
          met.removeIf(scenario::writes);
        });
    return met;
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
