package org.splaylist.bench.plan;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The class and the order of the keys. */
public enum Keys {
  LONG("Long"),
  STRING("String"),
  COMPARATOR("own comparator");

  /** Longer than the part of a string that a splay-list keeps in its node. */
  private static final String COMMON_PREFIX = "shop/customers/";

  private static final long SIXTEEN_DIGITS = 1_000_000_000_000_000L;

  private final String label;

  Keys(String label) {
    this.label = label;
  }

  /** Returns a key that sorts as {@code number} does, which has at most 15 digits. */
  public Object of(long number) {
    return this == STRING
        ? COMMON_PREFIX + Long.toString(SIXTEEN_DIGITS + number).substring(1)
        : (Object) number;
  }

  /** Returns an equal key that shares no memory with the given one. */
  public static Object copy(Object key) {
    if (key instanceof String text) {
      return new String(text.toCharArray());
    }
    long number = (Long) key;
    return number;
  }

  public @Nullable Comparator<Object> comparator() {
    return this == COMPARATOR ? (a, b) -> Long.compare((Long) a, (Long) b) : null;
  }

  @Override
  public String toString() {
    return label;
  }
}
