package org.splaylist.specs.model;

import static java.util.Comparator.naturalOrder;

import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.Levels.Element;

/**
 * The library's index on the paper's dense skip list: the forward pass, joining, halving a count
 * and withdrawal, each of which gives up at a lock. It has no leaves, and decides nothing about
 * when a step is taken.
 */
public final class IndexModel {
  private final int maxHits;
  private final Events events;
  private Levels<Integer> levels;
  private int held = IndexStep.NO_LOCK;

  /** Starts in a given shape, and counts no hit that would take the total past {@code maxHits}. */
  public IndexModel(Shape<Integer> shape, int maxHits, Events events) {
    this.maxHits = maxHits;
    this.events = events;
    this.levels = new Levels<>(shape, naturalOrder(), events);
  }

  /** Returns the shape, after checking the model's own links and counters. */
  public Shape<Integer> shape() {
    return levels.shape();
  }

  /** Returns false if a withdrawal or a retirement was refused. Other steps give no answer. */
  public boolean take(IndexStep step) {
    held = step.held();
    Element<Integer> node = levels.find(step.node());
    switch (step.kind()) {
      case HIT -> hit(step.node());
      case HALVE -> {
        if (node != null) {
          halve(node);
        }
      }
      case WITHDRAW -> {
        boolean out = held != step.node() && (node == null || tryWithdraw(node));
        events.add(Event.FAILED_WITHDRAWAL, out ? 0 : 1);
        return out;
      }
      case RETIRE -> {
        return tryRetire();
      }
    }
    return true;
  }

  /** A node that joins starts at height 0, and stays only if the hit reaches it. */
  private void hit(int key) {
    if (isHeld(levels.head)) {
      events.add(Event.ABANDONED_PASS);
      return;
    } else if (levels.totalHits() >= maxHits) {
      events.add(Event.SATURATION);
      return;
    }
    levels.raiseM(levels.totalHits() + 1);
    Element<Integer> indexed = levels.find(key);
    Element<Integer> target = indexed != null ? indexed : levels.link(key);
    pass(target);
    if (target.hits == 0) {
      levels.unlink(target);
      events.add(Event.FAILED_JOIN);
    }
  }

  /** If the pass meets a lock, its hit goes to the last node that it reached. */
  private void pass(Element<Integer> target) {
    levels.addHits(target, 1);
    Element<Integer> reached = levels.head;
    int level = levels.height() - 1;
    while (reached != target) {
      Element<Integer> node = levels.stepTowards(target.key(), reached, level);
      if (node == null) {
        level--;
      } else if (isHeld(node)) {
        events.add(Event.ABANDONED_PASS);
        moveHits(target, reached, 1);
        return;
      } else if (!tryDemote(reached, node)) {
        levels.promoteWhileAscending(reached, node);
        reached = node;
      }
    }
  }

  /** A demotion needs the locks of the nodes that it will follow on the level below. */
  private boolean tryDemote(Element<Integer> previous, Element<Integer> node) {
    if (levels.ascends(previous, node) || !levels.descends(previous, node)) {
      return false;
    }
    int level = Math.max(0, node.height() - 1);
    for (Element<Integer> lower = previous.next(level);
        lower != null && lower != node;
        lower = lower.next(level)) {
      if (isHeld(lower)) {
        events.add(Event.SKIPPED_DEMOTION);
        return false;
      }
    }
    levels.demote(previous, node);
    return true;
  }

  /** Half of a node's hits, rounded down, climb from owner to owner while their locks are free. */
  private void halve(Element<Integer> target) {
    if (target.hits < 2 || isHeld(target)) {
      return;
    }
    Element<Integer> keeper = target;
    while (keeper != levels.head && !isHeld(owner(keeper))) {
      keeper = owner(keeper);
    }
    moveHits(target, keeper, target.hits / 2);
    if (keeper != target) {
      events.add(keeper == levels.head ? Event.AGEING : Event.STOPPED_AGEING);
    }
  }

  /**
   * Needs the locks of the node's owner and of its heir, which is its successor unless that is
   * taller. The heir gets the node's height, and the owner its hits.
   */
  private boolean tryWithdraw(Element<Integer> node) {
    Element<Integer> owner = owner(node);
    Element<Integer> next = node.next(0);
    Element<Integer> heir = next != null && next.height() <= node.height() ? next : null;
    if (isHeld(owner) || (heir != null && isHeld(heir))) {
      return false;
    }
    if (heir != null && heir.height() < node.height()) {
      events.add(Event.INHERITANCE);
      while (heir.height() < node.height()) {
        levels.raise(node, heir);
      }
    }
    moveHits(node, owner, node.hits);
    levels.unlink(node);
    return true;
  }

  /** Forgets m, if the index is empty and the head's lock is free. */
  private boolean tryRetire() {
    boolean retires = levels.size() == 0 && !isHeld(levels.head);
    if (retires) {
      events.add(Event.RETIREMENT);
      levels = new Levels<Integer>(Shape.empty(), naturalOrder(), events);
    }
    return retires;
  }

  /** The head keeps no hits, but m does not fall. */
  private void moveHits(Element<Integer> from, Element<Integer> to, long hits) {
    levels.addHits(from, -hits);
    if (to != levels.head) {
      levels.addHits(to, hits);
    }
  }

  /** Returns the nearest node before this one that is at least as tall. */
  private Element<Integer> owner(Element<Integer> node) {
    return levels.predecessors(node.key()).get(node.height());
  }

  private boolean isHeld(Element<Integer> node) {
    return held == (node == levels.head ? IndexStep.HEAD : node.key());
  }
}
