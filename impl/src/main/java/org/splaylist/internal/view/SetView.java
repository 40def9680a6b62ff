package org.splaylist.internal.view;

import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/** A view whose elements are distinct: the keys or the entries. */
abstract class SetView<K, V, T> extends MapView<K, V, T> implements Set<T> {
  SetView(ConcurrentNavigableMap<K, V> map, SliceSource<K, V> source) {
    super(map, source);
  }

  /**
   * Iterates over the smaller of the two collections, as {@code AbstractSet} does. A range is
   * counted only as far as it takes to tell which that is.
   */
  @Override
  public boolean removeAll(Collection<?> unwanted) {
    int size = unwanted.size();
    long ours = isOfWholeMap() ? map.size() : source.slice().count(size + 1L);
    return ours > size ? Views.removeEach(this, unwanted) : super.removeAll(unwanted);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return Views.equal(this, other);
  }

  @Override
  public int hashCode() {
    return Views.hashCode(this);
  }
}
