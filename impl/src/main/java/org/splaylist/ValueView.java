package org.splaylist;

import static java.util.Objects.requireNonNull;

import java.util.Spliterator;
import java.util.function.Predicate;

/** The values of a map or of a view of one, in the order of their keys. */
final class ValueView<K, V> extends MapView<K, V, V> {
  ValueView(SubMap<K, V> map) {
    super(map, (key, value) -> value);
  }

  @Override
  public boolean contains(Object value) {
    return map.containsValue(value);
  }

  @Override
  public boolean removeIf(Predicate<? super V> filter) {
    requireNonNull(filter);
    return map.entrySet().removeIf(entry -> filter.test(entry.getValue()));
  }

  @Override
  public Spliterator<V> spliterator() {
    return new SliceSpliterator<>(map.slice(), element, SliceSpliterator.OF_VALUES, null);
  }
}
