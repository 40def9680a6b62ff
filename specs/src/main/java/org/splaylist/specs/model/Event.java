package org.splaylist.specs.model;

/** A step that a model takes, counted so that a test can show that it reached it. */
public enum Event {
  PASS,
  PROMOTION,
  DEMOTION,
  EXPANSION,
  /** A shorter successor took the height of a removed key. */
  INHERITANCE,
  /** A key's hits were halved. */
  AGEING,
  /** A pass met a taken lock. */
  ABANDONED_PASS,
  /** An access that the coin did not sample ran a pass, because its search was long. */
  FORCED_PASS,
  /** A node that descends stayed, because the run below was too long or had a taken lock. */
  SKIPPED_DEMOTION,
  /** A hit was dropped, because the total was at its limit. */
  SATURATION,
  REBUILD,
  /** The hot-key table answered a lookup. */
  TABLE_ANSWER,
  /** The comparator threw, and so did the operation. */
  FAILURE_THROWN,
  /** The comparator threw, and the operation went on. */
  FAILURE_SWALLOWED
}
