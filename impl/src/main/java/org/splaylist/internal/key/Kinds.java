package org.splaylist.internal.key;

/**
 * The kinds of key, which say what a key's 64-bit <i>rank</i> means. Within a kind, a smaller rank
 * means an earlier key. Keys of different kinds go to the comparator, so mixing classes fails as in
 * any sorted map.
 */
public final class Kinds {
  /** A key with no rank, which only the comparator can order. Its entry always has a stamp. */
  public static final byte OPAQUE = 0;

  /** A key whose rank is a prefix: the user's, or that of {@link BytesOrder}. */
  public static final byte PREFIXED = 1;

  /** A string, which has a rank only beside another: see {@link Text}. */
  public static final byte TEXT = 2;

  // The other kinds are the JDK's immutable classes, in Values. From this kind on, equal ranks mean
  // equal keys.
  static final byte FIRST_EXACT = 8;

  private Kinds() {}

  /**
   * Returns whether only one key has this rank. The least and greatest ranks are never exact, since
   * all values too large for 64 bits share them.
   */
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
