package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Leaf;

/**
 * A weakly consistent walk through the entries, up or down. At each step it tests that its leaf is
 * still the node's, so it sees every change ahead of it that came before the step.
 */
public final class Cursor<K, V> extends Place<K, V> {
  private final SplayList<K, V> list;

  /** 1 to go up, and -1 to go down. */
  private final int step;

  Cursor(SplayList<K, V> list, @Nullable Object key, Relation relation) {
    this.list = list;
    this.step = relation.looksBelow() ? -1 : 1;
    Navigation.near(list, key, relation, true, this);
  }

  /** Goes from an entry, which may have been removed and changed since, to the next. */
  public void advance() {
    int following = place + step;
    Leaf<K, V> current = leaf;
    if (following >= 0 && following < current.size() && node.leaf() == current) {
      place = following;
    } else {
      move(true);
    }
  }

  /** Reads the entry again, or advances if it has been removed. */
  public void refresh() {
    if (hasEntry() && node.leaf() != leaf) {
      move(false);
    }
  }

  /**
   * Finds the cursor's entry in the list as it is now, and then the entry to stand on. The cursor
   * keeps its old entry until it has the new one, in case it must look again.
   *
   * <p>This is one method on purpose. At over 325 bytes HotSpot leaves it out of an iterator's
   * {@code next}, which is then small enough to be inlined, and its entry need not be allocated.
   *
   * @param leaves whether to move on even if the old entry is still there
   */
  private void move(boolean leaves) {
    while (true) {
      // floor is the old entry or, if that is gone, the last entry before it. With none before it,
      // floor is place -1 of the head.
      Place<K, V> floor = this;
      boolean present = true;
      Leaf<K, V> latest = node.leaf();
      if (latest != leaf) {
        floor = new Place<>();
        boolean named = Stamps.isTracked(leaf.kind());
        int same = -1;
        if (!latest.isFrozen()) {
          same =
              named
                  ? Relocation.placeOfSame(leaf, place, latest)
                  : latest.search(list.order, key(), leaf.kind(), leaf.rank(place));
        }
        if (same >= 0) {
          floor.set(node, latest, same);
        } else if (named) {
          present = Relocation.floorOf(list, this, floor);
        } else {
          K found = Navigation.near(list, key(), Relation.FLOOR, false, floor);
          present = found != null && list.order.compare(key(), found) == 0;
        }
      }

      if (present ? !leaves : step < 0) {
        set(floor.node, floor.leaf, floor.place);
        return;
      } else if (step < 0 && (floor.place > 0 || floor.node == list.head)) {
        set(floor.node, floor.leaf, floor.place - 1);
        return;
      } else if (step < 0) {
        Navigation.near(list, floor.key(), Relation.LOWER, false, this);
        return;
      }
      boolean last = floor.leaf.next() == null;
      if (Navigation.keyFrom(list, floor.node, floor.leaf, floor.place + 1, this) != null || last) {
        return;
      }
    }
  }
}
