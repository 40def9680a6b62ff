package org.splaylist;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;

/** What the collections of a map's keys, values and entries have in common. */
abstract class MapView<K, V, T> extends AbstractCollection<T> {
  final SubMap<K, V> map;
  final BiFunction<K, V, T> element;

  MapView(SubMap<K, V> map, BiFunction<K, V, T> element) {
    this.map = map;
    this.element = element;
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
  public Iterator<T> iterator() {
    return new SliceIterator<>(map.slice(), element);
  }

  @Override
  public Object[] toArray() {
    return copy().toArray();
  }

  @Override
  public <A> A[] toArray(A[] array) {
    return copy().toArray(array);
  }

  /** One traversal: to ask for the size first would count a range, and could be out of date. */
  private List<T> copy() {
    List<T> copy = new ArrayList<>();
    forEach(copy::add);
    return copy;
  }
}
