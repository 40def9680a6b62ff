package org.splaylist.internal.view;

import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Bound;
import org.splaylist.internal.map.Cursor;
import org.splaylist.internal.map.Ranges;
import org.splaylist.internal.map.Relation;
import org.splaylist.internal.map.SplayList;

/**
 * A range of a list, in one direction: what every view, iterator and spliterator navigates. First,
 * last and the relations here follow that direction.
 *
 * <p>Each answer is one linearizable operation on the list, and then a test of its key.
 *
 * @param owner the map that holds the list, whose {@code remove} a subclass may override
 */
public record Slice<K, V>(Map<K, V> owner, SplayList<K, V> list, Range<K> range, boolean descending)
    implements Iterable<Map.Entry<K, V>> {
  @Nullable Comparator<? super K> comparator() {
    Comparator<? super K> comparator = list.order().comparator();
    return descending ? Collections.reverseOrder(comparator) : comparator;
  }

  /** Returns the entry in {@code relation} to a key. A null key is beyond every other. */
  public Map.@Nullable Entry<K, V> nearEntry(@Nullable K key, Relation relation) {
    Bound start = range.searchFrom(list.order(), key, descending ? relation.reversed() : relation);
    return start == null ? null : range.filter(list.order(), list.nearEntry(start));
  }

  /** Opens a snapshot of this slice, which nothing but the caller will close. */
  SnapshotMap<K, V> openSnapshot() {
    return new SnapshotMap<>(list.openSnapshot(), range, descending);
  }

  public Map.@Nullable Entry<K, V> poll(boolean first) {
    return first == descending
        ? Ranges.poll(list, range.highBound(), range.lowBound())
        : Ranges.poll(list, range.lowBound(), range.highBound());
  }

  /** Returns a cursor at the start. It does not know the end: see {@link #isPastEnd}. */
  Cursor<K, V> cursor() {
    return list.cursor(descending ? range.highBound() : range.lowBound()).enterRange();
  }

  boolean hasEnd() {
    return (descending ? range.low() : range.high()) != null;
  }

  boolean isPastEnd(K key) {
    return descending ? range.tooLow(list.order(), key) : range.tooHigh(list.order(), key);
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return new SliceIterator.Entries<>(this);
  }

  /** Returns the number of entries, or any number from {@code enough} up if there are that many. */
  public long count(long enough) {
    return range.isAll()
        ? list.size()
        : Ranges.count(list, range.lowBound(), range.highBound(), enough);
  }

  public boolean containsValue(Object value) {
    for (Map.Entry<K, V> entry : ascending()) {
      if (value.equals(entry.getValue())) {
        return true;
      }
    }
    return false;
  }

  /** Removes the entries straight from the list. */
  public void clear() {
    if (range.isAll()) {
      list.clear();
    } else {
      Ranges.clear(list, range.lowBound(), range.highBound());
    }
  }

  /** Removes the entries through the owner's {@code remove}, least first. */
  public void clearThroughOwner() {
    for (Map.Entry<K, V> entry : ascending()) {
      owner.remove(entry.getKey());
    }
  }

  private Slice<K, V> ascending() {
    return descending ? new Slice<>(owner, list, range, false) : this;
  }
}
