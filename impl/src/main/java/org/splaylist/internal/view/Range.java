package org.splaylist.internal.view;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.map.Bound;
import org.splaylist.internal.map.Relation;

/** The keys that a view shows. A null bound leaves that end open. */
public record Range<K>(
    @Nullable K low, boolean lowInclusive, @Nullable K high, boolean highInclusive) {
  public static <K> Range<K> all() {
    return new Range<>(null, true, null, true);
  }

  Bound lowBound() {
    return new Bound(low, Relation.above(lowInclusive));
  }

  Bound highBound() {
    return new Bound(high, Relation.below(highInclusive));
  }

  public boolean isAll() {
    return low == null && high == null;
  }

  boolean tooLow(KeyOrder<K> order, Object key) {
    return low != null && isOutside(-Integer.signum(order.compare(key, low)), lowInclusive);
  }

  boolean tooHigh(KeyOrder<K> order, Object key) {
    return high != null && isOutside(order.compare(key, high), highInclusive);
  }

  private static boolean isOutside(int excess, boolean inclusive) {
    return excess > 0 || (excess == 0 && !inclusive);
  }

  public boolean contains(KeyOrder<K> order, Object key) {
    return !tooLow(order, key) && !tooHigh(order, key);
  }

  public boolean isInverted(KeyOrder<K> order) {
    return low != null && high != null && order.compare(low, high) > 0;
  }

  /** Returns the same bounds, seen from the other direction. */
  public Range<K> reversed() {
    return new Range<>(high, highInclusive, low, lowInclusive);
  }

  /**
   * Returns where to search a list for the range's entry in {@code relation} to a key: from the
   * key, but no further out than the range's bound. Returns null if the range can have no such
   * entry. A null key is beyond every other.
   */
  @Nullable Bound searchFrom(KeyOrder<K> order, @Nullable K key, Relation relation) {
    boolean below = relation.looksBelow();
    if (key != null && (below ? tooLow(order, key) : tooHigh(order, key))) {
      return null;
    } else if (key == null || (below ? tooHigh(order, key) : tooLow(order, key))) {
      return below ? highBound() : lowBound();
    }
    return new Bound(key, relation);
  }

  /** Returns the entry if there is one and it is in the range, and otherwise null. */
  <V> Map.@Nullable Entry<K, V> filter(KeyOrder<K> order, Map.@Nullable Entry<K, V> entry) {
    return entry != null && contains(order, entry.getKey()) ? entry : null;
  }

  private Range<K> from(K key, boolean inclusive) {
    return new Range<>(key, inclusive, high, highInclusive);
  }

  private Range<K> upTo(K key, boolean inclusive) {
    return new Range<>(low, lowInclusive, key, inclusive);
  }

  /**
   * Returns this range with the bounds that {@code inner} gives.
   *
   * @throws IllegalArgumentException if that would widen it, or put its ends in the wrong order
   */
  public Range<K> narrow(KeyOrder<K> order, Range<K> inner) {
    Range<K> result = this;
    if (inner.low != null) {
      // An exclusive bound may sit on an exclusive bound.
      if (low != null
          && isOutside(
              -Integer.signum(order.compare(inner.low, low)),
              lowInclusive || !inner.lowInclusive)) {
        throw new IllegalArgumentException("the lower bound is outside this view's range");
      }
      result = result.from(inner.low, inner.lowInclusive);
    }
    if (inner.high != null) {
      if (high != null
          && isOutside(order.compare(inner.high, high), highInclusive || !inner.highInclusive)) {
        throw new IllegalArgumentException("the upper bound is outside this view's range");
      }
      result = result.upTo(inner.high, inner.highInclusive);
    }
    if (result.isInverted(order)) {
      throw new IllegalArgumentException("the range ends before it starts");
    }
    return result;
  }
}
