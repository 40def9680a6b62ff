package org.splaylist.internal.view;

import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Cursor;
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

  /** Returns the key in {@code relation} to this one. A null key is beyond every other. */
  public @Nullable K nearKey(@Nullable K key, Relation relation) {
    Target<K> target = target(key, relation);
    if (target == null) {
      return null;
    }
    K found = list.nearKey(target.key, target.relation);
    return found == null || overshoots(found, target.relation) ? null : found;
  }

  public Map.@Nullable Entry<K, V> nearEntry(@Nullable K key, Relation relation) {
    Target<K> target = target(key, relation);
    if (target == null) {
      return null;
    }
    Map.Entry<K, V> entry = list.nearEntry(target.key, target.relation);
    return entry == null || overshoots(entry.getKey(), target.relation) ? null : entry;
  }

  /** A search of the list that starts no further out than the range's bound. */
  private record Target<K>(@Nullable K key, Relation relation) {}

  /**
   * Returns the search that answers for this slice, or null if the whole range is on the wrong side
   * of the key.
   */
  private @Nullable Target<K> target(@Nullable K key, Relation relation) {
    Relation inList = descending ? relation.reversed() : relation;
    if (key != null && overshoots(key, inList)) {
      return null;
    } else if (inList.looksBelow() && (key == null || range.tooHigh(list.order(), key))) {
      return new Target<>(range.high(), Relation.below(range.highInclusive()));
    } else if (!inList.looksBelow() && (key == null || range.tooLow(list.order(), key))) {
      return new Target<>(range.low(), Relation.above(range.lowInclusive()));
    }
    return new Target<>(key, inList);
  }

  private boolean overshoots(K key, Relation inList) {
    return inList.looksBelow() ? range.tooLow(list.order(), key) : range.tooHigh(list.order(), key);
  }

  public Map.@Nullable Entry<K, V> poll(boolean first) {
    return first == descending
        ? list.poll(
            range.high(),
            Relation.below(range.highInclusive()),
            key -> !range.tooLow(list.order(), key))
        : list.poll(
            range.low(),
            Relation.above(range.lowInclusive()),
            key -> !range.tooHigh(list.order(), key));
  }

  /**
   * Returns a cursor at the start. The cursor does not stop at the range's end, so the caller must
   * ask {@link #isPastEnd}.
   */
  Cursor<K, V> cursor() {
    return descending
        ? list.cursor(range.high(), Relation.below(range.highInclusive()))
        : list.cursor(range.low(), Relation.above(range.lowInclusive()));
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
    if (range.isAll()) {
      return list.size();
    }
    long count = 0;
    for (Iterator<K> keys = ascendingKeys(); count < enough && keys.hasNext(); keys.next()) {
      count++;
    }
    return count;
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
    list.removeFrom(
        range.low(),
        Relation.above(range.lowInclusive()),
        key -> !range.tooHigh(list.order(), key));
  }

  /** Removes the entries through the owner's {@code remove}, least first. */
  public void clearThroughOwner() {
    ascendingKeys().forEachRemaining(owner::remove);
  }

  private Iterator<K> ascendingKeys() {
    return new SliceIterator.Keys<>(ascending());
  }

  private Slice<K, V> ascending() {
    return descending ? new Slice<>(owner, list, range, false) : this;
  }

  /** Returns the part of this slice that starts at a key inside it. */
  Slice<K, V> startingAt(K key) {
    return over(descending ? range.upTo(key, true) : range.from(key, true));
  }

  /** Returns the part of this slice that ends just before a key inside it. */
  Slice<K, V> endingBefore(K key) {
    return over(descending ? range.from(key, false) : range.upTo(key, false));
  }

  private Slice<K, V> over(Range<K> part) {
    return new Slice<>(owner, list, part, descending);
  }

  /** Returns a key about midway between {@code start} and the end, if the list finds one. */
  @Nullable K pivotAfter(K start) {
    return descending ? list.keyBetween(range.low(), start) : list.keyBetween(start, range.high());
  }
}
