package org.splaylist.specs.invariants;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An immutable picture of a splay-list, with the numbers that the list stores, right or wrong. In
 * the paper's list the head has no keys, and each node has one.
 *
 * @param headKeys the keys in the head's leaf
 * @param nodes the nodes after the head, in order. A dead one follows any that have yet to join
 * @param m the hits that set the thresholds. It is at least {@code liveHits}
 * @param liveHits the stored total of the nodes' hits
 * @param height the paper's {@code k}, the height of the head
 */
public record Shape<K>(List<K> headKeys, List<Column<K>> nodes, long m, long liveHits, int height) {
  /** The height of a node that is only in the list. It has no hits. */
  public static final int NOT_INDEXED = -1;

  /**
   * One node.
   *
   * @param keys those in its leaf, its own first; or none if it is dead, and so only in the index.
   *     A frozen leaf lacks the keys that a batch has removed, and so may be empty too
   * @param frozen whether its merge has begun and is not over
   * @param potential the stored sum: the hits from this node up to the next taller one
   */
  public record Column<K>(List<K> keys, boolean frozen, int height, long hits, long potential) {
    public Column {
      keys = List.copyOf(keys);
    }

    /** Makes a node that has only its own key. */
    public Column(K key, int height, long hits, long potential) {
      this(List.of(key), false, height, hits, potential);
    }

    public K key() {
      return keys.get(0);
    }

    public boolean isIndexed() {
      return height != NOT_INDEXED;
    }

    public boolean isDead() {
      return keys.isEmpty() && !frozen;
    }
  }

  public Shape {
    headKeys = List.copyOf(headKeys);
    nodes = List.copyOf(nodes);
  }

  public static <K> Shape<K> empty() {
    return new Shape<>(List.of(), List.of(), 0, 0, heightFor(0));
  }

  /** Returns the height of a list with {@code m} hits: max(1, floor(log2 m)). */
  public static int heightFor(long m) {
    int height = 1;
    while (m >> (height + 1) > 0) {
      height++;
    }
    return height;
  }

  /** Returns a shape with a node for each key, whose {@code m} is the total of its hits. */
  public static <K> Shape<K> of(List<K> keys, int[] heights, int[] hits) {
    return of(keys, heights, hits, total(hits));
  }

  /** Returns a shape with a node for each key. */
  public static <K> Shape<K> of(List<K> keys, int[] heights, int[] hits, long m) {
    List<List<K>> leaves = new ArrayList<>();
    leaves.add(List.of());
    keys.forEach(key -> leaves.add(List.of(key)));
    return ofLeaves(leaves, heights, hits, m);
  }

  /** Returns a shape of leaves whose {@code m} is the total of its hits. */
  public static <K> Shape<K> ofLeaves(List<List<K>> leaves, int[] heights, int[] hits) {
    return ofLeaves(leaves, heights, hits, total(hits));
  }

  /**
   * Returns a shape whose sums are right.
   *
   * @param leaves the head's, and then one for each height. An empty one there is a dead node
   */
  public static <K> Shape<K> ofLeaves(List<List<K>> leaves, int[] heights, int[] hits, long m) {
    if (heights.length != leaves.size() - 1 || hits.length != heights.length) {
      throw new IllegalArgumentException("each node needs one height and one count of hits");
    }
    List<Column<K>> nodes = new ArrayList<>();
    for (int i = 0; i < heights.length; i++) {
      nodes.add(new Column<>(leaves.get(i + 1), false, heights[i], hits[i], 0));
    }
    return withRightSums(leaves.get(0), nodes, m);
  }

  private static long total(int[] hits) {
    return Arrays.stream(hits).asLongStream().sum();
  }

  /** Returns a shape with these leaves, heights and hits, and the sums that follow from them. */
  public static <K> Shape<K> withRightSums(List<K> headKeys, List<Column<K>> nodes, long m) {
    Definitions<K> defined = new Definitions<>(new Shape<>(headKeys, nodes, m, 0, heightFor(m)));
    List<Column<K>> summed = new ArrayList<>(nodes.size());
    int position = 0;
    for (Column<K> node : nodes) {
      long potential = node.isIndexed() ? defined.potential(position++) : 0;
      summed.add(new Column<>(node.keys, node.frozen, node.height, node.hits, potential));
    }
    return new Shape<>(headKeys, summed, m, defined.totalHits(), heightFor(m));
  }

  /** Returns this shape with the node whose own key this is frozen. */
  public Shape<K> withFrozen(K key) {
    List<Column<K>> changed = new ArrayList<>(nodes);
    changed.replaceAll(
        node ->
            node.keys.indexOf(key) == 0
                ? new Column<>(node.keys, true, node.height, node.hits, node.potential)
                : node);
    return new Shape<>(headKeys, changed, m, liveHits, height);
  }

  /** Returns the key of every entry. */
  public List<K> keys() {
    List<K> keys = new ArrayList<>(headKeys);
    nodes.forEach(node -> keys.addAll(node.keys));
    return keys;
  }

  /** Returns the position of the node that has the entry at this position, or -1 for the head. */
  public int nodeOf(int entry) {
    int node = -1;
    for (int end = headKeys.size(); end <= entry && node + 1 < nodes.size(); ) {
      end += nodes.get(++node).keys.size();
    }
    return node;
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
