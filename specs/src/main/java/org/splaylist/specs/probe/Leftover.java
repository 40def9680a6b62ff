package org.splaylist.specs.probe;

/** Work that a race, a held lock or a comparator that throws may leave for later operations. */
public enum Leftover {
  /** A merge has begun and is not over. */
  FROZEN_NODE,
  /** A leaf is not dated, still leads to the one that it replaced, or is a failed batch's claim. */
  UNSETTLED_LEAF,

  /** A node of the list has yet to join the index. */
  UNINDEXED_NODE,
  /** A merged node is queued to be withdrawn. It may still be in the index. */
  OVERDUE_NODE,
  /** A merge has put a leaf over its capacity, and no write has split it. */
  OVERSIZE_LEAF,
  /** The hot-key table refers to a node that has left the list. */
  STALE_SLOT,
  /** The clock hand is on a node that has left the list. */
  STALE_HAND
}
