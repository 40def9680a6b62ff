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
  private final Map<K, V> owner;

  /** Null after a removal, and at the end, so that a list which the map has dropped can go. */
  private @Nullable Slice<K, V> source;

  /** The slice, while the iterator must test keys against its end. */
  private @Nullable Slice<K, V> bounded;

  /** On the entry to return next. It is null at the end, so that its leaf can be collected. */
  private @Nullable Cursor<K, V> cursor;

  private @Nullable K lastKey;

  private SliceIterator(Slice<K, V> slice) {
    this.owner = slice.owner();
    this.source = slice;
    this.bounded = slice.hasEnd() ? slice : null;
    this.cursor = slice.cursor();
    endUnlessInside(cursor);
  }

  private void endUnlessInside(Cursor<K, V> at) {
    Slice<K, V> slice = bounded;
    if (!at.hasEntry() || (slice != null && slice.isPastEnd(at.key()))) {
      cursor = null;
      bounded = null;
      source = null;
    }
  }

  @Override
  public final boolean hasNext() {
    return cursor != null;
  }

  /** Returns the cursor, which is on the entry to return next. */
  final Cursor<K, V> ahead() {
    Cursor<K, V> at = cursor;
    if (at == null) {
      throw new NoSuchElementException();
    }
    return at;
  }

  /** Moves past the entry ahead, and returns its key. */
  final K step() {
    Cursor<K, V> at = ahead();
    K key = at.key();
    at.advance();
    endUnlessInside(at);
    lastKey = key;
    return key;
  }

  @Override
  public final void remove() {
    if (lastKey == null) {
      throw new IllegalStateException("remove() must follow next()");
    }
    owner.remove(lastKey);
    lastKey = null;
    source = null;
  }

  /**
   * Returns the slice, or null if the iterator has already returned some of it. It is null too if
   * the slice was empty, which one search found, and so is true of one instant.
   */
  final @Nullable Slice<K, V> untouchedSlice() {
    return lastKey == null ? source : null;
  }

  /** Returns an iterator over a snapshot's elements of the sort that this one returns. */
  abstract Iterator<T> over(SnapshotMap<K, V> snapshot);

  static final class Keys<K, V> extends SliceIterator<K, V, K> {
    Keys(Slice<K, V> slice) {
      super(slice);
    }

    @Override
    public K next() {
      return step();
    }

    @Override
    Iterator<K> over(SnapshotMap<K, V> snapshot) {
      return snapshot.keySet().iterator();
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

    @Override
    Iterator<V> over(SnapshotMap<K, V> snapshot) {
      return snapshot.values().iterator();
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

    @Override
    Iterator<Map.Entry<K, V>> over(SnapshotMap<K, V> snapshot) {
      return snapshot.entrySet().iterator();
    }
  }
}
