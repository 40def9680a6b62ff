package org.splaylist.specs.model;

import java.util.ArrayDeque;
import java.util.Deque;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.model.Levels.Element;

/** The paper's ways to count a hit on a node and rebalance the path to it. */
public enum PaperPass {
  /** Searches, then checks descent and ascent on the way back. */
  BACKWARD,

  /** Checks ascent and descent on the way there, as the paper's text describes it. */
  FORWARD,

  /** As forward, but as in the paper's pseudo-code: the last node visited on a level stays. */
  PSEUDO_CODE;

  /** A step to the right, and the paper's partial sum P: the hits from the parent up to it. */
  private record Visit<K>(
      Element<K> parent, Element<K> previous, Element<K> node, long partialSum) {}

  /** Counts a hit, which m already includes. */
  <K> void run(Levels<K> levels, Element<K> target) {
    if (this == BACKWARD) {
      backward(levels, target);
    } else {
      forward(levels, target);
    }
  }

  private static <K> void backward(Levels<K> levels, Element<K> target) {
    Deque<Visit<K>> path = new ArrayDeque<>();
    Element<K> reached = levels.head;
    for (int level = levels.height() - 1; reached != target; level--) {
      Element<K> parent = reached;
      long partialSum = 0;
      for (Element<K> node = levels.stepTowards(target.key(), reached, level);
          node != null;
          node = levels.stepTowards(target.key(), reached, level)) {
        partialSum += reached.subtreeHits(level);
        path.push(new Visit<>(parent, reached, node, partialSum));
        reached = node;
      }
    }
    levels.addHits(target, 1);
    for (Visit<K> visit : path) {
      int level = visit.node.height();
      long potential = visit.parent.subtreeHits(level + 1) - visit.partialSum;
      if (levels.descends(visit.previous, visit.node)) {
        levels.demote(visit.previous, visit.node);
      } else if (levels.exceedsAscentThreshold(potential, level)) {
        if (visit.previous != visit.parent) {
          throw Invariants.NO_ASCENT.violation("as " + visit.node.key() + " is not the leftmost");
        }
        levels.promoteWhileAscending(visit.parent, visit.node);
      }
    }
  }

  /** On each level, the counters above include the hit and those on it do not yet. */
  private <K> void forward(Levels<K> levels, Element<K> target) {
    K key = target.key();
    Element<K> reached = levels.head;
    int level = levels.height();
    while (reached != target) {
      Element<K> node = levels.stepTowards(key, reached, level);
      if (node == null) {
        reached.below[level--]++;
        continue;
      }
      boolean last = levels.stepTowards(key, node, level) == null;
      long pair = reached.subtreeHits(level) + node.subtreeHits(level) + (last ? 1 : 0);
      if (!levels.ascends(reached, node)
          && levels.withinDescentThreshold(pair, level)
          && !(last && this == PSEUDO_CODE)) {
        levels.demote(reached, node);
      } else {
        node.hits += node == target ? 1 : 0;
        levels.promoteWhileAscending(reached, node);
        reached = node;
      }
    }
  }
}
