package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;

/**
 * One end of a range. It admits the keys that stand in {@code relation} to its own, or every key if
 * that is null. So a lower bound looks above, and a search for it finds the range's first entry.
 */
public record Bound(@Nullable Object key, Relation relation) {
  public static final Bound NO_LOWER = new Bound(null, Relation.CEILING);
  public static final Bound NO_UPPER = new Bound(null, Relation.FLOOR);

  /** Asks the comparator, and never a prefix. */
  @SuppressWarnings("unchecked") // A bound of the wrong class must throw ClassCastException.
  public <K> boolean admits(KeyOrder<K> order, K candidate) {
    return key == null || relation.accepts(-Integer.signum(order.compare(candidate, (K) key)));
  }
}
