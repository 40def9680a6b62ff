package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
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
    Search.near(list, key, relation, true, this);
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

  /** The cursor stays on its old entry until it has the new one, in case it must look again. */
  private void move(boolean leaves) {
    while (true) {
      Place<K, V> floor = this;
      boolean present = true;
      if (node.leaf() != leaf) {
        floor = new Place<>();
        present = Relocation.floorOf(list, this, floor);
      }
      if (present ? !leaves : step < 0) {
        set(floor.node, floor.leaf, floor.place);
        return;
      } else if (step < 0) {
        stepDownFrom(floor);
        return;
      }
      boolean last = floor.leaf.next() == null;
      if (Search.keyFrom(list, floor.node, floor.leaf, floor.place + 1, this) != null || last) {
        return;
      }
    }
  }

  private void stepDownFrom(Place<K, V> entry) {
    if (entry.place > 0 || entry.node == list.head) {
      set(entry.node, entry.leaf, entry.place - 1);
    } else {
      Search.near(list, entry.key(), Relation.LOWER, false, this);
    }
  }
}
