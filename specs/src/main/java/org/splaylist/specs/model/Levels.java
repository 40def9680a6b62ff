package org.splaylist.specs.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;

/**
 * The paper's data structure as the paper draws it: a skip list in which a node has a link and a
 * counter on each of its levels. It has the single steps; a model decides when to take them.
 */
final class Levels<K> {
  static final class Element<K> {
    private final @Nullable K key;

    /** The paper's {@code sh}. */
    long hits;

    /** The paper's {@code hits^h}: the hits of the subtree on each level, less the node's own. */
    long[] below;

    private @Nullable Element<K>[] next;

    @SuppressWarnings("unchecked") // The array holds only nodes of this list.
    private Element(@Nullable K key, int height, long hits) {
      this.key = key;
      this.hits = hits;
      this.below = new long[height + 1];
      this.next = (Element<K>[]) new Element<?>[height + 1];
    }

    K key() {
      return Objects.requireNonNull(key, "the head has no key");
    }

    int height() {
      return next.length - 1;
    }

    @Nullable Element<K> next(int level) {
      return next[level];
    }

    long subtreeHits(int level) {
      return hits + below[level];
    }

    private void resize(int height) {
      next = Arrays.copyOf(next, height + 1);
      below = Arrays.copyOf(below, height + 1);
    }
  }

  final Element<K> head;
  final Comparator<? super K> order;
  private final Events events;
  private long m;
  private int size;

  /** Builds the indexed nodes of a shape. The head has one hit, which is not part of m. */
  Levels(Shape<K> shape, Comparator<? super K> order, Events events) {
    this.head = new Element<>(null, shape.height(), 1);
    this.order = order;
    this.events = events;
    this.m = shape.m();
    List<Element<K>> last = heads();
    for (Shape.Column<K> wanted : shape.nodes()) {
      if (wanted.isIndexed()) {
        Element<K> node = new Element<>(wanted.key(), wanted.height(), wanted.hits());
        for (int level = 0; level <= node.height(); level++) {
          last.set(level, node).next[level] = node;
        }
        for (int level = node.height() + 1; level <= height(); level++) {
          last.get(level).below[level] += node.hits;
        }
        size++;
      }
    }
  }

  private List<Element<K>> heads() {
    List<Element<K>> heads = new ArrayList<>(height() + 1);
    for (int level = 0; level <= height(); level++) {
      heads.add(head);
    }
    return heads;
  }

  int height() {
    return head.height();
  }

  long m() {
    return m;
  }

  long totalHits() {
    return head.below[height()];
  }

  int size() {
    return size;
  }

  // Searches.

  /** Returns the node after {@code node} on a level, unless it is past the key. */
  @Nullable Element<K> stepTowards(K key, Element<K> node, int level) {
    Element<K> next = node.next[level];
    return next != null && order.compare(next.key(), key) <= 0 ? next : null;
  }

  /** Returns the last node before the key on each level. */
  List<Element<K>> predecessors(K key) {
    List<Element<K>> found = heads();
    Element<K> node = head;
    for (int level = height(); level >= 0; level--) {
      for (Element<K> next = node.next[level];
          next != null && order.compare(next.key(), key) < 0;
          next = node.next[level]) {
        node = next;
      }
      found.set(level, node);
    }
    return found;
  }

  @Nullable Element<K> find(K key) {
    return stepTowards(key, predecessors(key).get(0), 0);
  }

  // The two conditions.

  boolean exceedsAscentThreshold(long potential, int height) {
    return potential << (height() - height - 1) > m;
  }

  boolean withinDescentThreshold(long pairHits, int height) {
    return pairHits << (height() - height) <= m;
  }

  /** Tests a node that follows a taller {@code previous}. No other can ascend. */
  boolean ascends(Element<K> previous, Element<K> node) {
    int level = node.height();
    return previous.height() > level
        && exceedsAscentThreshold(previous.below[level + 1] - previous.below[level], level);
  }

  boolean descends(Element<K> previous, Element<K> node) {
    int level = node.height();
    return withinDescentThreshold(previous.subtreeHits(level) + node.subtreeHits(level), level);
  }

  // Changes.

  /** Raises m, and adds a bottom level for each power of two that it reaches. */
  void raiseM(long atLeast) {
    m = Math.max(m, atLeast);
    while (height() < Shape.heightFor(m)) {
      for (Element<K> node = head; node != null; node = node.next[0]) {
        node.resize(node.height() + 1);
        System.arraycopy(node.next, 0, node.next, 1, node.height());
        System.arraycopy(node.below, 0, node.below, 1, node.height());
      }
      events.add(Event.EXPANSION);
    }
  }

  /** Adds to a node's hits, and to the counter of its parent on each level above it. */
  void addHits(Element<K> node, long hits) {
    node.hits += hits;
    List<Element<K>> parents = predecessors(node.key());
    for (int level = node.height() + 1; level <= height(); level++) {
      parents.get(level).below[level] += hits;
    }
  }

  /** Adds a node of height 0, with no hits yet. */
  Element<K> link(K key) {
    Element<K> previous = predecessors(key).get(0);
    Element<K> node = new Element<>(key, 0, 0);
    node.next[0] = previous.next[0];
    previous.next[0] = node;
    size++;
    return node;
  }

  /** Takes a node and its hits out. Its subtrees go to its predecessors. */
  void unlink(Element<K> node) {
    addHits(node, -node.hits);
    List<Element<K>> previous = predecessors(node.key());
    for (int level = 0; level <= node.height(); level++) {
      previous.get(level).next[level] = node.next[level];
      previous.get(level).below[level] += node.below[level];
    }
    size--;
  }

  /** Puts a node that directly follows a taller {@code parent} on one more level. */
  void raise(Element<K> parent, Element<K> node) {
    int level = node.height() + 1;
    node.resize(level);
    node.below[level] = parent.below[level] - parent.below[level - 1] - node.hits;
    parent.below[level] = parent.below[level - 1];
    node.next[level] = parent.next[level];
    parent.next[level] = node;
  }

  void promoteWhileAscending(Element<K> previous, Element<K> node) {
    while (ascends(previous, node)) {
      raise(previous, node);
      events.add(Event.PROMOTION);
    }
  }

  void demote(Element<K> previous, Element<K> node) {
    int level = node.height();
    if (level == 0) {
      throw Invariants.HEIGHT.violation("as key " + node.key + " would sink below height 0");
    }
    previous.below[level] += node.subtreeHits(level);
    previous.next[level] = node.next[level];
    node.resize(level - 1);
    events.add(Event.DEMOTION);
  }

  // Looking.

  /** Returns the shape, after checking every link and counter against its definition. */
  Shape<K> shape() {
    List<Shape.Column<K>> nodes = new ArrayList<>();
    List<Element<K>> last = heads();
    long[] hitsUpToLast = new long[height() + 1];
    long hits = 0;
    for (Element<K> node = head.next[0]; node != null; node = node.next[0]) {
      for (int level = 0; level <= node.height(); level++) {
        checkCell(last.set(level, node), level, node, hits - hitsUpToLast[level]);
        hitsUpToLast[level] = hits + node.hits;
      }
      hits += node.hits;
      nodes.add(new Shape.Column<>(node.key(), node.height(), node.hits, 0));
    }
    for (int level = 0; level <= height(); level++) {
      checkCell(last.get(level), level, null, hits - hitsUpToLast[level]);
    }
    if (height() != Shape.heightFor(m)) {
      throw Invariants.HEIGHT.violation("in the model, with m = " + m + " and k = " + height());
    }
    return Shape.withRightSums(List.of(), nodes, m);
  }

  private void checkCell(Element<K> node, int level, @Nullable Element<K> next, long below) {
    if (node.next[level] != next || node.below[level] != below) {
      Invariants broken = node.next[level] != next ? Invariants.CONTAINMENT : Invariants.SUMS;
      String name = node == head ? "the head" : "key " + node.key;
      throw broken.violation("in the model, at " + name + " on level " + level);
    }
  }
}
