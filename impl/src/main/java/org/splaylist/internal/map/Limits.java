package org.splaylist.internal.map;

/**
 * The thresholds that users cannot set. Checkers shrink them, so that a small test reaches them.
 *
 * @param capacity a write splits a leaf that has more entries than this. The head's leaf counts as
 *     having one more
 * @param votes a key gets its own node when it is this many votes ahead in its leaf: from 1 to 4
 * @param entriesPerNode the budget: cold nodes are merged while there are more than one for this
 *     many entries
 * @param handSteps the clock hand looks at this many nodes at most for one to merge
 * @param hitsPerNode counts age while the index holds more hits than this for each of its nodes
 * @param maxHits no hit is counted past this total. Past half of it, counts age even where ageing
 *     is off
 * @param searchSlack a search that meets more indexed nodes than twice the height plus this forces
 *     a pass
 * @param tableSlack the hot-key table has at most a slot for each entry beyond this many
 * @param spins a writer that loses a race pauses for this many spins, and longer if it loses again
 */
public record Limits(
    int capacity,
    int votes,
    int entriesPerNode,
    int handSteps,
    int hitsPerNode,
    int maxHits,
    int searchSlack,
    int tableSlack,
    int spins) {

  /**
   * Chosen to stay under 32 bytes an entry: an entry itself takes 16, a node with its leaf about
   * 128, its place in the directory 8, and a slot 6.
   */
  public static final Limits DEFAULT = of(31, 3, 14);

  /** Every key has a node, so the list is the paper's. */
  public static final Limits AT_PROBABILITY_ONE = of(1, 1, 1);

  private static Limits of(int capacity, int votes, int entriesPerNode) {
    return new Limits(capacity, votes, entriesPerNode, 16, 8, Integer.MAX_VALUE - 1, 16, 64, 32);
  }

  /**
   * Returns the room that a bulk load, or a split under sorted inserts, leaves in a full leaf. The
   * other leaf of that split starts with about so many entries.
   */
  int margin() {
    return capacity / 8;
  }

  boolean isOverBudget(int nodes, long entries) {
    return (nodes + 1L) * entriesPerNode > entries + 1 && nodes > 0;
  }
}
