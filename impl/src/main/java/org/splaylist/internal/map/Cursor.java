package org.splaylist.internal.map;

import org.splaylist.internal.key.PrefixWatch;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Leaf;

/**
 * A weakly consistent walk through the entries, up or down. At each step it tests that its leaf is
 * still the node's, so it sees every change ahead of it that came before the step.
 */
public final class Cursor<K, V> extends Place<K, V> {
  private final SplayList<K, V> list;

  /** Where it began, which also says in which direction it goes. */
  private final Bound start;

  /** 1 to go up, and -1 to go down. */
  private final int step;

  /** If it {@code counts}, the search for its first entry may be sampled as a hit. */
  Cursor(SplayList<K, V> list, Bound start, boolean counts) {
    this.list = list;
    this.start = start;
    this.step = start.relation().looksBelow() ? -1 : 1;
    Navigation.nearByComparator(list, start.key(), start.relation(), counts, this);
  }

  /**
   * Passes the keys that its start does not admit. There are some only under a comparator that
   * never returns 0, which a search and a view's test of a key ask in opposite ways.
   */
  public Cursor<K, V> enterRange() {
    while (hasEntry() && !hasKeyInRange()) {
      advance();
    }
    return this;
  }

  boolean ascends() {
    return step > 0;
  }

  /** Returns false if its key has been changed to one before the start of its range. */
  boolean hasKeyInRange() {
    return start.admits(list.order, key());
  }

  /** Goes to the entry after a later one of its leaf. */
  void advancePast(int later) {
    place = later;
    advance();
  }

  /**
   * As {@link #refresh}, but a tracked key that was removed and added again is left behind. Returns
   * whether the cursor is still on its entry.
   */
  boolean followInsertion() {
    return list.leafOf(node) == leaf || move(false, false);
  }

  /** Goes from an entry, which may have been removed and changed since, to the next. */
  public void advance() {
    int following = place + step;
    Leaf<K, V> current = leaf;
    if (following >= 0 && following < current.size() && list.leafOf(node) == current) {
      place = following;
    } else {
      move(true, true);
    }
  }

  /** Reads the entry again, or advances if it has been removed. */
  public void refresh() {
    if (hasEntry() && list.leafOf(node) != leaf) {
      move(false, true);
    }
  }

  /**
   * Finds the cursor's entry in the list as it is now, and then the entry to stand on. The cursor
   * keeps its old entry until it has the new one, in case it must look again.
   *
   * <p>This is one method on purpose. At over 325 bytes HotSpot leaves it out of an iterator's
   * {@code next}, which is then small enough to be inlined, and its entry need not be allocated.
   *
   * @param onward whether to move on even if the old entry is still there
   * @param equalWillDo whether a new entry with an equal key counts as the old one
   * @return whether it has stayed on the old entry
   */
  private boolean move(boolean onward, boolean equalWillDo) {
    while (true) {
      // floor is the old entry or, if that is gone, the last entry before it. With none before it,
      // floor is place -1 of the head.
      Place<K, V> floor = this;
      boolean present = true;
      boolean stays = !onward;
      Leaf<K, V> latest = list.leafOf(node);
      if (latest != leaf) {
        floor = new Place<>();
        boolean named = Stamps.isTracked(leaf.kind());
        int same = -1;
        if (!latest.isFrozen()) {
          same =
              named
                  ? CarryOver.placeOfSame(leaf, place, latest)
                  : latest.search(list.order, key(), leaf.kind(), leaf.rank(place));
        }
        if (same >= 0) {
          floor.set(node, latest, same);
        } else if (named) {
          Relocation.Found found = Relocation.find(list, this, floor);
          if (found == Relocation.Found.AFTER) {
            set(floor.node, floor.leaf, floor.place);
            return false;
          }
          present = found == Relocation.Found.EQUAL;
          stays &= equalWillDo || CarryOver.placeOfSame(leaf, place, floor.leaf) >= 0;
        } else {
          K found = Navigation.near(list, key(), Relation.FLOOR, false, floor);
          present = found != null && list.order.compare(key(), found) == 0;
        }
      }

      if (present ? stays : step < 0) {
        set(floor.node, floor.leaf, floor.place);
        return present;
      } else if (step < 0) {
        if (Predecessors.tryEntryBefore(list, floor, this)) {
          return false;
        }
      } else if (tryEntryAfter(floor)) {
        return false;
      }
    }
  }

  /**
   * Moves to the entry after {@code floor}. If the comparisons that found that were slow, its leaf
   * has been replaced; but they still hold if nothing has been inserted in the gap that follows it.
   */
  private boolean tryEntryAfter(Place<K, V> floor) {
    int gap = floor.place + 1;
    while (true) {
      boolean last = floor.leaf.next() == null;
      if (Navigation.keyFrom(list, floor.node, floor.leaf, gap, this) != null || last) {
        return true;
      } else if (floor == this) {
        return false;
      }
      floor.place = ~gap;
      floor.watch = PrefixWatch.NEEDLESS; // A cursor goes by prefixes in any case.
      if (!CarryOver.tryMove(list, floor)) {
        return false;
      }
      gap = ~floor.place;
    }
  }
}
