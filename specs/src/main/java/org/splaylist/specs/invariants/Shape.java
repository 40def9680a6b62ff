package org.splaylist.specs.invariants;

import java.util.ArrayList;
import java.util.List;

/**
 * An immutable picture of a splay-list, with the numbers that the list stores, right or wrong.
 *
 * @param nodes every entry, in the order of the bottom list
 * @param m the hits that set the thresholds. It never falls, and is at least {@code liveHits}
 * @param liveHits the stored total of the nodes' hits
 * @param height the paper's {@code k}, the height of the head
 */
public record Shape<K>(List<Column<K>> nodes, long m, long liveHits, int height) {
  /** The height of an entry that is only in the bottom list. It has no hits. */
  public static final int NOT_INDEXED = -1;

  /**
   * One entry.
   *
   * @param potential the stored sum: the hits from this node up to the next taller one
   */
  public record Column<K>(K key, int height, long hits, long potential) {
    public boolean isIndexed() {
      return height != NOT_INDEXED;
    }
  }

  public Shape {
    nodes = List.copyOf(nodes);
  }

  public static <K> Shape<K> empty() {
    return new Shape<>(List.of(), 0, 0, heightFor(0));
  }

  /** Returns the height of a list with {@code m} hits: max(1, floor(log2 m)). */
  public static int heightFor(long m) {
    int height = 1;
    while (m >> (height + 1) > 0) {
      height++;
    }
    return height;
  }

  /** Returns a shape whose sums are right, and whose {@code m} is the total of its hits. */
  public static <K> Shape<K> of(List<K> keys, int[] heights, int[] hits) {
    long m = 0;
    for (int count : hits) {
      m += count;
    }
    return of(keys, heights, hits, m);
  }

  /** Returns a shape whose sums are right. */
  public static <K> Shape<K> of(List<K> keys, int[] heights, int[] hits, long m) {
    if (heights.length != keys.size() || hits.length != keys.size()) {
      throw new IllegalArgumentException("each key needs one height and one count of hits");
    }
    List<Column<K>> nodes = new ArrayList<>();
    for (int i = 0; i < heights.length; i++) {
      nodes.add(new Column<>(keys.get(i), heights[i], hits[i], 0));
    }
    return withRightSums(nodes, m);
  }

  /** Returns a shape with these keys, heights and hits, and the sums that follow from them. */
  public static <K> Shape<K> withRightSums(List<Column<K>> nodes, long m) {
    Definitions<K> defined = new Definitions<>(new Shape<>(nodes, m, 0, heightFor(m)));
    List<Column<K>> summed = new ArrayList<>(nodes.size());
    int position = 0;
    for (Column<K> node : nodes) {
      long potential = node.isIndexed() ? defined.potential(position++) : 0;
      summed.add(new Column<>(node.key(), node.height(), node.hits(), potential));
    }
    return new Shape<>(summed, m, defined.totalHits(), heightFor(m));
  }

  public List<K> keys() {
    return nodes.stream().map(Column::key).toList();
  }

  public List<Integer> heights() {
    return nodes.stream().map(Column::height).toList();
  }

  public List<Long> hits() {
    return nodes.stream().map(Column::hits).toList();
  }

  /** Draws the list as levels: all of a short one, and of a long one the part around a node. */
  public String drawAround(int position) {
    return Drawing.of(this, position);
  }

  /** Draws the list as levels. */
  @Override
  public String toString() {
    return drawAround(0);
  }
}
