package org.splaylist.internal.view;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.map.Bound;
import org.splaylist.internal.map.Relation;
import org.splaylist.internal.map.Snapshot;
import org.splaylist.internal.map.SnapshotCursor;

/**
 * A range of a snapshot, in one direction. Every method tests that the snapshot is open, even if it
 * could answer without it. Views and iterators refer to the {@link Snapshot}, which is therefore
 * not collected, and so not closed, while one of them is in use.
 */
class SnapshotMap<K, V> extends ReadOnlyMap<K, V> {
  final Snapshot<K, V> snapshot;
  final Range<K> range;
  final boolean descending;

  SnapshotMap(Snapshot<K, V> snapshot, Range<K> range, boolean descending) {
    this.snapshot = snapshot;
    this.range = range;
    this.descending = descending;
  }

  final KeyOrder<K> order() {
    snapshot.requireOpen();
    return snapshot.order();
  }

  @Override
  final UnsupportedOperationException refusal() {
    snapshot.requireOpen();
    return new UnsupportedOperationException("a snapshot is read-only");
  }

  private Bound start() {
    return descending ? range.highBound() : range.lowBound();
  }

  private Bound end() {
    return descending ? range.lowBound() : range.highBound();
  }

  final SnapshotCursor<K, V> cursor() {
    return snapshot.cursor(start(), end());
  }

  /** Returns a cursor that begins at a key of the range, or at the one that would follow it. */
  final SnapshotCursor<K, V> cursorFrom(K key) {
    return snapshot.cursor(new Bound(key, descending ? Relation.FLOOR : Relation.CEILING), end());
  }

  /**
   * Counts in the direction of a scan. Under a comparator that never returns 0, that decides
   * whether the duplicates of a bound are in the range.
   */
  final long count() {
    return snapshot.count(start(), end());
  }

  @Override
  protected final Map.@Nullable Entry<K, V> near(@Nullable K key, Relation relation) {
    KeyOrder<K> order = order();
    Bound start = range.searchFrom(order, key, descending ? relation.reversed() : relation);
    return start == null ? null : range.filter(order, snapshot.nearEntry(start));
  }

  @Override
  protected final NavigableMap<K, V> narrow(Range<K> inner) {
    Range<K> ascending = descending ? inner.reversed() : inner;
    return new SnapshotMap<>(snapshot, range.narrow(order(), ascending), descending);
  }

  @Override
  public final NavigableMap<K, V> descendingMap() {
    snapshot.requireOpen();
    return new SnapshotMap<>(snapshot, range, !descending);
  }

  @Override
  public final @Nullable Comparator<? super K> comparator() {
    Comparator<? super K> ascending = order().comparator();
    return descending ? Collections.reverseOrder(ascending) : ascending;
  }

  @Override
  public final int size() {
    return (int) Math.min(count(), Integer.MAX_VALUE);
  }

  @Override
  public final boolean isEmpty() {
    return !cursor().hasEntry();
  }

  @Override
  public final @Nullable V get(Object key) {
    return range.contains(order(), requireNonNull(key)) ? snapshot.get(key) : null;
  }

  @Override
  public final @Nullable V getOrDefault(Object key, @Nullable V defaultValue) {
    V value = get(key);
    return value == null ? defaultValue : value;
  }

  @Override
  public final boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public final boolean containsValue(Object value) {
    return super.containsValue(requireNonNull(value));
  }

  @Override
  public final void forEach(BiConsumer<? super K, ? super V> action) {
    requireNonNull(action);
    for (SnapshotCursor<K, V> at = cursor(); at.hasEntry(); at.advance()) {
      at.requireOpen();
      action.accept(at.key(), at.value());
    }
  }

  @Override
  public final NavigableSet<K> keySet() {
    return new SnapshotKeys<>(this);
  }

  @Override
  public final Collection<V> values() {
    return new SnapshotValues<>(this);
  }

  @Override
  public final Set<Map.Entry<K, V>> entrySet() {
    return new SnapshotEntries<>(this);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    if (other instanceof Map) { // Tools compare any object with their own, even a closed one.
      snapshot.requireOpen();
    }
    return super.equals(other);
  }

  @Override
  public final int hashCode() {
    return super.hashCode();
  }
}
