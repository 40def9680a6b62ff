package org.splaylist.internal.view;

import java.util.Comparator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Bound;
import org.splaylist.internal.map.Cursor;
import org.splaylist.internal.map.Relation;

/**
 * A weakly consistent, late-binding spliterator. It splits its range at a key near the middle. The
 * parts meet at that key and not at its entry, so they never overlap, even if it is removed.
 */
final class SliceSpliterator<K, V, T> implements Spliterator<T> {
  static final int OF_VALUES = CONCURRENT | NONNULL | ORDERED;
  static final int OF_SET = OF_VALUES | DISTINCT | SORTED;

  /** What a view makes of an entry, and how its elements are ordered. */
  interface Elements<K, V, T> {
    T of(K key, V value);

    @Nullable Comparator<? super T> comparator();
  }

  private final Slice<K, V> slice;
  private final Elements<K, V, T> elements;
  private final int characteristics;

  /** The key at which the next part begins, or null if this part goes to the slice's end. */
  private final @Nullable K fence;

  private boolean finished;

  /** On the entry to return next. Null before the first use, and once finished. */
  private @Nullable Cursor<K, V> cursor;

  /** The number of splits that led here. The estimate of size halves with each. */
  private int splits;

  SliceSpliterator(Slice<K, V> slice, Elements<K, V, T> elements, int characteristics) {
    this(slice, elements, characteristics, null);
  }

  private SliceSpliterator(
      Slice<K, V> slice, Elements<K, V, T> elements, int characteristics, @Nullable K fence) {
    this.slice = slice;
    this.elements = elements;
    this.characteristics = characteristics;
    this.fence = fence;
  }

  private boolean isPastEnd(K key) {
    return fence == null ? slice.isPastEnd(key) : isFrom(fence, key);
  }

  /**
   * Returns whether a key belongs to the part that begins at {@code pivot}. It passes the two to
   * the comparator in the same order as the search for that part's start does. So the parts agree
   * on each key, even if the comparator never returns 0.
   */
  private boolean isFrom(K pivot, K key) {
    int side = slice.list().order().compare(pivot, key);
    return slice.descending() ? side >= 0 : side <= 0;
  }

  /** Returns the cursor, on an entry of the slice that was present just now; or null at the end. */
  private @Nullable Cursor<K, V> peek() {
    if (finished) {
      return null;
    }
    Cursor<K, V> next = cursor;
    if (next == null) {
      next = slice.cursor();
      cursor = next;
    } else if (next.hasEntry()) {
      next.refresh();
    }
    if (next.hasEntry() && !isPastEnd(next.key())) {
      return next;
    }
    finished = true;
    cursor = null;
    return null;
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    Objects.requireNonNull(action);
    Cursor<K, V> next = peek();
    if (next == null) {
      return false;
    }
    T current = elements.of(next.key(), next.value());
    next.advance();
    action.accept(current);
    return true;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    Cursor<K, V> start = peek();
    K pivot = start == null ? null : pivotAfter(start.key());
    if (pivot == null) {
      return null;
    }
    SliceSpliterator<K, V, T> prefix =
        new SliceSpliterator<>(slice, elements, characteristics, pivot);
    Relation onward = slice.descending() ? Relation.FLOOR : Relation.CEILING;
    cursor = slice.list().cursor(new Bound(pivot, onward));
    splits++;
    prefix.splits = splits;
    prefix.cursor = start;
    return prefix;
  }

  /** Returns a key about midway between this one and the end, if the list finds one. */
  private @Nullable K pivotAfter(K start) {
    Range<K> range = slice.range();
    K end = fence != null ? fence : slice.descending() ? range.low() : range.high();
    K pivot =
        slice.descending()
            ? slice.list().keyBetween(end, start)
            : slice.list().keyBetween(start, end);
    return pivot == null || isFrom(pivot, start) || isPastEnd(pivot) ? null : pivot;
  }

  @Override
  public long estimateSize() {
    return finished ? 0 : slice.list().size() >> Math.min(splits, Long.SIZE - 1);
  }

  @Override
  public int characteristics() {
    return characteristics;
  }

  @Override
  public @Nullable Comparator<? super T> getComparator() {
    if (!hasCharacteristics(SORTED)) {
      throw new IllegalStateException("values are not sorted");
    }
    return elements.comparator();
  }
}
