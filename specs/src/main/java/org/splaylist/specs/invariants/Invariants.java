package org.splaylist.specs.invariants;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.splaylist.specs.invariants.Shape.Column;

/**
 * What holds of every splay-list at rest. Each is computed from the {@link Definitions}, never from
 * a stored sum, in linear time.
 *
 * <p>A {@link Shape} cannot show a key that is on a level but not on the one below. Whatever reads
 * a shape from real links checks that, and reports it as {@link #CONTAINMENT}.
 */
public enum Invariants {
  ORDER("keys strictly ascend"),
  CONTAINMENT("each level holds exactly the nodes that are at least that tall, in order"),
  HEIGHT("the height is max(1, floor(log2 m)), and every node is below it"),
  HITS("an indexed node has at least one hit, any other has none, and their total is M, at most m"),
  SUMS("every stored sum equals its definition"),
  NO_ASCENT("no node satisfies the ascent condition (Lemma 1)"),
  LEVELS_VISITED("a search visits at most 3 + log2(m / hits) levels (Lemma 2)"),
  AT_MOST_FOUR("a search visits at most four non-descending nodes on a level (Lemma 3)"),
  PATH_LENGTH("a path, there and back, is at most 2d + 8y long (Theorem 5)"),
  NO_DESCENT("after a rebuild, no node satisfies the descent condition");

  private static final Set<Invariants> AT_REST = EnumSet.range(ORDER, PATH_LENGTH);

  private final String claim;

  Invariants(String claim) {
    this.claim = claim;
  }

  /** Throws a {@link Violation} for the first invariant that a list at rest breaks. */
  public static <K> void check(Shape<K> shape, Comparator<? super K> order) {
    Checker<K> checker = new Checker<>(shape, order);
    AT_REST.forEach(checker::check);
  }

  /** As {@link #check}, for a list that has just been rebuilt or loaded. */
  public static <K> void checkRebuilt(Shape<K> shape, Comparator<? super K> order) {
    EnumSet.allOf(Invariants.class).forEach(new Checker<>(shape, order)::check);
  }

  /** Checks this invariant alone. Those after {@link #HITS} assume those up to it. */
  public <K> void checkOnly(Shape<K> shape, Comparator<? super K> order) {
    new Checker<>(shape, order).check(this);
  }

  /** Returns the report that this invariant is broken. */
  public Violation violation(String where) {
    return new Violation(name(), "it should hold that " + claim + "; broken " + where);
  }

  private static final class Checker<K> {
    private final Shape<K> shape;
    private final Comparator<? super K> order;
    private final Definitions<K> defined;

    Checker(Shape<K> shape, Comparator<? super K> order) {
      this.shape = shape;
      this.order = order;
      this.defined = new Definitions<>(shape);
    }

    void check(Invariants invariant) {
      switch (invariant) {
        case ORDER -> order();
        case CONTAINMENT ->
            eachNode(invariant, node -> node.height() >= (node.isDead() ? 0 : Shape.NOT_INDEXED));
        case HEIGHT -> {
          overall(invariant, shape.height() == Shape.heightFor(shape.m()));
          eachNode(invariant, node -> node.height() < shape.height());
        }
        case HITS -> {
          eachNode(invariant, node -> node.isIndexed() ? node.hits() >= 1 : node.hits() == 0);
          overall(invariant, shape.liveHits() == defined.totalHits());
          overall(invariant, shape.liveHits() <= shape.m());
        }
        case SUMS -> {
          eachNode(invariant, node -> node.isIndexed() || node.potential() == 0);
          eachIndexed(invariant, u -> defined.node(u).potential() == defined.potential(u));
        }
        case NO_ASCENT -> eachIndexed(invariant, u -> !defined.ascends(u));
        case LEVELS_VISITED ->
            eachIndexed(invariant, u -> defined.levelsVisited(u) <= defined.levelBound(u));
        case AT_MOST_FOUR -> atMostFour();
        case PATH_LENGTH -> pathLength();
        case NO_DESCENT -> eachIndexed(invariant, u -> !defined.descends(u));
      }
    }

    private void order() {
      List<K> keys = shape.keys();
      for (int i = 1; i < keys.size(); i++) {
        if (order.compare(keys.get(i - 1), keys.get(i)) >= 0) {
          String key = Drawing.printable(keys.get(i));
          throw ORDER.violation("at key " + key + " in\n" + shape.drawAround(shape.nodeOf(i)));
        }
      }
    }

    /** A search enters each level at a taller node, which is one of the four. */
    private void atMostFour() {
      int[] visited = new int[defined.size()];
      for (int u = 0; u < visited.length; u++) {
        int v = defined.predecessor(u);
        int earlier =
            v != Definitions.HEAD && defined.height(v) == defined.height(u) ? visited[v] : 1;
        visited[u] = earlier + (defined.descends(u) ? 0 : 1);
      }
      eachIndexed(AT_MOST_FOUR, u -> visited[u] <= 4);
    }

    /** Less its d descending nodes, a path is one entry to each level and its other steps right. */
    private void pathLength() {
      int[] steps = new int[defined.size()];
      for (int u = 0; u < steps.length; u++) {
        int v = defined.predecessor(u);
        steps[u] = (v == Definitions.HEAD ? 0 : steps[v]) + (defined.descends(u) ? 0 : 1);
      }
      eachIndexed(
          PATH_LENGTH, u -> 2 * (defined.levelsVisited(u) + steps[u]) <= 8 * defined.levelBound(u));
    }

    private void overall(Invariants invariant, boolean holds) {
      if (!holds) {
        throw invariant.violation("in\n" + shape);
      }
    }

    private void eachNode(Invariants invariant, Predicate<Column<K>> holds) {
      for (Column<K> node : shape.nodes()) {
        if (!holds.test(node)) {
          throw brokenAt(invariant, node);
        }
      }
    }

    private void eachIndexed(Invariants invariant, IntPredicate holds) {
      for (int u = 0; u < defined.size(); u++) {
        if (!holds.test(u)) {
          throw brokenAt(invariant, defined.node(u));
        }
      }
    }

    private Violation brokenAt(Invariants invariant, Column<K> node) {
      String drawing = shape.drawAround(shape.nodes().indexOf(node));
      return invariant.violation("at node " + Drawing.label(node) + " in\n" + drawing);
    }
  }
}
