package org.splaylist.internal.view;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.SnapshotCursor;

/**
 * A spliterator over a snapshot. A part ends when it meets the very key object with which the next
 * part begins, so it makes no comparison for each entry. Under a comparator that never returns 0 an
 * object can be the key of several entries; but a search cannot tell those apart, so the next part
 * begins with the first of them.
 *
 * <p>It is not {@code SIZED}, because even a stream that takes one element would then count all.
 */
final class SnapshotSpliterator<K, V, T> implements Spliterator<T> {
  /** A part is small if the snapshot has this many times its entries. */
  private static final int SMALL = 32;

  private static final long UNKNOWN = -1;

  private final SnapshotView<K, V, T> view;
  private final SnapshotMap<K, V> map;

  /** The first key of the next part, or null if this part goes to the range's end. */
  private final @Nullable K fence;

  private SnapshotCursor<K, V> cursor;
  private long estimate;

  SnapshotSpliterator(SnapshotView<K, V, T> view) {
    this(view, view.map.cursor(), null, UNKNOWN);
  }

  private SnapshotSpliterator(
      SnapshotView<K, V, T> view, SnapshotCursor<K, V> cursor, @Nullable K fence, long estimate) {
    this.view = view;
    this.map = view.map;
    this.cursor = cursor;
    this.fence = fence;
    this.estimate = estimate;
  }

  private boolean isInPart(SnapshotCursor<K, V> at) {
    at.requireOpen();
    return at.hasEntry() && at.key() != fence;
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    requireNonNull(action);
    SnapshotCursor<K, V> at = cursor;
    if (!isInPart(at)) {
      return false;
    }
    T element = view.element(at.key(), at.value());
    at.advance();
    action.accept(element);
    return true;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    K pivot = isInPart(cursor) ? middleKey(cursor.key()) : null;
    if (pivot == null) {
      return null;
    }
    SnapshotCursor<K, V> rest = map.cursorFrom(pivot);
    if (!rest.hasEntry()
        || !precedes(cursor.key(), rest.key())
        || (fence != null && !precedes(rest.key(), fence))) {
      return null;
    }
    long half = estimate / 2;
    Spliterator<T> prefix = new SnapshotSpliterator<>(view, cursor, rest.key(), half);
    cursor = rest;
    estimate -= half;
    return prefix;
  }

  /**
   * Returns a key about midway through this part, if it finds one. The snapshot must list all its
   * leaves to answer that, so a small part is walked instead.
   */
  private @Nullable K middleKey(K first) {
    long size = estimateSize();
    if (size >= map.snapshot.estimatedSize() / SMALL) {
      return map.descending
          ? map.snapshot.keyBetween(fence != null ? fence : map.range.low(), first)
          : map.snapshot.keyBetween(first, fence != null ? fence : map.range.high());
    }
    SnapshotCursor<K, V> at = map.cursorFrom(first);
    for (long steps = size / 2; steps > 0 && isInPart(at); steps--) {
      at.advance();
    }
    return isInPart(at) ? at.key() : null;
  }

  /** Asks both ways round, since a comparator that never returns 0 puts a duplicate either side. */
  private boolean precedes(K first, K second) {
    int forth = map.order().compare(first, second);
    int back = map.order().compare(second, first);
    return map.descending ? forth > 0 && back < 0 : forth < 0 && back > 0;
  }

  @Override
  public long estimateSize() {
    if (!isInPart(cursor)) {
      return 0;
    } else if (estimate == UNKNOWN) {
      estimate = map.range.isAll() ? map.snapshot.estimatedSize() : map.count();
    }
    return estimate;
  }

  @Override
  public int characteristics() {
    return IMMUTABLE | NONNULL | ORDERED | (view instanceof Set ? DISTINCT | SORTED : 0);
  }

  @Override
  public @Nullable Comparator<? super T> getComparator() {
    return view.elementOrder();
  }
}
