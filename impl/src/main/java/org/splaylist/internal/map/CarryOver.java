package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.PrefixWatch;
import org.splaylist.internal.list.Leaf;

/**
 * Carries what an operation has learnt of one leaf over to the leaf that replaced it. A retry then
 * compares nothing that it has compared already, so a slow comparator does not lose every race to a
 * writer of another key. It is part of tracking, which {@code proofs-notes/overview.md} explains.
 */
final class CarryOver {
  private CarryOver() {}

  /**
   * Returns whether what was learnt of the old leaf still holds. It must be asked after the new
   * leaf has been read. Keys that are not tracked compare quickly, so nothing is carried over for
   * them. A broken watch matters only if the old leaf had an entry named by the watched prefix.
   *
   * @param watch null, unless it began before the old leaf was read
   */
  static boolean holds(Leaf<?, ?> old, @Nullable PrefixWatch watch) {
    if (old.size() > Writes.LARGE) {
      return false; // Matching names takes quadratic time.
    }
    return old.kind() == Kinds.OPAQUE
        || (old.kind() == Kinds.PREFIXED
            && watch != null
            && (watch.isIntact() || old.placeOfStamp(watch.prefix()) < 0));
  }

  /** Returns where another leaf has the same key object with the same stamp or prefix, or -1. */
  static int placeOfSame(Leaf<?, ?> leaf, int place, Leaf<?, ?> other) {
    int named = other.placeOfStamp(leaf.rank(place));
    return named >= 0 && other.key(named) == leaf.key(place) ? named : -1;
  }

  /** Returns the place after the last survivor of the old leaf's entries before {@code end}. */
  static int afterLastSurvivor(Leaf<?, ?> old, int end, Leaf<?, ?> present) {
    int survivor = -1;
    for (int place = end - 1; place >= 0 && survivor < 0; place--) {
      survivor = placeOfSame(old, place, present);
    }
    return survivor + 1;
  }

  /**
   * Returns the gap that divides the old leaf's entries as {@code gap} did, or -1 if a new entry
   * lies there, which must be compared.
   *
   * @param least the entries before this place are known to be before the gap
   */
  static int gap(Leaf<?, ?> old, int gap, Leaf<?, ?> present, int least) {
    int carried = Math.max(least, afterLastSurvivor(old, gap, present));
    return carried == present.size() || placeOfSame(present, carried, old) >= gap ? carried : -1;
  }

  /**
   * Moves a write's place to the same entry, or to the gap between the same two entries, in its
   * node's present leaf. Returns false if the write must search instead.
   */
  static <K, V> boolean tryMove(SplayList<K, V> list, Place<K, V> at) {
    Leaf<K, V> old = at.leaf;
    Leaf<K, V> present = list.leafOf(at.node);
    // If the leaf is unchanged, a merge after it has stopped the write, and a search must finish
    // that.
    if (present == old || present.isFrozen() || !holds(old, at.watch) || old.size() == 0) {
      return false;
    }
    int carried;
    if (at.hasEntry()) {
      carried = placeOfSame(old, at.place, present);
      if (carried < 0) {
        return false;
      }
    } else {
      int gap = ~at.place;
      int same = gap == 0 ? 0 : placeOfSame(old, gap - 1, present) + 1;
      boolean sameEnd =
          gap == old.size()
              ? same == present.size() && present.next() == old.next()
              : placeOfSame(old, gap, present) == same;
      if (!sameEnd || (gap > 0 && same == 0)) {
        return false;
      }
      carried = ~same;
    }
    at.leaf = present;
    at.place = carried;
    return true;
  }
}
