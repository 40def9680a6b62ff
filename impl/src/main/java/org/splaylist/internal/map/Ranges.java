package org.splaylist.internal.map;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;

/**
 * Polls, counts and clears the entries between two {@link Bound}s. Only the comparator decides what
 * is inside: a wrong prefix must not cost the user an entry.
 */
public final class Ranges {
  private Ranges() {}

  /**
   * Removes the entry that is nearest to {@code start}, if {@code end} admits it. An own key is
   * never removed before its node is merged. So the gap that makes the entry the answer is in the
   * same leaf, and the one compare-and-set confirms that nothing has been inserted there.
   */
  public static <K, V> Map.@Nullable Entry<K, V> poll(
      SplayList<K, V> list, Bound start, Bound end) {
    Place<K, V> at = new Place<>();
    Leaf<K, V> known = null; // The leaf of the last attempt, whose entry the end admitted.
    int admitted = 0;
    for (int losses = 0; ; losses++) {
      // A search that looked above and ended at an own key has compared the keys of another leaf.
      boolean resumes =
          known != null && (admitted > 0 || at.node == list.head || start.relation().looksBelow());
      K found = nearest(list, start, resumes ? Access.RESUMED : Access.QUIET, at);
      if (found == null) {
        return null;
      }
      boolean same = known != null && CarryOver.placeOfSame(known, admitted, at.leaf) == at.place;
      if (!same && !end.admits(list.order, found)) {
        return null;
      }
      // Allocated first, so that running out of memory cannot lose the entry.
      Map.Entry<K, V> entry = new SimpleImmutableEntry<>(found, at.value());
      if (Writes.tryRemove(list, at, 1)) {
        return entry;
      }
      Writes.pause(list, at, losses);
      known = CarryOver.appliesTo(at.leaf, losses) ? at.leaf : null;
      admitted = at.place;
    }
  }

  @SuppressWarnings("unchecked") // A search that is not exact returns a key.
  private static <K, V> @Nullable K nearest(
      SplayList<K, V> list, Bound start, Access access, Place<K, V> at) {
    Object key = start.key();
    if (key == null) {
      return Navigation.near(list, null, start.relation(), false, at);
    }
    byte kind = list.order.ownPrefix() == null ? list.order.kind(key) : Kinds.OPAQUE;
    long rank = list.order.rank(key, kind);
    return (K) Search.seek(list, key, kind, rank, start.relation(), access, at);
  }

  /** Counts a leaf at a time, and stops once it has {@code enough}. */
  public static <K, V> long count(SplayList<K, V> list, Bound low, Bound high, long enough) {
    long count = 0;
    for (Cursor<K, V> at = new Cursor<>(list, low, true); at.hasEntry() && count < enough; ) {
      int end = endOfRange(list, at, high);
      count += end - at.place;
      if (end < at.leaf.size()) {
        break;
      }
      at.advancePast(end - 1);
    }
    return count;
  }

  /**
   * Removes entries upwards, a leaf at a time. It never goes back, so it ends even if others keep
   * inserting in the range.
   */
  public static <K, V> void clear(SplayList<K, V> list, Bound low, Bound high) {
    Leaf<K, V> known = null; // The leaf of a lost race, whose entries before knownEnd were inside.
    int knownEnd = 0;
    int losses = 0;
    for (Cursor<K, V> at = new Cursor<>(list, low, false); at.hasEntry(); ) {
      int end = known == null ? 0 : CarryOver.afterLastSurvivor(known, knownEnd, at.leaf);
      if (end <= at.place) {
        end = endOfRange(list, at, high);
      }
      if (end == at.place) {
        return;
      } else if (Writes.tryRemove(list, at, end - at.place)) {
        known = null;
        losses = 0;
        at.advancePast(end - 1);
      } else {
        Writes.pause(list, at, losses);
        known = CarryOver.appliesTo(at.leaf, losses++) ? at.leaf : null;
        knownEnd = end;
        at.followInsertion();
      }
    }
  }

  /** Removes the first leaf's entries until there are none. It compares no keys. */
  static <K, V> void clearAll(SplayList<K, V> list) {
    Place<K, V> at = new Place<>();
    int losses = 0;
    while (Navigation.near(list, null, Relation.CEILING, false, at) != null) {
      if (Writes.tryRemove(list, at, at.leaf.size())) {
        losses = 0;
      } else {
        Writes.pause(list, at, losses++);
      }
    }
  }

  /** Returns the first place from {@code at} on that the bound refuses, or the leaf's size. */
  private static <K, V> int endOfRange(SplayList<K, V> list, Place<K, V> at, Bound high) {
    int refused = at.leaf.size() - 1;
    if (high.admits(list.order, at.leaf.key(refused))) {
      return refused + 1;
    }
    int end = at.place;
    while (end < refused) {
      int middle = (end + refused) >>> 1;
      if (high.admits(list.order, at.leaf.key(middle))) {
        end = middle + 1;
      } else {
        refused = middle;
      }
    }
    return end;
  }
}
