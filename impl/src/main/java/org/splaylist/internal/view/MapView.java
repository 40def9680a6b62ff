package org.splaylist.internal.view;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentNavigableMap;

/** What the collections of a map's keys, values and entries have in common. */
abstract class MapView<K, V, T> extends AbstractCollection<T> {
  /** The whole map, which may be of a user's subclass, or a view of its range. */
  final ConcurrentNavigableMap<K, V> map;

  final SliceSource<K, V> source;

  MapView(ConcurrentNavigableMap<K, V> map, SliceSource<K, V> source) {
    this.map = map;
    this.source = source;
  }

  @SuppressWarnings("ReferenceEquality") // By identity, since a view of a range can equal its map.
  final boolean isOfWholeMap() {
    return map == source.slice().owner();
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public void clear() {
    map.clear();
  }

  @Override
  public Object[] toArray() {
    return copy().toArray();
  }

  @Override
  public <A> A[] toArray(A[] array) {
    return copy().toArray(array);
  }

  /**
   * Copies in one traversal. Asking for the size first would count a range, and could be out of
   * date.
   */
  private List<T> copy() {
    List<T> copy = new ArrayList<>();
    for (T element : this) {
      copy.add(element);
    }
    return copy;
  }
}
