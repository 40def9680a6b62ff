package org.splaylist;

/** The map's only source of chance. Checkers script it; users get a {@link RandomCoin}. */
interface Coin {
  /** Returns whether this access counts as a hit and runs a forward pass. */
  boolean samplesHit();

  /** As {@link #samplesHit}, for a lookup that the hot-key table has answered. */
  boolean samplesTableHit();

  /**
   * Returns whether a new entry, which may be {@code appended} to the list, joins the index at
   * once.
   */
  boolean samplesInsert(boolean appended);

  /** Returns whether a seek that ends between two keys credits the greater. */
  boolean picksGreater();
}
