package org.splaylist.specs.probe;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.splaylist.specs.invariants.Violation;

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
  /** The map had an index, and has none or another. */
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
  EXPANSION,
  /** The index has more hits, though no access was sampled and no node joined. */
  FORCED_PASS,
  /** A dead node has left the index, and is still queued. */
  WITHDRAWAL_BY_SEARCH,
  /** A dead node has left both the index and the queue. */
  OVERDUE_WITHDRAWAL,
  /** A snapshot was asked about a key that has since been written. */
  OLD_READ,
  /** Closing a snapshot let some versions go, and others stayed. */
  TRIM,
  /** A batch added two nodes or more. */
  BATCH_SPLITS,
  /** A batch took two nodes or more away. */
  BATCH_MERGES,
  /** A batch had an expectation that failed. */
  REFUSAL,
  /** The comparator's failure came out of a batch. */
  FAILED_BATCH,
  /** The comparator threw. */
  FAILURE;

  /** Returns the steps that every concurrent suite must reach. */
  public static Set<Step> ofRaces() {
    return EnumSet.range(SPLIT, EXPANSION);
  }

  /** Returns the steps that every sequential suite must reach, whatever its keys. */
  public static Set<Step> structural() {
    Set<Step> steps = EnumSet.range(SPLIT, OVERDUE_WITHDRAWAL);
    steps.remove(TABLE_ANSWER);
    return steps;
  }

  /** Returns those, and the steps that every suite of scenarios must reach besides. */
  public static Set<Step> ofScenarios() {
    return EnumSet.complementOf(EnumSet.of(TABLE_ANSWER, FAILED_BATCH, FAILURE));
  }

  /** Throws a {@link Violation} unless each of the {@code wanted} steps has been reached. */
  public static void require(Set<Step> wanted, Set<Step> reached) {
    List<Step> missed = wanted.stream().filter(step -> !reached.contains(step)).sorted().toList();
    if (!missed.isEmpty()) {
      throw new Violation("COVERAGE", "the run never reached " + missed);
    }
  }
}
