package org.splaylist.internal.key;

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
    long side = 0;
    if (shared < length) {
      boolean below = shared == end || key.charAt(shared) < reference.charAt(shared);
      side = below ? shared - MAX_SHARED : MAX_SHARED - shared;
    }
    return side << (Byte.SIZE * CHARACTERS) | window(key, shared);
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
