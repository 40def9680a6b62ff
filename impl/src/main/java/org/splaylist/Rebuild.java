package org.splaylist;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The balanced rebuild, for bulk loads: it indexes every entry with one hit, in linear time and
 * with no comparison. Afterwards no node ascends or descends.
 */
final class Rebuild {
  private Rebuild() {}

  /** Fills an empty index that no other thread can see yet. */
  static <K, V> void run(Index<K, V> index, List<Node<K, V>> sorted) {
    int hits = sorted.size();
    index.liveHits = hits;
    index.peakHits = hits;
    index.addKeys(hits);
    index.head.setRightRelease(segment(sorted, 0, hits, hits));
  }

  /** Builds the entries from {@code from} up to {@code to}, and returns the leftmost tallest. */
  private static <K, V> @Nullable Node<K, V> segment(
      List<Node<K, V>> sorted, int from, int to, int peakHits) {
    if (from == to) {
      return null;
    }
    int floorDepth = Index.height(peakHits);
    int depth = floorDepth;
    while (Index.ascentThreshold(peakHits, depth) < to - from) {
      depth--;
    }
    // At height 0 there is no level under the middle key, so the segment is a plain run.
    int split = depth == floorDepth ? from : from + (to - from - 1) / 2;
    Node<K, V> node = sorted.get(split);
    node.lockTower();
    node.potential = to - split;
    node.setDepthHoldingTower(depth);
    node.unlockTower();
    node.setDownRelease(segment(sorted, from, split, peakHits));
    node.setRightRelease(segment(sorted, split + 1, to, peakHits));
    return node;
  }
}
