package org.splaylist.internal.key;

/**
 * The stamps of <i>tracking</i>, which follows an entry from leaf to leaf without comparing its
 * key. {@code proofs-notes/overview.md} explains the whole feature.
 *
 * <p>A tracked entry needs a name that tells its insertion from any other. If its key has a prefix
 * that no other key has, that serves. Otherwise the entry gets a random number, its <i>stamp</i>,
 * which the leaf keeps instead of a rank. A stamp is known by its top byte, so one prefix in 256
 * looks like a stamp; a key with such a prefix gets a real stamp too.
 */
public final class Stamps {
  private static final long MARK = 0x9aL << 56;
  private static final long RANDOM_BITS = (1L << 56) - 1;

  private Stamps() {}

  /** Returns whether keys of this kind may be mutable, so that their entries must be tracked. */
  public static boolean isTracked(byte kind) {
    return kind <= Kinds.PREFIXED;
  }

  public static long of(long random) {
    return MARK | (random & RANDOM_BITS);
  }

  /** Keeps the order of ranks whose top byte is not the least, and makes none look like a stamp. */
  static long unlikeAny(long rank) {
    return rank <= (MARK | RANDOM_BITS) ? rank - (RANDOM_BITS + 1) : rank;
  }

  /** Returns whether what a leaf of this kind keeps for an entry is a stamp, and not a rank. */
  public static boolean isStamp(byte kind, long rank) {
    return isTracked(kind) && (rank & ~RANDOM_BITS) == MARK;
  }
}
