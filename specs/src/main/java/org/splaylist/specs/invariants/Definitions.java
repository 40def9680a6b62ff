package org.splaylist.specs.invariants;

import java.util.ArrayList;
import java.util.List;
import org.splaylist.specs.invariants.Shape.Column;

/**
 * The paper's quantities, worked out from heights and hits alone, in linear time. A node is named
 * by its position among the indexed nodes.
 */
public final class Definitions<K> {
  /** The position of the head. */
  public static final int HEAD = -1;

  private final Shape<K> shape;
  private final List<Column<K>> indexed;
  private final long[] hitsBefore;
  private final int[] predecessor;
  private final int[] successor;
  private final int[] nextTaller;

  public Definitions(Shape<K> shape) {
    this.shape = shape;
    this.indexed = new ArrayList<>(shape.nodes());
    indexed.removeIf(node -> !node.isIndexed());
    int size = indexed.size();
    hitsBefore = new long[size + 1];
    predecessor = new int[size];
    successor = new int[size];
    nextTaller = new int[size];
    for (int u = 0; u < size; u++) {
      hitsBefore[u + 1] = hitsBefore[u] + node(u).hits();
      int v = u - 1;
      while (v != HEAD && height(v) < height(u)) {
        v = predecessor[v];
      }
      predecessor[u] = v;
    }
    for (int u = size - 1; u >= 0; u--) {
      int w = u + 1;
      while (w < size && height(w) < height(u)) {
        w = nextTaller[w];
      }
      successor[u] = w;
      nextTaller[u] = w < size && height(w) == height(u) ? nextTaller[w] : w;
    }
  }

  /** Returns the number of indexed nodes. */
  public int size() {
    return indexed.size();
  }

  public Column<K> node(int u) {
    return indexed.get(u);
  }

  public int height(int u) {
    return u == HEAD ? shape.height() : node(u).height();
  }

  public long totalHits() {
    return hitsBefore[size()];
  }

  /** Returns the node before {@code u} on its own top level, from which a search steps to it. */
  public int predecessor(int u) {
    return predecessor[u];
  }

  /** Returns the ascent potential: the hits from {@code u} up to the next taller node. */
  public long potential(int u) {
    return hitsBefore[nextTaller[u]] - hitsBefore[u];
  }

  /** Returns the hits of the subtrees of {@code u} and its predecessor. The head has one hit. */
  public long pairHits(int u) {
    int v = predecessor[u];
    return hitsBefore[successor[u]] - (v == HEAD ? -1 : hitsBefore[v]);
  }

  /** The ascent condition: potential &gt; m / 2^(k - h - 1). */
  public boolean ascends(int u) {
    return potential(u) << (shape.height() - height(u) - 1) > shape.m();
  }

  /** The descent condition: pair &le; m / 2^(k - h). */
  public boolean descends(int u) {
    return pairHits(u) << (shape.height() - height(u)) <= shape.m();
  }

  /** Returns the levels that a search for {@code u} visits, counted as Lemma 2 counts them. */
  public int levelsVisited(int u) {
    return shape.height() + 2 - height(u);
  }

  /** Returns the paper's {@code y} for a node: 3 + log2(m / hits). */
  public double levelBound(int u) {
    return levelBound(shape.m(), node(u).hits());
  }

  /** Returns 3 + log2(m / hits), exactly where that is an integer. */
  public static double levelBound(long m, long hits) {
    double ratio = (double) m / (double) hits;
    int exponent = Math.getExponent(ratio);
    return 3 + exponent + Math.log(Math.scalb(ratio, -exponent)) / Math.log(2);
  }
}
