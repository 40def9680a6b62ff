package org.splaylist.fuzz;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The calls on a map, a set and their views. Some move on to a view, for later calls to use. */
final class ViewCalls {
  static final String A_VIEW = "a view";

  private ViewCalls() {}

  /** The views that a chain has reached so far. For a set on its own, the maps are null. */
  static final class Views {
    final NavigableMap<Object, Integer> wholeMap;
    final NavigableSet<Object> wholeSet;
    NavigableMap<Object, Integer> map;
    NavigableSet<Object> set;

    Views(NavigableMap<Object, Integer> map) {
      this(map, map.navigableKeySet());
    }

    Views(@Nullable NavigableMap<Object, Integer> map, NavigableSet<Object> set) {
      this.wholeMap = map;
      this.wholeSet = set;
      this.map = map;
      this.set = set;
    }

    Object enter(Map<Object, Integer> view) {
      map = (NavigableMap<Object, Integer>) view;
      return enter(map.navigableKeySet());
    }

    Object enter(Set<Object> view) {
      set = (NavigableSet<Object>) view;
      return A_VIEW;
    }
  }

  /** Any of these may be null, and a key may be of a class that cannot be compared. */
  record Args(Object key, Object other, Integer value, boolean flag, boolean otherFlag) {
    List<Object> keys() {
      return new ArrayList<>(Arrays.asList(key, other));
    }

    Integer combine(Integer old) {
      return Objects.equals(old, value) ? null : value;
    }

    Map.Entry<Object, Integer> entry() {
      return new AbstractMap.SimpleEntry<>(key, value);
    }
  }

  record Call(String name, BiFunction<Views, Args, Object> body) {
    @Override
    public String toString() {
      return name;
    }
  }

  static final List<Call> INTO_MAP_VIEW =
      List.of(
          new Call("back to the whole map", (v, a) -> v.enter(v.wholeMap)),
          new Call("descendingMap", (v, a) -> v.enter(v.map.descendingMap())),
          new Call("headMap/1", (v, a) -> v.enter(v.map.headMap(a.key))),
          new Call("headMap/2", (v, a) -> v.enter(v.map.headMap(a.key, a.flag))),
          new Call("tailMap/1", (v, a) -> v.enter(v.map.tailMap(a.key))),
          new Call("tailMap/2", (v, a) -> v.enter(v.map.tailMap(a.key, a.flag))),
          new Call("subMap/2", (v, a) -> v.enter(v.map.subMap(a.key, a.other))),
          new Call(
              "subMap/4", (v, a) -> v.enter(v.map.subMap(a.key, a.flag, a.other, a.otherFlag))),
          new Call("descendingKeySet", (v, a) -> v.enter(v.map.descendingKeySet())));

  static final List<Call> INTO_SET_VIEW =
      List.of(
          new Call("back to the whole set", (v, a) -> v.enter(v.wholeSet)),
          new Call("descendingSet", (v, a) -> v.enter(v.set.descendingSet())),
          new Call("headSet/1", (v, a) -> v.enter(v.set.headSet(a.key))),
          new Call("headSet/2", (v, a) -> v.enter(v.set.headSet(a.key, a.flag))),
          new Call("tailSet/1", (v, a) -> v.enter(v.set.tailSet(a.key))),
          new Call("tailSet/2", (v, a) -> v.enter(v.set.tailSet(a.key, a.flag))),
          new Call("subSet/2", (v, a) -> v.enter(v.set.subSet(a.key, a.other))),
          new Call(
              "subSet/4", (v, a) -> v.enter(v.set.subSet(a.key, a.flag, a.other, a.otherFlag))));

  static final List<Call> ON_MAP =
      List.of(
          new Call("get", (v, a) -> v.map.get(a.key)),
          new Call("getOrDefault", (v, a) -> v.map.getOrDefault(a.key, a.value)),
          new Call("containsKey", (v, a) -> v.map.containsKey(a.key)),
          new Call("containsValue", (v, a) -> v.map.containsValue(a.value)),
          new Call("put", (v, a) -> v.map.put(a.key, a.value)),
          new Call("putIfAbsent", (v, a) -> v.map.putIfAbsent(a.key, a.value)),
          new Call("putAll", (v, a) -> done(() -> v.map.putAll(one(a)))),
          new Call("replace/2", (v, a) -> v.map.replace(a.key, a.value)),
          new Call("replace/3", (v, a) -> v.map.replace(a.key, a.value, a.flag ? null : 1000)),
          new Call("remove/1", (v, a) -> v.map.remove(a.key)),
          new Call("remove/2", (v, a) -> v.map.remove(a.key, a.value)),
          new Call("compute", (v, a) -> v.map.compute(a.key, (key, old) -> a.combine(old))),
          new Call("computeIfAbsent", (v, a) -> v.map.computeIfAbsent(a.key, key -> a.value)),
          new Call(
              "computeIfPresent", (v, a) -> v.map.computeIfPresent(a.key, (k, o) -> a.combine(o))),
          new Call("merge", (v, a) -> v.map.merge(a.key, a.value, (old, given) -> a.combine(old))),
          new Call("replaceAll", (v, a) -> done(() -> v.map.replaceAll((key, old) -> a.value))),
          new Call("lowerKey", (v, a) -> v.map.lowerKey(a.key)),
          new Call("floorKey", (v, a) -> v.map.floorKey(a.key)),
          new Call("ceilingKey", (v, a) -> v.map.ceilingKey(a.key)),
          new Call("higherKey", (v, a) -> v.map.higherKey(a.key)),
          new Call("lowerEntry", (v, a) -> v.map.lowerEntry(a.key)),
          new Call("floorEntry", (v, a) -> v.map.floorEntry(a.key)),
          new Call("ceilingEntry", (v, a) -> v.map.ceilingEntry(a.key)),
          new Call("higherEntry", (v, a) -> v.map.higherEntry(a.key)),
          new Call("firstKey", (v, a) -> v.map.firstKey()),
          new Call("lastKey", (v, a) -> v.map.lastKey()),
          new Call("firstEntry", (v, a) -> v.map.firstEntry()),
          new Call("lastEntry", (v, a) -> v.map.lastEntry()),
          new Call("pollFirstEntry", (v, a) -> v.map.pollFirstEntry()),
          new Call("pollLastEntry", (v, a) -> v.map.pollLastEntry()),
          new Call("size", (v, a) -> List.of(v.map.size(), v.map.isEmpty())),
          new Call("clear", (v, a) -> done(v.map::clear)),
          new Call("equals", (v, a) -> v.map.equals(a.flag ? one(a) : new HashMap<>(v.map))),
          new Call("hashCode, toString", (v, a) -> v.map.hashCode() + v.map.toString()),
          new Call("forEach", (v, a) -> visited(v.map)),
          new Call("values.contains", (v, a) -> v.map.values().contains(a.value)),
          new Call("values.remove", (v, a) -> v.map.values().remove(a.value)),
          new Call("values.removeIf", (v, a) -> v.map.values().removeIf(x -> x.equals(a.value))),
          new Call("values.add", (v, a) -> v.map.values().add(a.value)),
          new Call("values.iterator", (v, a) -> walk(v.map.values().iterator(), a)),
          new Call("values.spliterator", (v, a) -> split(v.map.values())),
          new Call("entrySet.contains", (v, a) -> v.map.entrySet().contains(a.entry())),
          new Call("entrySet.remove", (v, a) -> v.map.entrySet().remove(a.entry())),
          new Call(
              "entrySet.removeIf",
              (v, a) -> v.map.entrySet().removeIf(entry -> entry.getValue().equals(a.value))),
          new Call("entrySet.iterator", (v, a) -> walk(v.map.entrySet().iterator(), a)),
          new Call("entrySet.spliterator", (v, a) -> split(v.map.entrySet())),
          new Call("entry.setValue", (v, a) -> v.map.entrySet().iterator().next().setValue(1)));

  static final List<Call> ON_SET =
      List.of(
          new Call("set.contains", (v, a) -> v.set.contains(a.key)),
          new Call("set.add", (v, a) -> v.set.add(a.key)),
          new Call("set.addAll", (v, a) -> v.set.addAll(a.keys())),
          new Call("set.remove", (v, a) -> v.set.remove(a.key)),
          new Call("set.containsAll", (v, a) -> v.set.containsAll(a.keys())),
          new Call("set.removeAll", (v, a) -> v.set.removeAll(a.keys())),
          new Call("set.retainAll", (v, a) -> v.set.retainAll(a.keys())),
          new Call("set.lower", (v, a) -> v.set.lower(a.key)),
          new Call("set.floor", (v, a) -> v.set.floor(a.key)),
          new Call("set.ceiling", (v, a) -> v.set.ceiling(a.key)),
          new Call("set.higher", (v, a) -> v.set.higher(a.key)),
          new Call("set.first", (v, a) -> v.set.first()),
          new Call("set.last", (v, a) -> v.set.last()),
          new Call("set.pollFirst", (v, a) -> v.set.pollFirst()),
          new Call("set.pollLast", (v, a) -> v.set.pollLast()),
          new Call("set.size", (v, a) -> List.of(v.set.size(), v.set.isEmpty())),
          new Call("set.clear", (v, a) -> done(v.set::clear)),
          new Call("set.equals", (v, a) -> v.set.equals(new HashSet<>(a.keys()))),
          new Call("set.hashCode, toString", (v, a) -> v.set.hashCode() + v.set.toString()),
          new Call("set.toArray", (v, a) -> List.of(v.set.toArray())),
          new Call("set.comparator", (v, a) -> direction(v.set.comparator())),
          new Call("set.iterator", (v, a) -> walk(v.set.iterator(), a)),
          new Call("set.descendingIterator", (v, a) -> walk(v.set.descendingIterator(), a)),
          new Call("set.spliterator", (v, a) -> split(v.set)));

  private static Object done(Runnable action) {
    action.run();
    return "done";
  }

  private static Map<Object, Integer> one(Args args) {
    return Collections.singletonMap(args.key, args.value);
  }

  private static Object direction(@Nullable Comparator<? super Object> comparator) {
    return comparator == null ? "natural" : Integer.signum(comparator.compare(1, 2));
  }

  private static List<Object> visited(Map<Object, Integer> map) {
    List<Object> visited = new ArrayList<>();
    map.forEach((key, value) -> visited.add(Map.entry(key, value)));
    return visited;
  }

  /** Takes two elements, maybe past the end; removes the second, maybe twice; takes the rest. */
  private static List<Object> walk(Iterator<?> iterator, Args args) {
    List<Object> seen = new ArrayList<>(List.of(iterator.next(), iterator.next()));
    if (args.flag) {
      iterator.remove();
    }
    if (args.otherFlag) {
      iterator.remove();
    }
    iterator.forEachRemaining(seen::add);
    return seen;
  }

  /** Where a spliterator splits is its own affair; what the parts hold together is not. */
  private static List<Object> split(Collection<?> collection) {
    List<Object> seen = new ArrayList<>();
    Spliterator<?> rest = collection.spliterator();
    Spliterator<?> prefix = rest.trySplit();
    if (prefix != null) {
      prefix.forEachRemaining(seen::add);
    }
    rest.tryAdvance(seen::add);
    rest.forEachRemaining(seen::add);
    return seen;
  }
}
