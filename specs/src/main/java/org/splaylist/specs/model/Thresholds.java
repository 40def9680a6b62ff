package org.splaylist.specs.model;

/**
 * The map's internal limits, which checkers shrink so that a small test reaches them.
 *
 * @param capacity a write splits a leaf that has more entries than this. The head counts as one
 * @param votes a key gets its own node when it is this many votes ahead in its leaf: from 1 to 4
 * @param entriesPerNode cold nodes are merged while there is more than one for this many entries
 * @param handSteps the clock hand looks at this many nodes at most for one to merge
 * @param hitsPerNode counts age while the index holds more hits than this for each of its nodes
 * @param maxHits no hit is counted past this total; past half of it, counts always age
 * @param searchSlack a search that meets more nodes than twice the height plus this forces a pass
 * @param tableSlack the hot-key table has at most a slot for each entry beyond this many
 */
public record Thresholds(
    int capacity,
    int votes,
    int entriesPerNode,
    int handSteps,
    int hitsPerNode,
    int maxHits,
    int searchSlack,
    int tableSlack) {
  /** What users get. */
  public static final Thresholds DEFAULT =
      new Thresholds(31, 3, 13, 16, 8, Integer.MAX_VALUE - 1, 16, 64);

  /** What users get at probability 1, where every key has a node. */
  public static final Thresholds AT_PROBABILITY_ONE = DEFAULT.withLeaves(1, 1, 1);

  /** Splits, merges, ageing and the table within a dozen operations on a few keys. */
  public static final Thresholds TINY = new Thresholds(3, 1, 2, 2, 2, DEFAULT.maxHits, 0, 0);

  public Thresholds withLeaves(int newCapacity, int newVotes, int newEntriesPerNode) {
    return new Thresholds(
        newCapacity,
        newVotes,
        newEntriesPerNode,
        handSteps,
        hitsPerNode,
        maxHits,
        searchSlack,
        tableSlack);
  }

  public Thresholds withHitsPerNode(int limit) {
    return new Thresholds(
        capacity, votes, entriesPerNode, handSteps, limit, maxHits, searchSlack, tableSlack);
  }

  public Thresholds withMaxHits(int limit) {
    return new Thresholds(
        capacity, votes, entriesPerNode, handSteps, hitsPerNode, limit, searchSlack, tableSlack);
  }

  public Thresholds withSearchSlack(int limit) {
    return new Thresholds(
        capacity, votes, entriesPerNode, handSteps, hitsPerNode, maxHits, limit, tableSlack);
  }

  public Thresholds withTableSlack(int limit) {
    return new Thresholds(
        capacity, votes, entriesPerNode, handSteps, hitsPerNode, maxHits, searchSlack, limit);
  }
}
