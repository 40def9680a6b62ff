package org.splaylist;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The entries of a map or of a view of one. Each is a snapshot, without {@code setValue}. */
final class EntryView<K, V> extends SetView<K, V, Map.Entry<K, V>> {
  EntryView(SubMap<K, V> map) {
    super(map, AbstractMap.SimpleImmutableEntry::new);
  }

  @Override
  public boolean contains(@Nullable Object candidate) {
    if (!(candidate instanceof Map.Entry<?, ?> entry)) {
      return false;
    }
    V value = map.get(entry.getKey());
    return value != null && value.equals(entry.getValue());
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
    Slice<K, V> slice = map.slice();
    KeyOrder<K> order = new KeyOrder<>(slice.comparator());
    return new SliceSpliterator<>(
        slice,
        element,
        SliceSpliterator.OF_SET,
        (first, second) -> order.compare(first.getKey(), second.getKey()));
  }
}
