package org.splaylist;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A concurrent sorted map that learns which keys are hot. */
public class ConcurrentSplayListMap<K, V> extends AbstractMap<K, V> implements ConcurrentMap<K, V> {
  final SplayList<K, V> list;

  public ConcurrentSplayListMap() {
    this((Comparator<? super K>) null);
  }

  public ConcurrentSplayListMap(@Nullable Comparator<? super K> comparator) {
    this(new SplayList<K, V>(Settings.<K>defaults(comparator)));
  }

  public ConcurrentSplayListMap(Map<? extends K, ? extends V> map) {
    this();
    putAll(map);
  }

  public ConcurrentSplayListMap(SortedMap<K, ? extends V> map) {
    this(map.comparator());
    list.load(map.entrySet());
  }

  ConcurrentSplayListMap(SplayList<K, V> list) {
    this.list = list;
  }

  public static <K> SplayListBuilder<K> builder() {
    return new SplayListBuilder<>();
  }

  public List<KeyStats<K>> snapshot() {
    return list.snapshot();
  }

  public @Nullable Comparator<? super K> comparator() {
    return list.settings.comparator();
  }

  @Override
  public int size() {
    return (int) Math.min(list.entries.size(), Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    return list.first() == null;
  }

  @Override
  public @Nullable V get(Object key) {
    return list.get(requireNonNull(key));
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public @Nullable V put(K key, V value) {
    return list.put(requireNonNull(key), requireNonNull(value), false);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return list.put(requireNonNull(key), requireNonNull(value), true);
  }

  @Override
  public @Nullable V remove(Object key) {
    return list.removeIf(requireNonNull(key), null);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    requireNonNull(key);
    return value != null && list.removeIf(key, value::equals) != null;
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return list.replace(requireNonNull(key), null, requireNonNull(value));
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return list.replace(requireNonNull(key), requireNonNull(oldValue), requireNonNull(newValue))
        != null;
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function);
    V present = get(key);
    if (present != null) {
      return present;
    }
    V made = function.apply(key);
    V raced = made == null ? null : list.put(key, made, true);
    return raced == null ? made : raced;
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function);
    return list.compute(
        requireNonNull(key), (k, old) -> old == null ? null : function.apply(k, old));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return list.compute(requireNonNull(key), requireNonNull(function));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value);
    requireNonNull(function);
    return list.compute(
        requireNonNull(key), (k, old) -> old == null ? value : function.apply(old, value));
  }

  @Override
  public void clear() {
    list.clear();
  }

  public K firstKey() {
    return keyOf(list.first());
  }

  public K lastKey() {
    return keyOf(list.last());
  }

  private K keyOf(@Nullable Node<K, V> entry) {
    if (entry == null) {
      throw new NoSuchElementException("the map is empty");
    }
    return entry.key;
  }

  public Map.@Nullable Entry<K, V> firstEntry() {
    return list.firstEntry();
  }

  public Map.@Nullable Entry<K, V> lastEntry() {
    return list.lastEntry();
  }

  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return list.pollFirst(null, true, key -> true);
  }

  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return list.pollLast(null, true, key -> true);
  }

  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return list.nearEntry(requireNonNull(key), Relation.LOWER);
  }

  public @Nullable K lowerKey(K key) {
    return list.nearKey(requireNonNull(key), Relation.LOWER);
  }

  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return list.nearEntry(requireNonNull(key), Relation.FLOOR);
  }

  public @Nullable K floorKey(K key) {
    return list.nearKey(requireNonNull(key), Relation.FLOOR);
  }

  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return list.nearEntry(requireNonNull(key), Relation.CEILING);
  }

  public @Nullable K ceilingKey(K key) {
    return list.nearKey(requireNonNull(key), Relation.CEILING);
  }

  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return list.nearEntry(requireNonNull(key), Relation.HIGHER);
  }

  public @Nullable K higherKey(K key) {
    return list.nearKey(requireNonNull(key), Relation.HIGHER);
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return ConcurrentSplayListMap.this.size();
      }

      @Override
      public Iterator<Map.Entry<K, V>> iterator() {
        return Stream.iterate(list.first(), node -> node != null, EntryList::successor)
            .<Map.Entry<K, V>>mapMulti(
                (node, sink) -> {
                  V value = node.valueVolatile();
                  if (value != null) {
                    sink.accept(new SimpleImmutableEntry<>(node.key, value));
                  }
                })
            .iterator();
      }
    };
  }
}
