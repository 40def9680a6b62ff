package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Grave;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.list.Remnant;

/**
 * Finds the place of a cursor whose entry has left its leaf, and whose key may have been removed,
 * changed and added again. It is part of tracking, which {@code proofs-notes/overview.md} explains.
 *
 * <p>{@link Leaf#name Names} say which entries were behind the cursor and which ahead. The nearest
 * survivor on each side brackets the place, with only newer entries between them. The cursor's key
 * chooses among those, so a changed key can never make it skip or repeat an older entry.
 */
final class Relocation<K, V> {
  /** A walk of more than this many full leaves gives way to searches. */
  private static final long LEAVES_TO_WALK = 4;

  /** Which entry a relocation has given the cursor. */
  enum Found {
    /** The old entry, or one with an equal key. */
    EQUAL,
    /** The last entry before the old one, or place -1 of the head if there is none. */
    BEFORE,
    /** The entry at which an ascending cursor goes on, or a gap if there is none. */
    AFTER
  }

  enum Outcome {
    ARRIVED,
    TOO_FAR,
    DISTURBED
  }

  private final SplayList<K, V> list;
  private final Cursor<K, V> old;
  private final Names<K, V> behind;
  private final Names<K, V> ahead;

  /** The first node that was after the old leaf and has not been merged. */
  private final @Nullable Node<K, V> stop;

  /** The last entry known not to be ahead, or place -1 of the head. */
  private final Place<K, V> low = new Place<>();

  /** The first entry that is ahead, or a gap if there is none. */
  private final Place<K, V> high = new Place<>();

  /** Gives {@code floor} the entry that the result describes. */
  static <K, V> Found find(SplayList<K, V> list, Cursor<K, V> old, Place<K, V> floor) {
    while (true) {
      Found found = new Relocation<>(list, old).tryFind(floor);
      if (found != null) {
        return found;
      }
    }
  }

  private Relocation(SplayList<K, V> list, Cursor<K, V> old) {
    this.list = list;
    this.old = old;
    behind = new Names<>(old.leaf, old.place, -1);
    ahead = new Names<>(old.leaf, old.place + 1, 1);
    Node<K, V> later = old.leaf.next();
    while (later != null) {
      Leaf<K, V> leaf = list.leafOf(later);
      if (!leaf.isFrozen()) {
        break;
      }
      ahead.addMerged(leaf);
      later = leaf instanceof Grave<K, V> grave ? grave.follower : leaf.next();
    }
    stop = later;
  }

  /** As {@link #find}, but returns null if the relocation must start again. */
  private @Nullable Found tryFind(Place<K, V> floor) {
    if (!tryFindStart()) {
      return null;
    }
    Outcome outcome = walk(low, LEAVES_TO_WALK * list.limits().capacity());
    if (outcome == Outcome.TOO_FAR) {
      return tryFindBySearches(floor);
    }
    return outcome == Outcome.ARRIVED ? choose(floor) : null;
  }

  /** Gives {@link #low} an entry after which every older one that is behind has a name. */
  private boolean tryFindStart() {
    Node<K, V> node = old.node;
    Leaf<K, V> leaf = list.leafOf(node);
    while (leaf instanceof Grave<K, V> grave) {
      behind.addMerged(grave);
      node = grave.absorber;
      leaf = list.leafOf(node);
    }
    if (leaf.isFrozen()) {
      // Once the node has a grave, its key may have been changed.
      K own = leaf instanceof Remnant<K, V> remnant ? remnant.ownKey : leaf.key(0);
      return tryStartBefore(own) && list.leafOf(node) == leaf;
    }
    low.set(node, leaf, node == list.head ? -1 : 0);
    return true;
  }

  /**
   * No grave names the entries before a frozen node yet, so the start is the last of them. The
   * search is for the key below the node's own, because that own key may have a new node by then.
   */
  private boolean tryStartBefore(K own) {
    K lower = Navigation.near(list, own, Relation.LOWER, false, low);
    if (isSearchable(own) && (lower == null || Predecessors.isBefore(list.order, lower, own))) {
      return true;
    }
    // The search has ended before or after all the key's duplicates. Those up to the first that has
    // a name are behind.
    Node<K, V> node = Predecessors.nodeBefore(list, own);
    low.set(node, list.leafOf(node), node == list.head ? -1 : 0);
    if (low.leaf.isFrozen()) {
      node.markDead(); // So the index will not offer it again.
      return false;
    }
    while (tryStep(low, high)) {
      if (isAhead(high) || behind.has(high) || Predecessors.isBefore(list.order, own, high.key())) {
        return true;
      }
      low.set(high.node, high.leaf, high.place);
    }
    return false;
  }

  /** Under a comparator that never returns 0, no search finds a key. */
  private boolean isSearchable(K key) {
    return list.order.compare(key, key) == 0;
  }

  /**
   * Searches for the nearest survivor on each side. If that may be one whose key no grave has, or
   * if no search finds a key, there is no way but to walk.
   */
  private @Nullable Found tryFindBySearches(Place<K, V> floor) {
    boolean searchable = isSearchable(old.key());
    boolean hasLow = searchable && behind.findNearest(list, low) != Names.Survivor.UNKNOWN;
    if (isOldEntry(low)) {
      return choose(floor);
    } else if (!searchable || !tryFindHigh()) {
      return walk(low, Long.MAX_VALUE) == Outcome.ARRIVED ? choose(floor) : null;
    }
    Found found = choose(floor);
    if (hasLow || found == null || found == Found.AFTER) {
      return found;
    }
    // If the key has been changed, entries that only a grave names may follow the chosen one.
    low.set(floor.node, floor.leaf, floor.place);
    if (walk(floor, Long.MAX_VALUE) != Outcome.ARRIVED) {
      return null;
    }
    return low.leaf == floor.leaf && low.place == floor.place ? found : choose(floor);
  }

  /** If no named entry has survived, the first that is ahead is the own entry of {@link #stop}. */
  private boolean tryFindHigh() {
    Names.Survivor nearest = ahead.findNearest(list, high);
    if (nearest != Names.Survivor.NONE) {
      return nearest == Names.Survivor.FOUND;
    } else if (stop == null) {
      high.set(low.node, low.leaf, -1);
    } else {
      high.set(stop, list.leafOf(stop), 0);
    }
    return !high.leaf.isFrozen();
  }

  /** Walks on to set {@link #high}, and moves {@link #low} to each entry that is behind. */
  private Outcome walk(Place<K, V> from, long steps) {
    high.set(from.node, from.leaf, from.place);
    for (long left = steps; left > 0; left--) {
      if (!tryStep(high, high)) {
        return Outcome.DISTURBED;
      } else if (isAhead(high)) {
        return Outcome.ARRIVED;
      } else if (behind.has(high)) {
        low.set(high.node, high.leaf, high.place);
      }
    }
    return Outcome.TOO_FAR;
  }

  /**
   * Gives {@code floor} the entry for the old key, from {@link #low} up to just before {@link
   * #high}. Returns null to start again.
   */
  private @Nullable Found choose(Place<K, V> floor) {
    if (isOldEntry(low)) {
      floor.set(low.node, low.leaf, low.place);
      return Found.EQUAL;
    }
    Place<K, V> at = new Place<>();
    if (!tryStep(low, at)) {
      return null;
    }
    int side = -1; // Whether the place is at the low end, between the ends, or at the high end.
    boolean equal = false;
    if (!isAhead(at)) {
      boolean trusted = old.hasKeyInRange();
      if (trusted) {
        K found = Navigation.nearByComparator(list, old.key(), Relation.FLOOR, false, at);
        side = sideOf(found);
        equal =
            side == 0
                && found != null
                && !behind.has(at)
                && list.order.compare(old.key(), found) == 0;
        // A key that has left the map may have been changed while it was compared.
        if (!isStillThere(low) || !isStillThere(high)) {
          return null;
        }
        trusted = isStillThere(at);
      }
      if (!trusted) { // The cursor skips all the newer entries, as it may.
        side = old.ascends() ? 1 : -1;
        equal = false;
      }
    }
    if (side <= 0) {
      Place<K, V> chosen = side < 0 ? low : at;
      floor.set(chosen.node, chosen.leaf, chosen.place);
    } else if (old.ascends()) {
      floor.set(high.node, high.leaf, high.place);
      return Found.AFTER;
    } else if (!Predecessors.tryEntryBefore(list, high, floor)) {
      return null;
    }
    return equal ? Found.EQUAL : Found.BEFORE;
  }

  /** A null key stands for the place before the first entry. */
  private int sideOf(@Nullable K found) {
    if (found != null && high.hasEntry() && list.order.compare(found, high.key()) >= 0) {
      return 1;
    }
    return low.hasEntry() && (found == null || Predecessors.isBefore(list.order, found, low.key()))
        ? -1
        : 0;
  }

  private boolean isOldEntry(Place<K, V> at) {
    return at.hasEntry() && CarryOver.placeOfSame(old.leaf, old.place, at.leaf) == at.place;
  }

  private boolean isStillThere(Place<K, V> at) {
    Leaf<K, V> present = list.leafOf(at.node);
    return !at.hasEntry()
        || (!present.isFrozen() && CarryOver.placeOfSame(at.leaf, at.place, present) >= 0);
  }

  /**
   * Sets {@code to} to the entry after {@code from}. Returns false if the relocation must start
   * again, because a leaf has changed or {@link #stop} is frozen.
   */
  private boolean tryStep(Place<K, V> from, Place<K, V> to) {
    boolean last = from.leaf.next() == null;
    return (Navigation.keyFrom(list, from.node, from.leaf, from.place + 1, to) != null || last)
        && (stop == null || !list.leafOf(stop).isFrozen());
  }

  private boolean isAhead(Place<K, V> at) {
    return !at.hasEntry() || at.node == stop || ahead.has(at);
  }
}
