package org.splaylist.internal.view;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Cursor;

/**
 * A weakly consistent iterator. It reads one entry ahead, so that {@code next} has an entry
 * whenever {@code hasNext} has promised one, even if that has since been removed.
 *
 * <p>Each subclass has its own {@code next}, so that a caller's loop can inline it and need not
 * allocate the entry.
 */
abstract class SliceIterator<K, V, T> implements Iterator<T> {
  private final Slice<K, V> slice;
  private final Cursor<K, V> cursor;
  private final boolean hasEnd;
  private boolean hasNext;
  private @Nullable K lastKey;

  private SliceIterator(Slice<K, V> slice) {
    this.slice = slice;
    this.cursor = slice.cursor();
    this.hasEnd = slice.hasEnd();
    this.hasNext = isInside();
  }

  private boolean isInside() {
    return cursor.hasEntry() && !(hasEnd && slice.isPastEnd(cursor.key()));
  }

  @Override
  public final boolean hasNext() {
    return hasNext;
  }

  /** Returns the cursor, which is on the entry to return next. */
  final Cursor<K, V> ahead() {
    if (!hasNext) {
      throw new NoSuchElementException();
    }
    return cursor;
  }

  /** Moves past the entry ahead, and returns its key. */
  final K step() {
    K key = ahead().key();
    cursor.advance();
    hasNext = isInside();
    lastKey = key;
    return key;
  }

  @Override
  public final void remove() {
    if (lastKey == null) {
      throw new IllegalStateException("remove() must follow next()");
    }
    slice.owner().remove(lastKey);
    lastKey = null;
  }

  static final class Keys<K, V> extends SliceIterator<K, V, K> {
    Keys(Slice<K, V> slice) {
      super(slice);
    }

    @Override
    public K next() {
      return step();
    }
  }

  static final class Values<K, V> extends SliceIterator<K, V, V> {
    Values(Slice<K, V> slice) {
      super(slice);
    }

    @Override
    public V next() {
      V value = ahead().value();
      step();
      return value;
    }
  }

  static final class Entries<K, V> extends SliceIterator<K, V, Map.Entry<K, V>> {
    Entries(Slice<K, V> slice) {
      super(slice);
    }

    @Override
    public Map.Entry<K, V> next() {
      V value = ahead().value();
      K key = step();
      return new SimpleImmutableEntry<>(key, value);
    }
  }
}
