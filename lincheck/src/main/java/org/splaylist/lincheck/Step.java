package org.splaylist.lincheck;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.splaylist.specs.invariants.Shape;

/**
 * A structural step. The map counts no events, so each is inferred from a mark that it leaves on
 * the shape. A step whose mark a later one erased goes unnoticed.
 */
public enum Step {
  /** A key gained hits. */
  PASS,
  /** A key came nearer the top, and no key before it can have been removed. */
  PROMOTION,
  /** A key that nobody removed is further from the top. */
  DEMOTION,
  /** A key is gone, and the next in the index, which was shorter, has its place. */
  INHERITANCE,
  /** A key that nobody removed lost hits. */
  AGEING,
  /** The list has more levels. */
  EXPANSION,
  /** A key that nobody asked for gained hits, and no removal can have left them to it. */
  ABANDONED_PASS;

  /**
   * Returns the steps that must have happened between two shapes.
   *
   * @param asked the keys that an operation may have meant to credit with a hit
   * @param removed the keys that an operation may have tried to remove
   */
  public static <K> Set<Step> between(
      Shape<K> before, Shape<K> after, Predicate<? super K> asked, Predicate<? super K> removed) {
    Set<Step> steps = EnumSet.noneOf(Step.class);
    if (after.height() > before.height()) {
      steps.add(EXPANSION);
    }
    if (after.liveHits() > before.liveHits()) {
      steps.add(PASS);
    }
    Map<K, Shape.Column<K>> later = new HashMap<>();
    after.nodes().forEach(node -> later.put(node.key(), node));
    boolean anyRemoved = before.keys().stream().anyMatch(removed);
    boolean earlierRemoved = false;
    int vacatedDepth = 0;
    for (Shape.Column<K> old : before.nodes()) {
      Shape.Column<K> now = later.get(old.key());
      boolean removable = removed.test(old.key());
      earlierRemoved |= removable;
      if (!old.isIndexed()) {
        continue;
      }
      int oldDepth = before.height() - old.height();
      if (now != null && now.isIndexed()) {
        int depth = after.height() - now.height();
        note(steps, PASS, now.hits() > old.hits());
        note(steps, PROMOTION, depth < oldDepth && !earlierRemoved);
        note(steps, DEMOTION, depth > oldDepth && !removable);
        note(steps, INHERITANCE, depth < oldDepth && depth == vacatedDepth);
        note(steps, AGEING, now.hits() < old.hits() && !removable);
        note(
            steps,
            ABANDONED_PASS,
            now.hits() > old.hits() && !anyRemoved && !asked.test(old.key()));
      }
      vacatedDepth = now == null ? oldDepth : 0;
    }
    return steps;
  }

  private static void note(Set<Step> steps, Step step, boolean happened) {
    if (happened) {
      steps.add(step);
    }
  }
}
