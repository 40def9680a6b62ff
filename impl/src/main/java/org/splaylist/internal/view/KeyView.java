package org.splaylist.internal.view;

import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/** The keys of a map or of a view of one. */
public final class KeyView<K, V> extends SetView<K, V, K> implements NavigableSet<K> {
  public KeyView(ConcurrentNavigableMap<K, V> map, SliceSource<K, V> source) {
    super(map, source);
  }

  @Override
  public Iterator<K> iterator() {
    return new SliceIterator.Keys<>(source.slice());
  }

  @Override
  public boolean contains(Object key) {
    return map.containsKey(key);
  }

  @Override
  public boolean remove(Object key) {
    return map.remove(key) != null;
  }

  @Override
  public Spliterator<K> spliterator() {
    Slice<K, V> slice = source.slice();
    SliceSpliterator.Elements<K, V, K> elements =
        new SliceSpliterator.Elements<>() {
          @Override
          public K of(K key, V value) {
            return key;
          }

          @Override
          public @Nullable Comparator<? super K> comparator() {
            return isOfWholeMap() ? slice.comparator() : map.comparator();
          }
        };
    return new SliceSpliterator<>(slice, elements, SliceSpliterator.OF_SET);
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return map.comparator();
  }

  @Override
  public K first() {
    return map.firstKey();
  }

  @Override
  public K last() {
    return map.lastKey();
  }

  @Override
  public @Nullable K lower(K key) {
    return map.lowerKey(key);
  }

  @Override
  public @Nullable K floor(K key) {
    return map.floorKey(key);
  }

  @Override
  public @Nullable K ceiling(K key) {
    return map.ceilingKey(key);
  }

  @Override
  public @Nullable K higher(K key) {
    return map.higherKey(key);
  }

  @Override
  public @Nullable K pollFirst() {
    return Views.keyOf(map.pollFirstEntry());
  }

  @Override
  public @Nullable K pollLast() {
    return Views.keyOf(map.pollLastEntry());
  }

  @Override
  public Iterator<K> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  public NavigableSet<K> descendingSet() {
    return map.descendingMap().keySet();
  }

  @Override
  public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return map.subMap(from, fromInclusive, to, toInclusive).keySet();
  }

  @Override
  public NavigableSet<K> headSet(K to, boolean inclusive) {
    return map.headMap(to, inclusive).keySet();
  }

  @Override
  public NavigableSet<K> tailSet(K from, boolean inclusive) {
    return map.tailMap(from, inclusive).keySet();
  }

  @Override
  public NavigableSet<K> subSet(K from, K to) {
    return subSet(from, true, to, false);
  }

  @Override
  public NavigableSet<K> headSet(K to) {
    return headSet(to, false);
  }

  @Override
  public NavigableSet<K> tailSet(K from) {
    return tailSet(from, true);
  }
}
