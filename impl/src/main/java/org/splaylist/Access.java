package org.splaylist;

/** Why a search runs, which decides whether the index may learn from it. */
enum Access {
  /** May count as a hit, or force a pass, whether or not it finds its very key. */
  READ,

  /** As a read, if it finds its key. If not, the insert that follows is sampled instead. */
  WRITE,

  /** Leaves no trace: the search of a removal or of an iterator. */
  SILENT
}
