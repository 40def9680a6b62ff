package org.splaylist.internal.key;

/**
 * What a key's 64-bit <i>rank</i> says of it. Within a kind, a smaller rank means an earlier key.
 * Keys of different kinds go to the comparator, so mixing classes fails as in any sorted map.
 */
public final class Kinds {
  /** It has no rank, and always a stamp. */
  public static final byte OPAQUE = 0;

  /** Its rank is the prefix that the user's function gives. */
  public static final byte PREFIXED = 1;

  /** A string, which has a rank only beside another: see {@link Text}. */
  public static final byte TEXT = 2;

  // The rest are JDK values, which never change. From here on, equal ranks mean equal keys.
  static final byte FIRST_EXACT = 8;

  private Kinds() {}

  /** Returns whether only one key has this rank. Values out of range share the two extremes. */
  public static boolean isExact(byte kind, long rank) {
    return kind >= FIRST_EXACT && (rank ^ (rank >> 63)) != Long.MAX_VALUE;
  }

  /** Returns whether these ranks of one kind settle the order of their keys. */
  public static boolean decide(byte kind, long rank, long other) {
    return rank == other
        ? isExact(kind, rank)
        : kind != OPAQUE && kind != TEXT && !Stamps.isStamp(kind, other);
  }
}
