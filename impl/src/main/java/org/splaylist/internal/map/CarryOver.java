package org.splaylist.internal.map;

import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;

/**
 * Carries what an operation has learnt of one leaf over to the leaf that replaced it. A retry then
 * compares nothing that it has compared already, so a slow comparator does not lose every race to a
 * writer of another key. It is part of tracking, which {@code proofs-notes/overview.md} explains.
 */
final class CarryOver {
  /**
   * A stamp tells one insertion from every other, but a prefix does not: a key can be removed,
   * changed within its prefix, and put back. So only an operation that keeps losing goes by one.
   */
  private static final int LOSSES_BEFORE_PREFIXES = 3;

  private CarryOver() {}

  /** Returns whether to carry over from this leaf. Keys that are not tracked compare quickly. */
  static boolean appliesTo(Leaf<?, ?> old, int earlierLosses) {
    return old.kind() == Kinds.OPAQUE
        || (old.kind() == Kinds.PREFIXED && earlierLosses >= LOSSES_BEFORE_PREFIXES);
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
  static <K, V> boolean tryMove(Place<K, V> at, int earlierLosses) {
    Leaf<K, V> old = at.leaf;
    Leaf<K, V> present = at.node.leaf();
    if (present.isFrozen() || !appliesTo(old, earlierLosses) || old.size() == 0) {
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
