package org.splaylist.internal.view;

import static java.util.Objects.requireNonNull;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Comparator;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.SnapshotCursor;

/** What the collections of a snapshot's keys, values and entries have in common. */
abstract class SnapshotView<K, V, T> extends AbstractCollection<T> {
  final SnapshotMap<K, V> map;

  SnapshotView(SnapshotMap<K, V> map) {
    map.snapshot.requireOpen();
    this.map = map;
  }

  /** Returns what this view shows of an entry. */
  abstract T element(K key, V value);

  /** Answers a spliterator's {@code getComparator}. */
  abstract @Nullable Comparator<? super T> elementOrder();

  @Override
  public final int size() {
    return map.size();
  }

  @Override
  public final boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public final boolean containsAll(Collection<?> elements) {
    map.snapshot.requireOpen();
    return super.containsAll(elements);
  }

  @Override
  public final void forEach(Consumer<? super T> action) {
    requireNonNull(action);
    for (SnapshotCursor<K, V> at = map.cursor(); at.hasEntry(); at.advance()) {
      at.requireOpen();
      action.accept(element(at.key(), at.value()));
    }
  }

  @Override
  public final Spliterator<T> spliterator() {
    return new SnapshotSpliterator<>(this);
  }

  @Override
  public final boolean add(T element) {
    throw map.refusal();
  }

  @Override
  public final boolean addAll(Collection<? extends T> elements) {
    throw map.refusal();
  }

  @Override
  public final boolean remove(Object element) {
    throw map.refusal();
  }

  @Override
  public final boolean removeAll(Collection<?> elements) {
    throw map.refusal();
  }

  @Override
  public final boolean retainAll(Collection<?> elements) {
    throw map.refusal();
  }

  @Override
  public final boolean removeIf(Predicate<? super T> filter) {
    throw map.refusal();
  }

  @Override
  public final void clear() {
    throw map.refusal();
  }
}
