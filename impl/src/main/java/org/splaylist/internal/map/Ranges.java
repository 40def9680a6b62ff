package org.splaylist.internal.map;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.PrefixWatch;
import org.splaylist.internal.list.Leaf;

/**
 * Polls, counts and clears the entries between two {@link Bound}s. Only the comparator decides what
 * is inside: a wrong prefix must not cost the user an entry.
 */
public final class Ranges {
  /** A count passes up to this many entries of small leaves on one comparison. */
  private static final int STRIDE = 64;

  private Ranges() {}

  /** The watches on the prefixes of both bounds, which an operation starts when it loses a race. */
  private record Watches(PrefixWatch first, PrefixWatch second) {
    static Watches on(SplayList<?, ?> list, Bound first, Bound second) {
      return new Watches(list.order.guard(first.key()), list.order.guard(second.key()));
    }

    static boolean hold(@Nullable Watches watches, Leaf<?, ?> known) {
      return watches == null
          ? CarryOver.holds(known, null)
          : CarryOver.holds(known, watches.first) && CarryOver.holds(known, watches.second);
    }
  }

  /**
   * Removes the entry that is nearest to {@code start}, if {@code end} admits it. An own key is
   * never removed before its node is merged. So the gap that makes the entry the answer is in the
   * same leaf, and the one compare-and-set confirms that nothing has been inserted there.
   */
  public static <K, V> Map.@Nullable Entry<K, V> poll(
      SplayList<K, V> list, Bound start, Bound end) {
    Place<K, V> at = new Place<>();
    Leaf<K, V> known = null; // The leaf of the last attempt, whose entry was inside the range.
    int inside = 0;
    Watches watches = null;
    for (int losses = 0; ; losses++) {
      // A search that looked above and ended at an own key has compared the keys of another leaf.
      boolean resumes =
          known != null && (inside > 0 || at.node == list.head || start.relation().looksBelow());
      K found = nearest(list, start, resumes ? Access.RESUMED : Access.QUIET, at);
      if (found == null) {
        return null;
      }
      boolean same =
          known != null
              && Watches.hold(watches, known)
              && CarryOver.placeOfSame(known, inside, at.leaf) == at.place;
      if (!same && !(start.admits(list.order, found) && end.admits(list.order, found))) {
        return null;
      }
      // Allocated first, so that running out of memory cannot lose the entry.
      Map.Entry<K, V> entry = new SimpleImmutableEntry<>(found, at.value());
      if (Writes.tryRemove(list, at, 1)) {
        return entry;
      }
      Writes.pause(list, at, losses);
      known = Watches.hold(watches, at.leaf) ? at.leaf : null;
      inside = at.place;
      if (known == null) {
        watches = Watches.on(list, start, end);
        at.watch = watches.first;
      }
    }
  }

  @SuppressWarnings("unchecked") // A search that is not exact returns a key.
  private static <K, V> @Nullable K nearest(
      SplayList<K, V> list, Bound start, Access access, Place<K, V> at) {
    Object key = start.key();
    if (key == null) {
      return Navigation.near(list, null, start.relation(), false, at);
    }
    byte kind = list.order.trustedKind(key);
    long rank = list.order.rank(key, kind);
    return (K) Search.seek(list, key, kind, rank, start.relation(), access, at);
  }

  /** Counts a leaf at a time, and stops once it has {@code enough}. */
  public static <K, V> long count(SplayList<K, V> list, Bound low, Bound high, long enough) {
    long count = 0;
    for (Cursor<K, V> at = new Cursor<>(list, low, true).enterRange();
        at.hasEntry() && count < enough; ) {
      count += enough - count > STRIDE ? stride(list, at, high) : 0;
      int end = endOfRange(list, at, high);
      count += end - at.place;
      if (end < at.leaf.size()) {
        break;
      }
      at.advancePast(end - 1);
    }
    return count;
  }

  /** Moves on to a leaf a stride away, if that starts in the range. Returns the entries passed. */
  private static <K, V> int stride(SplayList<K, V> list, Place<K, V> at, Bound high) {
    Place<K, V> far = new Place<>();
    far.set(at.node, at.leaf, at.place);
    int passed = 0;
    for (int rest = at.leaf.size() - at.place;
        passed + rest < STRIDE
            && far.leaf.next() != null
            && Navigation.keyFrom(list, far.node, far.leaf, far.leaf.size(), far) != null;
        rest = far.leaf.size()) {
      passed += rest;
    }
    if (passed == 0 || !high.admits(list.order, far.key())) {
      return 0;
    }
    at.set(far.node, far.leaf, far.place);
    return passed;
  }

  /**
   * Removes entries upwards, a leaf at a time. It never goes back, so it ends even if others keep
   * inserting in the range.
   */
  public static <K, V> void clear(SplayList<K, V> list, Bound low, Bound high) {
    Leaf<K, V> known = null; // The leaf of a lost race, whose entries in these places were inside.
    int knownStart = 0;
    int knownEnd = 0;
    Watches watches = null;
    int losses = 0;
    for (Cursor<K, V> at = new Cursor<>(list, low, false); at.hasEntry(); ) {
      int end = 0;
      if (known != null
          && Watches.hold(watches, known)
          && CarryOver.placeOfSame(at.leaf, at.place, known) >= knownStart) {
        end = CarryOver.afterLastSurvivor(known, knownEnd, at.leaf);
      }
      if (end <= at.place) {
        // A cursor whose key is changed while it finds its place again can land before the range.
        if (!at.hasKeyInRange()) {
          at.advance();
          continue;
        }
        end = endOfRange(list, at, high);
      }
      if (end == at.place) {
        return;
      } else if (Writes.tryRemove(list, at, end - at.place)) {
        known = null;
        losses = 0;
        at.advancePast(end - 1);
      } else {
        Writes.pause(list, at, losses++);
        known = Watches.hold(watches, at.leaf) ? at.leaf : null;
        knownStart = at.place;
        knownEnd = end;
        watches = known == null ? Watches.on(list, low, high) : watches;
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
