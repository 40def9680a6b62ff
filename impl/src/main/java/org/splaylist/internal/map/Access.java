package org.splaylist.internal.map;

/** What the index may learn from a search. Any search that goes too far forces a pass. */
enum Access {
  /** No hit: the search of a removal or an iterator, or a write's second. */
  QUIET,

  /** A hit if the coin says so, unless it is an exact search that misses. */
  COUNTED,

  /** A hit: the table had the key, and the coin has said so already. */
  SAMPLED
}
