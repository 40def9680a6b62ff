package org.splaylist.internal.view;

import java.util.Comparator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Cursor;

/**
 * A weakly consistent, late-binding spliterator. It splits its range at a key near the middle. The
 * parts meet at that key and not at its entry, so they never overlap, even if it is removed.
 */
final class SliceSpliterator<K, V, T> implements Spliterator<T> {
  static final int OF_VALUES = CONCURRENT | NONNULL | ORDERED;
  static final int OF_SET = OF_VALUES | DISTINCT | SORTED;

  private final BiFunction<K, V, T> element;
  private final int characteristics;
  private final Supplier<@Nullable Comparator<? super T>> comparator;

  private Slice<K, V> slice;
  private boolean finished;

  /** On the entry to return next. Null before the first use, and once finished. */
  private @Nullable Cursor<K, V> cursor;

  /** The number of splits that led here. The estimate of size halves with each. */
  private int splits;

  SliceSpliterator(
      Slice<K, V> slice,
      BiFunction<K, V, T> element,
      int characteristics,
      Supplier<@Nullable Comparator<? super T>> comparator) {
    this.slice = slice;
    this.element = element;
    this.characteristics = characteristics;
    this.comparator = comparator;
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
    if (next.hasEntry() && !slice.isPastEnd(next.key())) {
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
    T current = element.apply(next.key(), next.value());
    next.advance();
    action.accept(current);
    return true;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    Cursor<K, V> start = peek();
    K pivot = start == null ? null : slice.pivotAfter(start.key());
    if (pivot == null) {
      return null;
    }
    SliceSpliterator<K, V, T> prefix =
        new SliceSpliterator<>(slice.endingBefore(pivot), element, characteristics, comparator);
    Slice<K, V> rest = slice.startingAt(pivot);
    // The cursor is made before any field changes, so that a comparator that throws leaves this
    // spliterator whole.
    cursor = rest.cursor();
    slice = rest;
    splits++;
    prefix.splits = splits;
    prefix.cursor = start;
    return prefix;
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
    return comparator.get();
  }
}
