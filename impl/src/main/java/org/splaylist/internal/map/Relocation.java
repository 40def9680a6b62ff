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
  private final Names behind = new Names();
  private final Names ahead = new Names();

  /** A node whose key is not past the old one, or the head. */
  private final Node<K, V> start;

  /** The first node that was after the old leaf and has not been merged. */
  private final @Nullable Node<K, V> stop;

  /** Whether a merge had no grave yet, so that older entries before the cursor seem to be new. */
  private boolean lacksNamesBehind;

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
    behind.add(old.leaf, 0, old.place + 1);
    Node<K, V> earlier = old.node;
    for (Leaf<K, V> leaf = list.leafOf(earlier); leaf.isFrozen(); leaf = list.leafOf(earlier)) {
      if (leaf instanceof Grave<K, V> grave) {
        behind.addAll(grave.namesBefore);
        earlier = grave.absorber;
      } else {
        earlier =
            nodeBefore(list, leaf instanceof Remnant<K, V> remnant ? remnant.ownKey : leaf.key(0));
        lacksNamesBehind = true;
      }
    }
    start = earlier;

    ahead.add(old.leaf, old.place + 1, old.leaf.size());
    Node<K, V> later = old.leaf.next();
    while (later != null) {
      Leaf<K, V> leaf = list.leafOf(later);
      if (leaf instanceof Grave<K, V> grave) {
        ahead.addAll(grave.names);
        later = grave.follower;
      } else if (leaf.isFrozen()) {
        ahead.add(leaf, 0, leaf.size());
        later = leaf.next();
      } else {
        break;
      }
    }
    stop = later;
  }

  /**
   * Stands in for the absorber of a frozen node that has no grave yet. A leaf never stops being
   * tracked, so it will get one. The search is for the key below the frozen node's own, because
   * that own key may have a new node by then.
   */
  private static <K, V> Node<K, V> nodeBefore(SplayList<K, V> list, K key) {
    Place<K, V> at = new Place<>();
    K lower = Navigation.near(list, key, Relation.LOWER, false, at);
    return lower == null || Predecessors.isBefore(list.order, lower, key)
        ? at.node
        : Predecessors.nodeBefore(list, key);
  }

  /** As {@link #find}, but returns null if the relocation must start again. */
  private @Nullable Found tryFind(Place<K, V> floor) {
    Leaf<K, V> first = list.leafOf(start);
    if (first.isFrozen()) {
      return null;
    }
    low.set(start, first, start == list.head ? -1 : 0);
    Outcome outcome = walk(low, LEAVES_TO_WALK * list.limits().capacity());
    if (outcome == Outcome.TOO_FAR) {
      return tryFindBySearches(floor);
    }
    return outcome == Outcome.ARRIVED ? choose(floor) : null;
  }

  /**
   * The old leaf still has its keys, so its survivors can be searched for. A grave has only names:
   * on a side where just those may have survived, there is no way but to walk. Nor is there under a
   * comparator that never returns 0, with which no search finds a key.
   */
  private @Nullable Found tryFindBySearches(Place<K, V> floor) {
    boolean searchable = list.order.compare(old.key(), old.key()) == 0;
    boolean hasLow =
        searchable
            && (findSurvivor(old.place, -1, low) || start == old.node || isNearestInGrave(low));
    if (isOldEntry(low)) {
      return choose(floor);
    } else if (!searchable || !(findSurvivor(old.place + 1, 1, high) || tryEndAtStop())) {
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

  /** Returns whether this is the entry that was just before the old node when that was merged. */
  private boolean isNearestInGrave(Place<K, V> at) {
    return at.hasEntry()
        && list.leafOf(old.node) instanceof Grave<K, V> grave
        && grave.namesBefore.length > 0
        && grave.namesBefore[grave.namesBefore.length - 1] == at.leaf.name(at.place);
  }

  /** With no survivor in the old leaf, and no merge after it, the next node is first ahead. */
  private boolean tryEndAtStop() {
    if (stop != old.leaf.next()) {
      return false;
    } else if (stop == null) {
      high.set(low.node, low.leaf, -1);
    } else {
      high.set(stop, list.leafOf(stop), 0);
    }
    return !high.leaf.isFrozen();
  }

  /**
   * Gives {@code out} the first survivor of the old leaf, from a place on in one direction. A key
   * that has been changed leads anywhere, but it has been removed, so it is rightly not found.
   */
  private boolean findSurvivor(int from, int step, Place<K, V> out) {
    Place<K, V> at = new Place<>();
    for (int place = from; place >= 0 && place < old.leaf.size(); place += step) {
      if (Lookup.findQuietly(list, old.leaf.key(place), at) != null
          && CarryOver.placeOfSame(old.leaf, place, at.leaf) == at.place) {
        out.set(at.node, at.leaf, at.place);
        return true;
      }
    }
    return false;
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
      boolean maySkip = old.ascends() || !lacksNamesBehind;
      boolean trusted = !maySkip || old.hasKeyInRange();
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
        if (!trusted && !maySkip) {
          return null;
        }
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
