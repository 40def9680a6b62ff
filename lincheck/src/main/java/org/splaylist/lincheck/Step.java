package org.splaylist.lincheck;

/** A structural step, and the mark by which a {@link Watch} knows that it happened. */
public enum Step {
  /** There is a new node, and no access was sampled. */
  SPLIT,
  /** There is a new node, and nothing was written. */
  HOT_SPLIT,
  /** A node is gone, and so is its own key. */
  MERGE,
  /** A node that was not frozen is gone, and nothing was written. */
  COLD_MERGE,
  /** A node that a stalled thread had frozen is gone. */
  HELPED_MERGE,
  /** The map asked its coin about an answer from the table. */
  TABLE_ANSWER,
  /** A node that was not in the index is in it. */
  LATE_JOIN,
  /** A new node is not in the index. */
  FAILED_JOIN,
  /** More merged nodes are queued to be withdrawn. */
  FAILED_WITHDRAWAL,
  /** The map had an index, and has none. */
  RETIREMENT,
  /** A node is nearer the top, no node is gone, and nothing was written. */
  PROMOTION,
  /** A node is further from the top. */
  DEMOTION,
  /** A node is gone, and the next in the index, which was shorter, is at its level. */
  INHERITANCE,
  /** A node has fewer hits. */
  AGEING,
  /** The index has more levels. */
  EXPANSION
}
