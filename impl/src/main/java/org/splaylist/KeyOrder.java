package org.splaylist;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Compares keys, without loading them where it can.
 *
 * <p>A naturally ordered key of a known JDK class has a <i>kind</i> and a 64-bit <i>rank</i>, which
 * its node keeps inline. Within a kind, a smaller rank means a smaller key. Keys of different kinds
 * go to {@code compareTo}, so mixing classes fails as it does in any sorted map.
 */
final class KeyOrder<K> {
  /** The kind of a key that has no rank. */
  static final byte OPAQUE = 0;

  /** The one kind whose equal ranks do not mean equal keys: the rank is only a prefix. */
  static final byte STRING = 1;

  private static final byte LONG = 2;
  private static final byte INTEGER = 3;
  private static final byte SHORT = 4;
  private static final byte BYTE = 5;
  private static final byte CHARACTER = 6;

  private static final int WIDE_CHAR = 0xff;

  private final @Nullable Comparator<? super K> comparator;

  KeyOrder(@Nullable Comparator<? super K> comparator) {
    boolean natural = Comparator.naturalOrder().equals(comparator);
    this.comparator = natural ? null : comparator;
  }

  byte kind(Object key) {
    if (comparator != null) {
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

  static long rank(Object key, byte kind) {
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

  /** Compares a key, whose kind and rank are given, with a node's key. */
  int compare(Object key, byte kind, long rank, Node<K, ?> node) {
    if (kind != OPAQUE && kind == node.kind) {
      if (rank != node.rank) {
        return rank < node.rank ? -1 : 1;
      }
      return kind == STRING ? ((String) key).compareTo((String) node.key) : 0;
    }
    return compare(key, node.key);
  }

  int compare(Node<K, ?> first, Node<K, ?> second) {
    return first == second ? 0 : compare(first.key, first.kind, first.rank, second);
  }

  @SuppressWarnings("unchecked") // A key of the wrong class must throw ClassCastException.
  int compare(Object first, K second) {
    return comparator != null
        ? comparator.compare((K) first, second)
        : ((Comparable<Object>) first).compareTo(second);
  }
}
