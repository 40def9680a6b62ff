package org.splaylist.specs.probe;

import org.splaylist.internal.map.Limits;

/** The map's {@link Limits}, which checkers shrink so that a small test reaches them. */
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
  public static final Thresholds DEFAULT = of(Limits.DEFAULT);

  /** What users get at probability 1, where every key has a node. */
  public static final Thresholds AT_PROBABILITY_ONE = of(Limits.AT_PROBABILITY_ONE);

  /** Splits, merges, ageing and the table within a dozen operations on a few keys. */
  public static final Thresholds TINY = new Thresholds(3, 1, 2, 2, 2, DEFAULT.maxHits, 0, 0);

  static Thresholds of(Limits limits) {
    return new Thresholds(
        limits.capacity(),
        limits.votes(),
        limits.entriesPerNode(),
        limits.handSteps(),
        limits.hitsPerNode(),
        limits.maxHits(),
        limits.searchSlack(),
        limits.tableSlack());
  }

  /** A writer that loses a race does not pause, which would only slow a check. */
  Limits toLimits() {
    return new Limits(
        capacity,
        votes,
        entriesPerNode,
        handSteps,
        hitsPerNode,
        maxHits,
        searchSlack,
        tableSlack,
        0);
  }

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
