package org.splaylist.internal.view;

import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/** The keys of a map or of a view of one. */
public final class KeyView<K, V> extends SetView<K, V, K> implements KeysOfMap<K> {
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
  public NavigableMap<K, V> map() {
    return map;
  }
}
