package org.splaylist.specs.model;

import java.util.Objects;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.Levels.Element;

/** What the library does to its index: the forward pass, halving a count, and removal. */
final class LibraryIndex<K> {
  /** Ageing leaves a key alone if the path to it has this many steps to the right. */
  private static final int MAX_AGEING_PATH = 128;

  final Levels<K> levels;
  private final Thresholds thresholds;
  private final Events events;

  LibraryIndex(Config<K> config, Shape<K> shape, Events events) {
    this.levels = new Levels<>(shape, config.order(), events);
    this.thresholds = config.thresholds();
    this.events = events;
  }

  /** Counts a hit on a key, which joins the index at height 0 if it is not there. */
  void pass(K key, Obstacle<K> obstacle) {
    if (obstacle.head()) {
      events.add(Event.ABANDONED_PASS);
      return;
    } else if (levels.totalHits() >= thresholds.maxHits()) {
      events.add(Event.SATURATION);
      return;
    }
    events.add(Event.PASS);
    levels.raiseM(levels.totalHits() + 1);
    Element<K> target = Objects.requireNonNullElseGet(levels.find(key), () -> levels.link(key));
    levels.addHits(target, 1);

    Element<K> reached = levels.head;
    int level = levels.height() - 1;
    while (reached != target) {
      Element<K> node = levels.stepTowards(key, reached, level);
      if (node == null) {
        level--;
      } else if (isHeld(node, obstacle)) {
        abandon(target, reached);
        return;
      } else if (!tryDemote(reached, node, obstacle)) {
        levels.promoteWhileAscending(reached, node);
        reached = node;
      }
    }
  }

  /** The hit goes to the last node reached. The head keeps none, but m does not fall. */
  private void abandon(Element<K> target, Element<K> reached) {
    events.add(Event.ABANDONED_PASS);
    levels.addHits(target, -1);
    if (target.hits == 0) {
      levels.unlink(target);
    }
    if (reached != levels.head) {
      levels.addHits(reached, 1);
    }
  }

  /** A demotion needs the locks of the nodes that it will follow on the level below. */
  private boolean tryDemote(Element<K> previous, Element<K> node, Obstacle<K> obstacle) {
    if (levels.ascends(previous, node) || !levels.descends(previous, node)) {
      return false;
    }
    int level = Math.max(0, node.height() - 1);
    int run = 0;
    for (Element<K> lower = previous.next(level);
        lower != null && lower != node;
        lower = lower.next(level)) {
      if (++run > thresholds.maxRun() || isHeld(lower, obstacle)) {
        events.add(Event.SKIPPED_DEMOTION);
        return false;
      }
    }
    levels.demote(previous, node);
    return true;
  }

  /** Takes half of a key's hits, rounded down, unless a lock on the path to it is taken. */
  void halve(K key, Obstacle<K> obstacle) {
    Element<K> target = levels.find(key);
    if (target == null || target.hits == 1 || obstacle.head()) {
      return;
    }
    Element<K> reached = levels.head;
    int steps = 0;
    for (int level = levels.height() - 1; reached != target; ) {
      Element<K> node = levels.stepTowards(key, reached, level);
      if (node == null) {
        level--;
      } else if (++steps == MAX_AGEING_PATH || isHeld(node, obstacle)) {
        return;
      } else {
        reached = node;
      }
    }
    levels.addHits(target, -(target.hits / 2));
    events.add(Event.AGEING);
  }

  /** Takes a key out with its hits. A shorter successor inherits its height. */
  void remove(K key) {
    Element<K> node = levels.find(key);
    if (node == null) {
      return;
    }
    Element<K> heir = node.next(0);
    if (heir != null && heir.height() < node.height()) {
      events.add(Event.INHERITANCE);
      while (heir.height() < node.height()) {
        levels.raise(node, heir);
      }
    }
    levels.unlink(node);
  }

  private boolean isHeld(Element<K> node, Obstacle<K> obstacle) {
    K held = obstacle.key();
    return held != null && levels.order.compare(node.key(), held) == 0;
  }
}
