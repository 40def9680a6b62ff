package org.splaylist.specs.model;

/** A step that a model takes, counted so that a test can show that it reached it. */
public enum Event {
  PASS,
  PROMOTION,
  DEMOTION,
  EXPANSION,
  /** A shorter successor took the height of a withdrawn node. */
  INHERITANCE,
  /** Half of a node's hits left the index. */
  AGEING,
  /** Half of a node's hits climbed to a taken lock, and stayed under it. */
  STOPPED_AGEING,
  /** A pass met a taken lock. */
  ABANDONED_PASS,
  /** A search that was not sampled ran a pass, because it was long. */
  FORCED_PASS,
  /** A node that descends stayed, because the run below had a taken lock. */
  SKIPPED_DEMOTION,
  /** A hit was dropped, because the total was at its limit. */
  SATURATION,
  REBUILD,
  /** A write split a leaf that was over its capacity. */
  SPLIT,
  /** A key won the vote, and got a node. */
  HOT_SPLIT,
  MERGE,
  /** An operation finished a merge that it did not begin. */
  HELPED_MERGE,
  /** The clock hand merged a node, to keep to the budget. */
  COLD_MERGE,
  FAILED_JOIN,
  /** A search indexed a node that it reached along the list. */
  LATE_JOIN,
  FAILED_WITHDRAWAL,
  /** A search withdrew a frozen or dead node that it met. */
  WITHDRAWAL_BY_SEARCH,
  /** A dead node was withdrawn from the queue. */
  OVERDUE_WITHDRAWAL,
  /** The index became empty, and was dropped. */
  RETIREMENT,
  /** A write found that the hit of its own search had replaced its leaf. */
  RETRIED_WRITE,
  /** The hot-key table answered a lookup. */
  TABLE_ANSWER,
  /** The comparator threw. */
  FAILURE
}
