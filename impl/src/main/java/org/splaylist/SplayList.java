package org.splaylist;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The linearizable operations that the map, the set and their views are built from. Each searches
 * without a lock, has the {@link EntryList} check and act, and starts again if the check fails.
 *
 * <p>Keys and values are not null here; the public classes check.
 */
final class SplayList<K, V> {
  final Settings<K> settings;
  final KeyOrder<K> order;
  final EntryList<K, V> entries = new EntryList<>();
  final Rebalancer<K, V> rebalancer;
  final Search<K, V> search;

  SplayList(Settings<K> settings) {
    this(settings, Limits.DEFAULT, new RandomCoin(settings.rebalancingProbability()));
  }

  SplayList(Settings<K> settings, Limits limits, Coin coin) {
    this.settings = settings;
    this.order = new KeyOrder<>(settings.comparator());
    this.rebalancer = new Rebalancer<>(new Index<>(entries.head, limits), order, settings, coin);
    this.search = new Search<>(entries, order, rebalancer);
  }

  /** Fills and returns this new list, which no other thread can see. The keys must ascend. */
  SplayList<K, V> load(Iterable<? extends Map.Entry<? extends K, ? extends V>> sorted) {
    List<Node<K, V>> nodes = new ArrayList<>();
    Node<K, V> last = entries.head;
    for (Map.Entry<? extends K, ? extends V> entry : sorted) {
      K key = Objects.requireNonNull(entry.getKey(), "key");
      Node<K, V> node = newNode(key, Objects.requireNonNull(entry.getValue(), "value"), null);
      entries.appendUnshared(last, node);
      nodes.add(node);
      last = node;
    }
    Rebuild.run(rebalancer.index, nodes);
    return this;
  }

  // Reads.

  /** If the entry is removed between the search and the read, the key was absent just then. */
  @Nullable V get(Object key) {
    Node<K, V> entry = search.find(key);
    return entry == null ? null : entry.valueVolatile();
  }

  @Nullable Node<K, V> first() {
    return EntryList.successor(entries.head);
  }

  @Nullable Node<K, V> last() {
    Node<K, V> last = search.last();
    return last == entries.head ? null : last;
  }

  Map.@Nullable Entry<K, V> firstEntry() {
    for (Node<K, V> first = first(); first != null; first = first()) {
      V value = entries.valueWhileAdjacent(first, entries.head, first);
      if (value != null) {
        return new SimpleImmutableEntry<>(first.key, value);
      }
    }
    return null;
  }

  Map.@Nullable Entry<K, V> lastEntry() {
    for (Node<K, V> last = last(); last != null; last = last()) {
      V value = entries.valueWhileAdjacent(last, last, null);
      if (value != null) {
        return new SimpleImmutableEntry<>(last.key, value);
      }
    }
    return null;
  }

  /** Returns the entry in {@code relation} to the key. A null key is beyond every other. */
  @Nullable Node<K, V> near(@Nullable Object key, Relation relation) {
    if (key == null) {
      return relation.looksBelow() ? last() : first();
    }
    return search.seek(key, relation, Access.READ, null);
  }

  /** As {@link #near}, with the value that the entry had while it stood in that relation. */
  Map.@Nullable Entry<K, V> nearEntry(@Nullable Object key, Relation relation) {
    if (key == null) {
      return relation.looksBelow() ? lastEntry() : firstEntry();
    }
    Gap<K, V> gap = new Gap<>();
    while (true) {
      Node<K, V> entry = search.seek(key, relation, Access.READ, gap);
      if (entry == null) {
        return null;
      }
      V value =
          gap.before == null
              ? entry.valueVolatile()
              : entries.valueWhileAdjacent(entry, gap.before, gap.after);
      if (value != null) {
        return new SimpleImmutableEntry<>(entry.key, value);
      }
    }
  }

  void forEach(BiConsumer<? super K, ? super V> action) {
    for (Node<K, V> entry = first(); entry != null; entry = entry.nextVolatile()) {
      V value = entry.valueVolatile();
      if (value != null) {
        action.accept(entry.key, value);
      }
    }
  }

  List<KeyStats<K>> snapshot() {
    List<KeyStats<K>> stats = new ArrayList<>();
    int height = Index.height(rebalancer.index.peakHits);
    for (Node<K, V> entry = first(); entry != null; entry = EntryList.successor(entry)) {
      int depth = entry.depth();
      // The bounds matter only while a pass is under way.
      stats.add(
          depth == Node.NO_DEPTH
              ? new KeyStats<>(entry.key, KeyStats.NOT_INDEXED, 0)
              : new KeyStats<>(
                  entry.key, Math.max(0, height - depth), Math.max(1, Towers.hits(entry))));
    }
    return Collections.unmodifiableList(stats);
  }

  // Writes.

  /** Returns the old value, or null if the key is new. */
  @Nullable V put(K key, V value, boolean onlyIfAbsent) {
    Gap<K, V> gap = new Gap<>();
    while (true) {
      Node<K, V> entry = search.seekToWrite(key, gap);
      if (entry == null) {
        if (tryInsert(gap, key, value)) {
          return null;
        }
      } else {
        V old = onlyIfAbsent ? entry.valueVolatile() : entries.replace(entry, null, value);
        if (old != null) {
          return old;
        }
      }
    }
  }

  /** Replaces the value, if there is one and {@code expected} is null or equal. Returns the old. */
  @Nullable V replace(Object key, @Nullable Object expected, V value) {
    Node<K, V> entry = search.find(key);
    if (entry == null) {
      return null;
    } else if (expected == null) {
      return entries.replace(entry, null, value);
    }
    while (true) {
      V seen = entry.valueVolatile();
      if (seen == null || !expected.equals(seen)) {
        return null;
      } else if (entries.replace(entry, seen, value) != null) {
        return seen;
      }
    }
  }

  /**
   * Gives the key what {@code function} makes of its value, where null means absent, and returns
   * that. The function runs under no lock, and again if the key's value changes meanwhile.
   */
  @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Gap<K, V> gap = new Gap<>();
    while (true) {
      Node<K, V> entry = search.seekToWrite(key, gap);
      V seen = entry == null ? null : entry.valueVolatile();
      V result = function.apply(key, seen);
      boolean done;
      if (entry == null || seen == null) {
        // A change that only moves the gap is no reason to run the function again.
        done =
            result == null
                || (entry == null && tryInsert(gap, key, result))
                || put(key, result, true) == null;
      } else if (result == null) {
        done = tryRemove(predecessor(entry), entry, seen, null, false) != null;
      } else {
        done = entries.replace(entry, seen, result) != null;
      }
      if (done) {
        return result;
      }
    }
  }

  /** Removes the key, if {@code expected} is null or equals its value. Returns that value. */
  @Nullable V remove(Object key, @Nullable Object expected) {
    Gap<K, V> gap = new Gap<>();
    while (true) {
      search.seek(key, Relation.LOWER, Access.SILENT, gap);
      Node<K, V> entry = gap.after;
      V seen = entry != null && gap.afterIsEqual ? entry.valueVolatile() : null;
      if (entry == null || seen == null || (expected != null && !expected.equals(seen))) {
        return null;
      }
      V old = tryRemove(before(gap), entry, expected == null ? null : seen, null, false);
      if (old != null) {
        return old;
      }
    }
  }

  /** Removes the least entry of the range. The unlink checks that the gap before it still holds. */
  Map.@Nullable Entry<K, V> pollFirst(Range<K> range) {
    K low = range.low();
    Gap<K, V> gap = new Gap<>();
    while (true) {
      if (low == null) {
        gap.set(entries.head, first(), false);
      } else {
        search.seek(
            low, range.lowInclusive() ? Relation.LOWER : Relation.HIGHER, Access.SILENT, gap);
      }
      Node<K, V> entry = gap.after;
      if (entry == null || range.tooHigh(order, entry.key)) {
        return null;
      }
      V old = tryRemove(before(gap), entry, null, null, low == null);
      if (old != null) {
        return new SimpleImmutableEntry<>(entry.key, old);
      }
    }
  }

  /**
   * Removes the greatest entry of the range. The unlink checks that the gap after it still holds.
   */
  Map.@Nullable Entry<K, V> pollLast(Range<K> range) {
    K high = range.high();
    Gap<K, V> following = new Gap<>();
    while (true) {
      if (high == null) {
        following.set(search.last(), null, false);
      } else {
        search.seek(
            high,
            range.highInclusive() ? Relation.HIGHER : Relation.LOWER,
            Access.SILENT,
            following);
      }
      Node<K, V> entry = before(following);
      if (entry == entries.head || range.tooLow(order, entry.key)) {
        return null;
      }
      Node<K, V> before = high == null ? search.lastBefore(entry) : predecessor(entry);
      V old = tryRemove(before, entry, null, following, high == null);
      if (old != null) {
        return new SimpleImmutableEntry<>(entry.key, old);
      }
    }
  }

  void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    for (Node<K, V> entry = first(); entry != null; entry = EntryList.successor(entry)) {
      for (V seen = entry.valueVolatile(); seen != null; seen = entry.valueVolatile()) {
        V value = Objects.requireNonNull(function.apply(entry.key, seen), "value");
        if (entries.replace(entry, seen, value) != null) {
          break;
        }
      }
    }
  }

  void clear() {
    for (Node<K, V> first = first(); first != null; first = first()) {
      tryRemove(entries.head, first, null, null, true);
    }
  }

  private boolean tryInsert(Gap<K, V> gap, K key, V value) {
    Node<K, V> before = before(gap);
    if (before == entries.head && gap.after == null) {
      order.compare(key, key); // Nothing else has checked that a first key can be compared.
    }
    Node<K, V> entry = newNode(key, value, gap.after);
    if (!entries.link(before, entry, gap.after)) {
      return false;
    }
    rebalancer.onInsert(entry, gap.after == null);
    return true;
  }

  /**
   * Withdraws an entry from the index, then unlinks it as {@link EntryList#unlink} does. If that
   * fails, the entry has lost only its hits.
   */
  private @Nullable V tryRemove(
      Node<K, V> before,
      Node<K, V> entry,
      @Nullable V expected,
      @Nullable Gap<K, V> following,
      boolean atEnd) {
    if (!entry.lockMembershipUnlessRemoved()) {
      return null;
    }
    V old;
    try {
      if (entry.isIndexed()) {
        Withdrawal.run(rebalancer.index, entries, order, entry, atEnd);
      }
      old = entries.unlink(before, entry, expected, following);
    } finally {
      // A removed entry keeps the lock, so that no late pass can index it.
      if (entry.isLive()) {
        entry.unlockMembership();
      }
    }
    if (old != null) {
      rebalancer.onRemoval(entry, before);
    }
    return old;
  }

  private Node<K, V> predecessor(Node<K, V> entry) {
    return entries.predecessor(entry, search.seek(entry.key, Relation.LOWER, Access.SILENT, null));
  }

  private Node<K, V> newNode(K key, V value, @Nullable Node<K, V> next) {
    byte kind = order.kind(key);
    return new Node<>(key, kind, KeyOrder.rank(key, kind), value, next);
  }

  private Node<K, V> before(Gap<K, V> gap) {
    return Objects.requireNonNull(gap.before);
  }
}
