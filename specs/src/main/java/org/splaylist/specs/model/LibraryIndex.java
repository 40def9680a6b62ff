package org.splaylist.specs.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.Levels.Element;

/** What the library does to its index: the forward pass, joining, halving a count, withdrawal. */
final class LibraryIndex<K> {
  private static final long LABEL_GAP = 1L << 32;

  /** The node whose lock a stalled thread holds. The list's head stands for the index's. */
  @Nullable LeafNode<K> held;

  private final LeafNode<K> head;
  private final int maxHits;
  private final Events events;
  private Levels<LeafNode<K>> levels;

  LibraryIndex(LeafNode<K> head, Shape<LeafNode<K>> shape, int maxHits, Events events) {
    this.head = head;
    this.maxHits = maxHits;
    this.events = events;
    this.levels = levelsOf(shape, events);
    relabel();
  }

  private static <K> Levels<LeafNode<K>> levelsOf(Shape<LeafNode<K>> shape, Events events) {
    return new Levels<>(shape, Comparator.comparingLong(node -> node.label), events);
  }

  private void relabel() {
    long label = 0;
    for (Element<LeafNode<K>> tower = levels.head.next(0); tower != null; tower = tower.next(0)) {
      label += LABEL_GAP;
      tower.key().label = label;
      tower.key().tower = tower;
    }
  }

  Levels<LeafNode<K>> levels() {
    return levels;
  }

  List<LeafNode<K>> nodes() {
    List<LeafNode<K>> nodes = new ArrayList<>();
    for (Element<LeafNode<K>> tower = levels.head.next(0); tower != null; tower = tower.next(0)) {
      nodes.add(tower.key());
    }
    return nodes;
  }

  /** Forgets m, if the index is empty and the head's lock is free. Returns whether it did. */
  boolean tryRetire() {
    boolean retires = levels.size() == 0 && !isHeld(levels.head);
    if (retires) {
      levels = levelsOf(Shape.empty(), events);
    }
    return retires;
  }

  /** Returns the nodes that a search can step to from this one, the tallest first. */
  List<LeafNode<K>> stepsFrom(LeafNode<K> node) {
    List<LeafNode<K>> steps = new ArrayList<>();
    Element<LeafNode<K>> tower = node == head ? levels.head : node.tower;
    for (int level = tower == null ? -1 : tower.height(); tower != null && level >= 0; level--) {
      Element<LeafNode<K>> next = tower.next(level);
      if (next != null && next.height() == level) {
        steps.add(next.key());
      }
    }
    return steps;
  }

  /** Counts a hit on an indexed node. */
  void hit(LeafNode<K> node) {
    if (tryBeginPass()) {
      pass(requireNonNull(node.tower));
    }
  }

  /** Adds a node at height 0, with one hit, directly after the head or an indexed node. */
  void join(LeafNode<K> before, LeafNode<K> node) {
    if (!tryBeginPass()) {
      return;
    }
    Element<LeafNode<K>> next =
        (before == head ? levels.head : requireNonNull(before.tower)).next(0);
    if (next != null && next.key().label - before.label < 2) {
      relabel();
    }
    node.label = before.label + (next == null ? LABEL_GAP : (next.key().label - before.label) / 2);
    Element<LeafNode<K>> tower = levels.link(node);
    pass(tower);
    if (tower.hits == 0) {
      levels.unlink(tower);
    } else {
      node.tower = tower;
    }
  }

  private boolean tryBeginPass() {
    if (isHeld(levels.head)) {
      events.add(Event.ABANDONED_PASS);
      return false;
    } else if (levels.totalHits() >= maxHits) {
      events.add(Event.SATURATION);
      return false;
    }
    events.add(Event.PASS);
    levels.raiseM(levels.totalHits() + 1);
    return true;
  }

  /** If it meets a lock, the hit goes to the last node reached. */
  private void pass(Element<LeafNode<K>> target) {
    levels.addHits(target, 1);
    Element<LeafNode<K>> reached = levels.head;
    int level = levels.height() - 1;
    while (reached != target) {
      Element<LeafNode<K>> node = levels.stepTowards(target.key(), reached, level);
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
  private boolean tryDemote(Element<LeafNode<K>> previous, Element<LeafNode<K>> node) {
    if (levels.ascends(previous, node) || !levels.descends(previous, node)) {
      return false;
    }
    int level = Math.max(0, node.height() - 1);
    for (Element<LeafNode<K>> lower = previous.next(level);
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
  void halve(LeafNode<K> node) {
    Element<LeafNode<K>> target = node.tower;
    if (target == null || target.hits < 2 || isHeld(target)) {
      return;
    }
    Element<LeafNode<K>> keeper = target;
    while (keeper != levels.head && !isHeld(owner(keeper))) {
      keeper = owner(keeper);
    }
    moveHits(target, keeper, target.hits / 2);
    if (keeper != target) {
      events.add(keeper == levels.head ? Event.AGEING : Event.STOPPED_AGEING);
    }
  }

  /**
   * Returns whether the node is out, which takes its lock, its owner's and its heir's. The heir,
   * its successor unless that is taller, gets its height, and the owner its hits.
   */
  boolean tryWithdraw(LeafNode<K> node) {
    Element<LeafNode<K>> tower = node.tower;
    if (node == held || tower == null) {
      return node != held;
    }
    Element<LeafNode<K>> owner = owner(tower);
    Element<LeafNode<K>> next = tower.next(0);
    Element<LeafNode<K>> heir = next != null && next.height() <= tower.height() ? next : null;
    if (isHeld(owner) || (heir != null && isHeld(heir))) {
      return false;
    }
    if (heir != null && heir.height() < tower.height()) {
      events.add(Event.INHERITANCE);
      while (heir.height() < tower.height()) {
        levels.raise(tower, heir);
      }
    }
    moveHits(tower, owner, tower.hits);
    levels.unlink(tower);
    node.tower = null;
    return true;
  }

  /** The head keeps no hits, but m does not fall. */
  private void moveHits(Element<LeafNode<K>> from, Element<LeafNode<K>> to, long hits) {
    levels.addHits(from, -hits);
    if (to != levels.head) {
      levels.addHits(to, hits);
    }
  }

  /** Returns the nearest node before this one that is at least as tall. */
  private Element<LeafNode<K>> owner(Element<LeafNode<K>> node) {
    return levels.predecessors(node.key()).get(node.height());
  }

  private boolean isHeld(Element<LeafNode<K>> node) {
    return held == (node == levels.head ? head : node.key());
  }
}
