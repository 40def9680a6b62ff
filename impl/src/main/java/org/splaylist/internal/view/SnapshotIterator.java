package org.splaylist.internal.view;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.splaylist.internal.map.SnapshotCursor;

/**
 * An iterator over a snapshot. Each view has a subclass with its own {@code next}, so that a
 * caller's loop can inline it and need not allocate the entry.
 */
abstract class SnapshotIterator<K, V, T> implements Iterator<T> {
  private final SnapshotCursor<K, V> cursor;

  SnapshotIterator(SnapshotCursor<K, V> cursor) {
    this.cursor = cursor;
  }

  @Override
  public final boolean hasNext() {
    cursor.requireOpen();
    return cursor.hasEntry();
  }

  /** Returns the cursor, which is on the entry to return next. */
  final SnapshotCursor<K, V> ahead() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return cursor;
  }

  @Override
  public final void remove() {
    cursor.requireOpen();
    throw new UnsupportedOperationException("a snapshot is read-only");
  }
}
