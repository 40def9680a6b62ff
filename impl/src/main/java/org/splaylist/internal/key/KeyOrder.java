package org.splaylist.internal.key;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Compares keys, without loading them where it can.
 *
 * <p>A naturally ordered key of a known, immutable JDK class has a <i>kind</i> and a 64-bit
 * <i>rank</i>, which the map keeps beside it. Within a kind, a smaller rank means a smaller key.
 * Keys of different kinds go to {@code compareTo}, so mixing classes fails as it does in any sorted
 * map.
 */
public final class KeyOrder<K> {
  /** The kind of a key that has no rank. */
  public static final byte OPAQUE = 0;

  /** The one kind whose equal ranks do not mean equal keys: the rank is only a prefix. */
  private static final byte STRING = 1;

  private static final byte LONG = 2;
  private static final byte INTEGER = 3;
  private static final byte SHORT = 4;
  private static final byte BYTE = 5;
  private static final byte CHARACTER = 6;

  private static final int WIDE_CHAR = 0xff;
  private static final Object NATURAL = Comparator.<String>naturalOrder();

  private final @Nullable Comparator<? super K> comparator;

  public KeyOrder(@Nullable Comparator<? super K> comparator) {
    this.comparator = comparator;
  }

  public @Nullable Comparator<? super K> comparator() {
    return comparator;
  }

  public byte kind(Object key) {
    if (comparator != null && comparator != NATURAL) {
      return OPAQUE;
    } else if (key instanceof Long) {
      return LONG;
    } else if (key instanceof Integer) {
      return INTEGER;
    } else if (key instanceof String) {
      return STRING;
    } else if (key instanceof Short) {
      return SHORT;
    } else if (key instanceof Byte) {
      return BYTE;
    }
    return key instanceof Character ? CHARACTER : OPAQUE;
  }

  /** Returns whether keys of this kind are equal if their ranks are. */
  public static boolean isExact(byte kind) {
    return kind > STRING;
  }

  public static long rank(Object key, byte kind) {
    return switch (kind) {
      case LONG -> (Long) key;
      case INTEGER -> (Integer) key;
      case STRING -> prefix((String) key);
      case SHORT -> (Short) key;
      case BYTE -> (Byte) key;
      case CHARACTER -> (Character) key;
      default -> 0;
    };
  }

  /** Returns a hash, not yet spread, of a key that has a rank. It calls no code of the user's. */
  public static long hash(Object key, byte kind, long rank) {
    return kind == STRING ? ((String) key).hashCode() : rank;
  }

  /** Packs eight characters, a byte each. One too wide for a byte ends the prefix. */
  private static long prefix(String key) {
    int length = Math.min(key.length(), Long.BYTES);
    long packed = 0;
    for (int i = 0; i < length; i++) {
      long character = Math.min(key.charAt(i), WIDE_CHAR);
      packed |= character << (Long.SIZE - Byte.SIZE * (i + 1));
      if (character == WIDE_CHAR) {
        break;
      }
    }
    return packed ^ Long.MIN_VALUE; // Unsigned order, as a signed number.
  }

  /** Compares two keys whose kinds and ranks are known. */
  public int compare(Object key, byte kind, long rank, K other, byte otherKind, long otherRank) {
    if (kind != OPAQUE && kind == otherKind) {
      if (rank != otherRank) {
        return rank < otherRank ? -1 : 1;
      }
      return kind == STRING ? ((String) key).compareTo((String) other) : 0;
    }
    return compare(key, other);
  }

  @SuppressWarnings("unchecked") // A key of the wrong class must throw ClassCastException.
  public int compare(Object first, K second) {
    return comparator != null
        ? comparator.compare((K) first, second)
        : ((Comparable<Object>) first).compareTo(second);
  }
}
