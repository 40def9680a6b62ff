package org.splaylist;

import java.util.Comparator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A weakly consistent, late-binding spliterator. It splits its range at the tallest key inside. The
 * parts meet at that key and not at its entry, so they never overlap, even if it is removed.
 */
final class SliceSpliterator<K, V, T> implements Spliterator<T> {
  static final int OF_VALUES = CONCURRENT | NONNULL | ORDERED;
  static final int OF_SET = OF_VALUES | DISTINCT | SORTED;

  private final BiFunction<K, V, T> element;
  private final int characteristics;
  private final @Nullable Comparator<? super T> comparator;

  private Slice<K, V> slice;
  private boolean started;
  private @Nullable Node<K, V> next;

  /** The number of splits that led here. Each is taken to halve the map's size. */
  private int splits;

  SliceSpliterator(
      Slice<K, V> slice,
      BiFunction<K, V, T> element,
      int characteristics,
      @Nullable Comparator<? super T> comparator) {
    this.slice = slice;
    this.element = element;
    this.characteristics = characteristics;
    this.comparator = comparator;
  }

  private @Nullable Node<K, V> peek() {
    if (!started) {
      next = slice.first();
      started = true;
    }
    return next;
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    Objects.requireNonNull(action);
    for (Node<K, V> entry = peek(); entry != null; entry = next) {
      next = slice.next(entry);
      V value = entry.valueVolatile();
      if (value != null) {
        action.accept(element.apply(entry.key, value));
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable Spliterator<T> trySplit() {
    Node<K, V> start = peek();
    Node<K, V> pivot = start == null ? null : slice.pivotAfter(start);
    if (pivot == null) {
      return null;
    }
    SliceSpliterator<K, V, T> prefix =
        new SliceSpliterator<>(slice.endingBefore(pivot.key), element, characteristics, comparator);
    splits++;
    prefix.splits = splits;
    prefix.started = true;
    prefix.next = start;
    slice = slice.startingAt(pivot.key);
    next = pivot;
    return prefix;
  }

  @Override
  public long estimateSize() {
    return started && next == null
        ? 0
        : slice.list().entries.size() >> Math.min(splits, Long.SIZE - 1);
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
    return comparator;
  }
}
