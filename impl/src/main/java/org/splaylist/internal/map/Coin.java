package org.splaylist.internal.map;

/** The random choices that shape the map. Checkers script them; users get a {@link RandomCoin}. */
public interface Coin {
  /** Returns whether this access counts as a hit. */
  boolean samplesHit();

  /** As {@link #samplesHit}, for a lookup that the hot-key table has answered. */
  boolean samplesTableHit();

  /** Returns whether a sample that ends in a gap gives its hit to the key after the gap. */
  boolean picksGreater();
}
