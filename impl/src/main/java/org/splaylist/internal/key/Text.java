package org.splaylist.internal.key;

import java.util.Arrays;

/**
 * Ranks strings beside a <i>reference</i> string, so that what they share with it takes no room.
 * The top byte says on which side of the reference a string leaves it, and how soon. The other
 * seven are its characters from there on. That keeps the order, whatever the reference.
 *
 * <pre>
 * reference    user000500
 * abc          below, at 0, "abc"
 * user000123   below, at 7, "123"
 * user000500   along it,    ""
 * user000900   above, at 7, "900"
 * user1        above, at 4, "1"
 * </pre>
 */
final class Text {
  /** No more of a reference is used than this. */
  static final int MAX_SHARED = 127;

  private static final int CHARACTERS = Long.BYTES - 1;
  private static final int WIDE = 0xff;

  private Text() {}

  static long rank(String key, String reference) {
    int length = Math.min(reference.length(), MAX_SHARED);
    int end = Math.min(length, key.length());
    int shared = 0;
    while (shared < end && key.charAt(shared) == reference.charAt(shared)) {
      shared++;
    }
    boolean below = shared == end || key.charAt(shared) < reference.charAt(shared);
    return side(shared, length, below) | window(key, shared);
  }

  /** Ranks unsigned bytes in the same way. The reference has at most {@link #MAX_SHARED}. */
  static long rank(byte[] key, byte[] reference) {
    int end = Math.min(reference.length, key.length);
    int differs = Arrays.mismatch(key, 0, end, reference, 0, end);
    int shared = differs < 0 ? end : differs;
    boolean below = shared == end || Byte.compareUnsigned(key[shared], reference[shared]) < 0;
    long packed = 0;
    for (int i = Math.min(key.length - shared, CHARACTERS) - 1; i >= 0; i--) {
      packed |= Byte.toUnsignedLong(key[shared + i]) << (Byte.SIZE * (CHARACTERS - 1 - i));
    }
    return side(shared, reference.length, below) | packed;
  }

  /** Returns the top byte of the rank of a key that shares so much of a reference's length. */
  private static long side(int shared, int length, boolean below) {
    long side = shared == length ? 0 : below ? shared - MAX_SHARED : MAX_SHARED - shared;
    return side << (Byte.SIZE * CHARACTERS);
  }

  /**
   * Packs characters, a byte each. It stops at one too wide for a byte, since those after it would
   * break the order.
   */
  private static long window(String key, int from) {
    int count = Math.min(key.length() - from, CHARACTERS);
    long packed = 0;
    for (int i = 0; i < count; i++) {
      long character = Math.min(key.charAt(from + i), WIDE);
      packed |= character << (Byte.SIZE * (CHARACTERS - 1 - i));
      if (character == WIDE) {
        break;
      }
    }
    return packed;
  }
}
