package org.splaylist;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A weakly consistent iterator. It reads one entry ahead, so that it can keep its word. */
final class SliceIterator<K, V, T> implements Iterator<T> {
  private final Slice<K, V> slice;
  private final BiFunction<K, V, T> element;
  private @Nullable Node<K, V> next;
  private @Nullable V nextValue;
  private @Nullable K lastKey;

  SliceIterator(Slice<K, V> slice, BiFunction<K, V, T> element) {
    this.slice = slice;
    this.element = element;
    moveTo(slice.first());
  }

  private void moveTo(@Nullable Node<K, V> candidate) {
    for (Node<K, V> entry = candidate; entry != null; entry = slice.next(entry)) {
      V value = entry.valueVolatile();
      if (value != null) {
        next = entry;
        nextValue = value;
        return;
      }
    }
    next = null;
    nextValue = null;
  }

  @Override
  public boolean hasNext() {
    return next != null;
  }

  @Override
  public T next() {
    Node<K, V> entry = next;
    V value = nextValue;
    if (entry == null || value == null) {
      throw new NoSuchElementException();
    }
    moveTo(slice.next(entry));
    lastKey = entry.key;
    return element.apply(entry.key, value);
  }

  @Override
  public void remove() {
    if (lastKey == null) {
      throw new IllegalStateException("remove() must follow next()");
    }
    slice.list().remove(lastKey, null);
    lastKey = null;
  }
}
