package org.splaylist.internal.view;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a collection that is being copied. If that is a splay-list's, the pass reads a
 * snapshot, which {@link #close} releases.
 *
 * <p>The collection is asked for its iterator as any copier would ask. Only an unused iterator of
 * this library's is exchanged for a snapshot's, so whatever a subclass gives instead is respected.
 */
public final class OneInstant<T> implements Iterable<T>, AutoCloseable {
  private final Iterator<T> given;
  private @Nullable SnapshotMap<?, ?> snapshot;

  private OneInstant(Iterator<T> given) {
    this.given = given;
  }

  public static <T> OneInstant<T> of(Iterable<T> source) {
    return new OneInstant<>(source.iterator());
  }

  /** Begins the pass. It must be called only once. */
  @Override
  public Iterator<T> iterator() {
    return given instanceof SliceIterator<?, ?, T> live ? exchange(live) : given;
  }

  private <K, V> Iterator<T> exchange(SliceIterator<K, V, T> live) {
    Slice<K, V> slice = live.untouchedSlice();
    if (slice == null) {
      return live;
    }
    SnapshotMap<K, V> opened = slice.openSnapshot();
    snapshot = opened;
    return live.over(opened);
  }

  @Override
  public void close() {
    if (snapshot != null) {
      snapshot.snapshot.close();
    }
  }
}
