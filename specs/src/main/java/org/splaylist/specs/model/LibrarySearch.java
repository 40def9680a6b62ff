package org.splaylist.specs.model;

import java.util.Comparator;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The library's search: where it ends, what it repairs on the way, and which key it credits. */
final class LibrarySearch<K> {
  /** What a search wants, relative to its key. */
  enum Want {
    LOWER,
    FLOOR,
    EQUAL,
    CEILING,
    HIGHER
  }

  /**
   * An entry or a gap, in a leaf as it was before the search's own hit could change it.
   *
   * @param place the entry's; or, for a gap, the one that a new entry would take
   */
  record Spot<K>(LeafNode<K> node, long version, int place, Map.@Nullable Entry<K, Long> entry) {
    static <K> Spot<K> at(LeafNode<K> node, int place) {
      boolean exists = place >= 0 && place < node.size();
      return new Spot<>(node, node.version, place, exists ? node.entries.get(place) : null);
    }

    @Nullable K key() {
      return entry == null ? null : entry.getKey();
    }

    @Nullable Long value() {
      return entry == null ? null : entry.getValue();
    }
  }

  private final Comparator<? super K> order;
  private final Flips flips;
  private final Leaves<K> leaves;
  private final LibraryIndex<K> index;
  private final LibraryUpkeep<K> upkeep;
  private final Events events;

  /** The indexed nodes that the search under way has met. */
  private int steps;

  LibrarySearch(
      Comparator<? super K> order,
      Flips flips,
      Leaves<K> leaves,
      LibraryIndex<K> index,
      LibraryUpkeep<K> upkeep,
      Events events) {
    this.order = order;
    this.flips = flips;
    this.leaves = leaves;
    this.index = index;
    this.upkeep = upkeep;
    this.events = events;
  }

  /**
   * An exact access. A write past the last key needs no search if the last node is indexed, and nor
   * does a key that the table answers, unless it is sampled. Without one, nothing is repaired.
   */
  Spot<K> access(K key, boolean inTable, boolean writes) {
    LeafNode<K> last = leaves.last();
    if (writes
        && last.isIndexed()
        && !last.frozen
        && order.compare(key, last.key(last.size() - 1)) > 0) {
      return Spot.at(last, last.size());
    } else if (inTable) {
      events.add(Event.TABLE_ANSWER);
      if (!flips.samplesTableHit()) {
        LeafNode<K> node = leaves.covering(key);
        return Spot.at(node, leaves.placeOf(key, node));
      }
    }
    return seek(key, Want.EQUAL, () -> (inTable && upkeep.learning) || isSampled());
  }

  /** The first entry needs no index, and is no access. */
  Spot<K> first() {
    LeafNode<K> next = leaves.next(leaves.head);
    if (leaves.head.size() > 0 || next == null) {
      return Spot.at(leaves.head, 0);
    } else if (next.frozen) {
      upkeep.merge(leaves.head, next);
      return first();
    }
    return Spot.at(next, 0);
  }

  Spot<K> last() {
    steps = 0;
    LeafNode<K> node = walk(null, Want.FLOOR, descend(null, Want.FLOOR, leaves.head));
    Spot<K> spot = Spot.at(node, node.size() - 1);
    upkeep.passIfTooFar(node, steps);
    return spot;
  }

  /** An exact search that misses is never sampled. Any search that is not can force a pass. */
  Spot<K> seek(K key, Want want, boolean isAccess) {
    return seek(key, want, () -> isAccess && isSampled());
  }

  private Spot<K> seek(K key, Want want, BooleanSupplier sampled) {
    steps = 0;
    LeafNode<K> node = walk(key, want, descend(key, want, leaves.head));
    int place = leaves.placeOf(key, node);
    if (place >= 0 && want != Want.LOWER && want != Want.HIGHER) {
      Spot<K> spot = Spot.at(node, place);
      if (sampled.getAsBoolean()) {
        upkeep.hit(node, place);
      } else {
        upkeep.passIfTooFar(node, steps);
      }
      return spot;
    }
    int gap = place < 0 ? ~place : want == Want.HIGHER ? place + 1 : place;
    Spot<K> spot =
        switch (want) {
          case LOWER, FLOOR -> Spot.at(node, gap - 1);
          case EQUAL -> new Spot<K>(node, node.version, gap, null);
          case CEILING, HIGHER -> after(node, gap);
        };
    if (want != Want.EQUAL && sampled.getAsBoolean()) {
      creditGap(node, gap);
    } else {
      upkeep.passIfTooFar(node, steps);
    }
    return spot;
  }

  private boolean isSampled() {
    return upkeep.learning && flips.samplesHit();
  }

  /** Returns the entry after a gap, which may be the next node's. */
  private Spot<K> after(LeafNode<K> node, int gap) {
    LeafNode<K> next = gap < node.size() ? null : leaves.next(node);
    if (next == null) {
      return Spot.at(node, gap);
    } else if (next.frozen) {
      upkeep.merge(node, next);
      return Spot.at(node, gap);
    }
    return Spot.at(next, 0);
  }

  private void creditGap(LeafNode<K> node, int gap) {
    Spot<K> greater = after(node, gap);
    if (greater.entry != null && (gap == 0 || flips.picksGreater())) {
      upkeep.hit(greater.node, greater.place);
    } else if (gap > 0) {
      upkeep.hit(node, gap - 1);
    }
  }

  /** Follows the index. It looks only before a frozen or dead node, which it tries to withdraw. */
  private LeafNode<K> descend(@Nullable K key, Want want, LeafNode<K> from) {
    if (isAt(key, from)) {
      return from;
    }
    for (LeafNode<K> node : index.stepsFrom(from)) {
      steps++;
      if (node.frozen) {
        events.add(Event.WITHDRAWAL_BY_SEARCH, upkeep.tryWithdraw(node) ? 1 : 0);
      } else if (passes(key, want, node)) {
        return descend(key, want, node);
      }
    }
    return from;
  }

  /** Follows the list, finishing merges and joins, and takes the index again where it can. */
  private LeafNode<K> walk(@Nullable K key, Want want, LeafNode<K> from) {
    LeafNode<K> node = from;
    while (true) {
      LeafNode<K> next = isAt(key, node) ? null : leaves.next(node);
      if (next != null && next.frozen) {
        upkeep.merge(node, next);
      } else if (next != null && passes(key, want, next)) {
        if (!next.isIndexed() && upkeep.tryJoin(node, next)) {
          events.add(Event.LATE_JOIN);
        }
        node = descend(key, want, next);
      } else {
        return node;
      }
    }
  }

  /** Returns whether a search goes on to a node. A null key is past all others. */
  private boolean passes(@Nullable K key, Want want, LeafNode<K> node) {
    return key == null || order.compare(key, node.key(0)) >= (want == Want.LOWER ? 1 : 0);
  }

  private boolean isAt(@Nullable K key, LeafNode<K> node) {
    return key != null && node != leaves.head && order.compare(key, node.key(0)) == 0;
  }
}
