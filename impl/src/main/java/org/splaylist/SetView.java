package org.splaylist;

import java.util.Collection;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A view whose elements are distinct: the keys or the entries. */
abstract class SetView<K, V, T> extends MapView<K, V, T> implements Set<T> {
  SetView(SubMap<K, V> map, BiFunction<K, V, T> element) {
    super(map, element);
  }

  /** Goes through the smaller side, as {@code AbstractSet} does, but never counts the larger. */
  @Override
  public boolean removeAll(Collection<?> unwanted) {
    int size = unwanted.size();
    return map.slice().count(size + 1L) > size
        ? Views.removeEach(this, unwanted)
        : super.removeAll(unwanted);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return Views.equal(this, other);
  }

  @Override
  public int hashCode() {
    int sum = 0;
    for (T member : this) {
      sum += member.hashCode();
    }
    return sum;
  }
}
