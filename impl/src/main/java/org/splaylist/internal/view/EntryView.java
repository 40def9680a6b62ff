package org.splaylist.internal.view;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a map or of a view of one. Each is an immutable copy, without {@code setValue}.
 */
public final class EntryView<K, V> extends SetView<K, V, Map.Entry<K, V>> {
  public EntryView(ConcurrentNavigableMap<K, V> map, SliceSource<K, V> source) {
    super(map, source);
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return source.slice().iterator();
  }

  @Override
  public boolean contains(@Nullable Object candidate) {
    return Views.hasEntry(map, candidate);
  }

  @Override
  public boolean remove(@Nullable Object candidate) {
    return candidate instanceof Map.Entry<?, ?> entry
        && map.remove(entry.getKey(), entry.getValue());
  }

  /** Removes an entry only if it still has the value that the filter saw. */
  @Override
  public boolean removeIf(Predicate<? super Map.Entry<K, V>> filter) {
    requireNonNull(filter);
    boolean changed = false;
    for (Map.Entry<K, V> entry : this) {
      changed |= filter.test(entry) && remove(entry);
    }
    return changed;
  }

  @Override
  public Spliterator<Map.Entry<K, V>> spliterator() {
    Slice<K, V> slice = source.slice();
    SliceSpliterator.Elements<K, V, Map.Entry<K, V>> elements =
        new SliceSpliterator.Elements<>() {
          @Override
          public Map.Entry<K, V> of(K key, V value) {
            return new AbstractMap.SimpleImmutableEntry<>(key, value);
          }

          @Override
          public @Nullable Comparator<? super Map.Entry<K, V>> comparator() {
            return EntryView.<K, V>byKey(slice.comparator());
          }
        };
    return new SliceSpliterator<>(slice, elements, SliceSpliterator.OF_SET);
  }

  /** The result is serializable if {@code order} is, and holds nothing of the map. */
  @SuppressWarnings("unchecked") // With no comparator, the keys are Comparable.
  static <K, V> Comparator<Map.Entry<K, V>> byKey(@Nullable Comparator<? super K> order) {
    return Map.Entry.comparingByKey(
        order == null ? (Comparator<? super K>) Comparator.naturalOrder() : order);
  }
}
