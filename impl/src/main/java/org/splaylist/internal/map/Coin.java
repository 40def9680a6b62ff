package org.splaylist.internal.map;

/** The chance that shapes the map. Checkers script it; users get a {@link RandomCoin}. */
public interface Coin {
  /** Returns whether this access counts as a hit. */
  boolean samplesHit();

  /** As {@link #samplesHit}, for a lookup that the hot-key table has answered. */
  boolean samplesTableHit();

  /** Returns whether a seek that ends between two keys credits the greater. */
  boolean picksGreater();
}
