package org.splaylist;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A range of a list, in one direction: what every view, iterator and spliterator navigates. First,
 * last and the relations here follow that direction.
 *
 * <p>Each answer is one linearizable operation on the list, and then a test of its key.
 */
record Slice<K, V>(SplayList<K, V> list, Range<K> range, boolean descending) {
  @Nullable Comparator<? super K> comparator() {
    Comparator<? super K> comparator = list.settings.comparator();
    return descending ? Collections.reverseOrder(comparator) : comparator;
  }

  /** Returns the entry in {@code relation} to the key. A null key is beyond every other. */
  @Nullable Node<K, V> near(@Nullable K key, Relation relation) {
    Target<K> target = target(key, relation);
    if (target == null) {
      return null;
    }
    Node<K, V> entry = list.near(target.key, target.relation);
    return entry == null || overshoots(entry.key, target.relation) ? null : entry;
  }

  Map.@Nullable Entry<K, V> nearEntry(@Nullable K key, Relation relation) {
    Target<K> target = target(key, relation);
    if (target == null) {
      return null;
    }
    Map.Entry<K, V> entry = list.nearEntry(target.key, target.relation);
    return entry == null || overshoots(entry.getKey(), target.relation) ? null : entry;
  }

  /** A search of the list that starts no further out than the range's bound. */
  private record Target<K>(@Nullable K key, Relation relation) {}

  /** Returns null if the key is past the range and looks away from it. */
  private @Nullable Target<K> target(@Nullable K key, Relation relation) {
    Relation inList = descending ? relation.reversed() : relation;
    if (key != null && overshoots(key, inList)) {
      return null;
    } else if (inList.looksBelow() && (key == null || range.tooHigh(list.order, key))) {
      return new Target<>(range.high(), Relation.below(range.highInclusive()));
    } else if (!inList.looksBelow() && (key == null || range.tooLow(list.order, key))) {
      return new Target<>(range.low(), Relation.above(range.lowInclusive()));
    }
    return new Target<>(key, inList);
  }

  private boolean overshoots(K key, Relation inList) {
    return inList.looksBelow() ? range.tooLow(list.order, key) : range.tooHigh(list.order, key);
  }

  @Nullable Node<K, V> first() {
    return near(null, Relation.CEILING);
  }

  static <K> K keyOrThrow(@Nullable Node<K, ?> entry) {
    if (entry == null) {
      throw new NoSuchElementException("there are no keys");
    }
    return entry.key;
  }

  Map.@Nullable Entry<K, V> poll(boolean first) {
    return first == descending ? list.pollLast(range) : list.pollFirst(range);
  }

  /** Returns the entry after one that may have been removed. Going down takes a search. */
  @Nullable Node<K, V> next(Node<K, V> entry) {
    Node<K, V> next;
    if (descending) {
      next = list.search.seek(entry.key, Relation.LOWER, Access.SILENT, null);
    } else {
      next = entry.nextVolatile();
      while (next != null && !next.isLive()) {
        next = next.nextVolatile();
      }
    }
    return next == null || overshoots(next.key, descending ? Relation.LOWER : Relation.HIGHER)
        ? null
        : next;
  }

  /** Returns the number of entries, or any number from {@code enough} up if there are that many. */
  long count(long enough) {
    if (range.isAll()) {
      return list.entries.size();
    }
    Slice<K, V> ascending = new Slice<>(list, range, false);
    long count = 0;
    for (Node<K, V> entry = ascending.first();
        entry != null && count < enough;
        entry = ascending.next(entry)) {
      count++;
    }
    return count;
  }

  /** Returns the part of this slice that starts at a key inside it. */
  Slice<K, V> startingAt(K key) {
    return new Slice<>(
        list, descending ? range.upTo(key, true) : range.from(key, true), descending);
  }

  /** Returns the part of this slice that ends just before a key inside it. */
  Slice<K, V> endingBefore(K key) {
    return new Slice<>(
        list, descending ? range.from(key, false) : range.upTo(key, false), descending);
  }

  /** Returns the tallest indexed entry that comes after {@code start}, if there is one. */
  @Nullable Node<K, V> pivotAfter(Node<K, V> start) {
    Range<K> rest = descending ? range.upTo(start.key, false) : range.from(start.key, false);
    Node<K, V> node = list.entries.head.rightAcquire();
    while (node != null) {
      if (rest.tooLow(list.order, node.key)) {
        node = node.rightAcquire();
      } else if (rest.tooHigh(list.order, node.key)) {
        node = node.downAcquire();
      } else {
        return node;
      }
    }
    return null;
  }
}
