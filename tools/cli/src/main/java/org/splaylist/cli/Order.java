package org.splaylist.cli;

import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The order that both maps are given. */
enum Order {
  NATURAL,
  REVERSE,
  /** Of strings. */
  CASE_INSENSITIVE,
  /** The natural order behind a lambda, so that the map cannot know it and has no ranks. */
  OPAQUE;

  /** Returns what a user would give the map's constructor: null for the natural order. */
  @SuppressWarnings("unchecked") // Plan admits CASE_INSENSITIVE for strings alone.
  <K extends Comparable<K>> @Nullable Comparator<K> comparator() {
    return switch (this) {
      case NATURAL -> null;
      case REVERSE -> Comparator.reverseOrder();
      case CASE_INSENSITIVE -> (Comparator<K>) String.CASE_INSENSITIVE_ORDER;
      case OPAQUE -> (first, second) -> first.compareTo(second);
    };
  }

  <K extends Comparable<K>> Comparator<K> comparatorOrNatural() {
    Comparator<K> comparator = comparator();
    return comparator == null ? Comparator.naturalOrder() : comparator;
  }

  /** Returns the name that {@code --order} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
