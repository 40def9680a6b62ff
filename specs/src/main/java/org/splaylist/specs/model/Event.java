package org.splaylist.specs.model;

/** A step that a model takes, counted so that a test can show that it reached it. */
public enum Event {
  PROMOTION,
  DEMOTION,
  EXPANSION,
  /** The paper's set was rebuilt. The rest are the index's alone. */
  REBUILD,
  /** A shorter successor took the height of a withdrawn node. */
  INHERITANCE,
  /** Half of a node's hits left the index. */
  AGEING,
  /** Half of a node's hits climbed to a taken lock, and stayed under it. */
  STOPPED_AGEING,
  /** A pass met a taken lock. */
  ABANDONED_PASS,
  /** A node that descends stayed, because the run below had a taken lock. */
  SKIPPED_DEMOTION,
  /** A hit was dropped, because the total was at its limit. */
  SATURATION,
  FAILED_JOIN,
  FAILED_WITHDRAWAL,
  /** An empty index was dropped. */
  RETIREMENT
}
