package org.splaylist.internal.map;

/** What the index may learn from a search. Any search that goes too far forces a pass. */
enum Access {
  /**
   * Never a hit: the search of a removal, of a write that retries, or of an iterator that has lost
   * its place.
   */
  QUIET,

  /** A hit if the coin says so, unless it is an exact search that misses. */
  COUNTED,

  /**
   * Always a hit: the table had the key, and the coin has already picked this lookup as a sample.
   */
  SAMPLED,
  /** No hit: a poll's retry, which goes on from the place where its last search ended. */
  RESUMED
}
