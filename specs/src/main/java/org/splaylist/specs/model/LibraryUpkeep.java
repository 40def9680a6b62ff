package org.splaylist.specs.model;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;

/** What follows a hit, a split or a merge in the library: passes, ageing and the node budget. */
final class LibraryUpkeep<K> {
  /** Dead nodes whose withdrawal met a lock. */
  final Deque<LeafNode<K>> overdue = new ArrayDeque<>();

  /** False from when the index becomes empty until a node next tries to join it. */
  boolean learning;

  LeafNode<K> hand;

  private final Leaves<K> leaves;
  private final LibraryIndex<K> index;
  private final boolean ageing;
  private final Thresholds limits;
  private final Events events;

  LibraryUpkeep(Config<K> config, Leaves<K> leaves, LibraryIndex<K> index, Events events) {
    this.leaves = leaves;
    this.index = index;
    this.ageing = config.ageing();
    this.limits = config.thresholds();
    this.events = events;
    this.hand = leaves.head;
  }

  // Hits.

  /** The hit is the node's, unless it wins the key a node of its own. */
  void hit(LeafNode<K> node, int place) {
    boolean isOwnKey = place == 0 && node != leaves.head;
    if (!isOwnKey && node.vote(place, limits.votes()) && !isOverBudget()) {
      events.add(Event.HOT_SPLIT);
      split(node, place);
    } else {
      pass(node);
    }
    keepToBudget();
  }

  void passIfTooFar(LeafNode<K> node, int steps) {
    if (steps > limits.searchSlack() + 2L * index.levels().height() && node.isIndexed()) {
      events.add(Event.FORCED_PASS);
      pass(node);
    }
  }

  private void pass(LeafNode<K> node) {
    if (node.isIndexed()) {
      index.hit(node);
      afterPass();
    }
  }

  private void afterPass() {
    long hits = index.levels().totalHits();
    boolean crowded = ageing && hits > (long) limits.hitsPerNode() * index.levels().size();
    if (crowded || hits > limits.maxHits() / 2) {
      index.halve(advanceHand());
    }
    withdrawOverdue();
    retireIfEmpty();
  }

  private LeafNode<K> advanceHand() {
    hand = requireNonNullElse(leaves.next(hand), leaves.head);
    return hand;
  }

  // Changes of the list.

  void split(LeafNode<K> node, int cut) {
    if (!tryJoin(node, leaves.split(node, cut))) {
      events.add(Event.FAILED_JOIN);
    }
  }

  boolean tryJoin(LeafNode<K> before, LeafNode<K> node) {
    learning = true;
    if (before == leaves.head || before.isIndexed()) {
      index.join(before, node);
      afterPass();
    } else {
      retireIfEmpty();
    }
    return node.isIndexed();
  }

  void merge(LeafNode<K> before, LeafNode<K> frozen) {
    events.add(Event.MERGE);
    events.add(Event.HELPED_MERGE, frozen.frozenJustNow ? 0 : 1);
    leaves.merge(before, frozen);
    if (!learning) {
      return;
    }
    hand = hand.frozen ? before : hand;
    if (tryWithdraw(frozen)) {
      withdrawOverdue();
    } else {
      events.add(Event.FAILED_WITHDRAWAL);
      overdue.add(frozen);
    }
  }

  boolean tryWithdraw(LeafNode<K> node) {
    if (!index.tryWithdraw(node)) {
      return false;
    }
    retireIfEmpty();
    return true;
  }

  private void retireIfEmpty() {
    if (learning && index.tryRetire()) {
      events.add(Event.RETIREMENT);
      learning = false;
      hand = leaves.head;
      overdue.clear();
    }
  }

  private void withdrawOverdue() {
    while (!overdue.isEmpty()) {
      LeafNode<K> dead = overdue.element();
      boolean indexed = dead.isIndexed();
      if (!tryWithdraw(dead)) {
        return;
      }
      events.add(Event.OVERDUE_WITHDRAWAL, indexed ? 1 : 0);
      overdue.remove(dead);
    }
  }

  // The budget.

  /** The head counts as a node and as an entry. */
  private boolean isOverBudget() {
    int nodes = index.levels().size();
    return nodes > 0 && (nodes + 1L) * limits.entriesPerNode() > leaves.entries() + 1;
  }

  /** Merges cold nodes while there are too many, and while that makes them fewer. */
  void keepToBudget() {
    while (isOverBudget()) {
      int nodes = index.levels().size();
      mergeColdNode();
      if (index.levels().size() >= nodes) {
        return;
      }
    }
  }

  /** Takes the first of the coldest that fit. One hit is cold enough to look no further. */
  private void mergeColdNode() {
    LeafNode<K> coldest = null;
    LeafNode<K> absorber = leaves.head;
    for (int step = 0; step < limits.handSteps(); step++) {
      LeafNode<K> before = hand;
      LeafNode<K> node = advanceHand();
      boolean fits =
          node != leaves.head && leaves.weight(before) + node.size() <= limits.capacity();
      if (fits && (coldest == null || node.hits() < coldest.hits())) {
        coldest = node;
        absorber = before;
        if (node.hits() <= 1) {
          break;
        }
      }
    }
    if (coldest != null && !absorber.frozen) {
      events.add(Event.COLD_MERGE);
      leaves.freeze(coldest);
      merge(absorber, coldest);
    }
  }
}
