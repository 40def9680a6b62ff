package org.splaylist.internal.index;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The balanced rebuild, for bulk loads: it indexes every node with one hit, in linear time.
 * Afterwards no node ascends or descends.
 */
public final class Rebuild {
  private Rebuild() {}

  /** Fills an empty index that no other thread can see yet. */
  public static void run(Index index, List<? extends Tower> sorted) {
    int hits = sorted.size();
    index.potential = hits;
    index.peakHits = hits;
    index.addNodes(hits);
    index.right = segment(sorted, 0, hits, index);
  }

  /** Builds the nodes from {@code from} up to {@code to}, and returns the leftmost tallest. */
  private static @Nullable Tower segment(
      List<? extends Tower> sorted, int from, int to, Tower owner) {
    if (from == to) {
      return null;
    }
    int floorDepth = Index.heightFor(sorted.size());
    int depth = floorDepth;
    while (Index.ascentThreshold(sorted.size(), depth) < to - from) {
      depth--;
    }
    // At height 0 there is no level under the middle node, so the segment is a plain run.
    int split = depth == floorDepth ? from : from + (to - from - 1) / 2;
    Tower node = sorted.get(split);
    node.potential = to - split;
    node.depth = (byte) depth;
    node.owner = owner;
    node.down = segment(sorted, from, split, owner);
    node.right = segment(sorted, split + 1, to, node);
    return node;
  }
}
