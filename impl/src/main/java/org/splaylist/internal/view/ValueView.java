package org.splaylist.internal.view;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The values of a map or of a view of one, in the order of their keys. */
public final class ValueView<K, V> extends MapView<K, V, V> {
  public ValueView(ConcurrentNavigableMap<K, V> map, SliceSource<K, V> source) {
    super(map, source);
  }

  @Override
  public Iterator<V> iterator() {
    return new SliceIterator.Values<>(source.slice());
  }

  @Override
  public boolean contains(Object value) {
    return map.containsValue(value);
  }

  /** Removes an entry only if it still has the value that the filter saw. */
  @Override
  public boolean removeIf(Predicate<? super V> filter) {
    requireNonNull(filter);
    boolean changed = false;
    for (Map.Entry<K, V> entry : source.slice()) {
      changed |= filter.test(entry.getValue()) && map.remove(entry.getKey(), entry.getValue());
    }
    return changed;
  }

  @Override
  public Spliterator<V> spliterator() {
    SliceSpliterator.Elements<K, V, V> elements =
        new SliceSpliterator.Elements<>() {
          @Override
          public V of(K key, V value) {
            return value;
          }

          @Override
          public @Nullable Comparator<? super V> comparator() {
            return null;
          }
        };
    return new SliceSpliterator<>(source.slice(), elements, SliceSpliterator.OF_VALUES);
  }
}
