package org.splaylist.specs.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.LongToIntFunction;
import org.splaylist.specs.invariants.Shape;

/**
 * The paper's rebuild: the key in the middle of a segment's hits gets a height, and the keys on
 * each side of it are built in the same way. The two variants differ in how they find that key.
 */
public enum PaperRebuild {
  /** Scans for the first key with less than half of the hits after it: O(n log M) in all. */
  BY_SCAN,

  /** Looks up the middle cell of an array that has each key once for each hit: O(M) in all. */
  BY_ARRAY;

  /** Returns the faster variant. */
  public static PaperRebuild suiting(int keys, long hits) {
    return hits > (long) keys * Shape.heightFor(hits) ? BY_SCAN : BY_ARRAY;
  }

  /** Gives each segment the lowest height whose ascent threshold is at least its hits. */
  public <K> Shape<K> build(List<K> keys, int[] hits) {
    long m = Arrays.stream(hits).asLongStream().sum();
    return build(keys, hits, segmentHits -> lowestHeight(segmentHits, m));
  }

  /** Takes a segment's height from its hits by another rule, such as the paper's own. */
  public <K> Shape<K> build(List<K> keys, int[] hits, LongToIntFunction heightOfSegment) {
    int[] before = new int[hits.length + 1];
    for (int i = 0; i < hits.length; i++) {
      before[i + 1] = Math.addExact(before[i], hits[i]);
    }
    int[] heights = new int[hits.length];
    IntBinaryOperator middle = this == BY_SCAN ? scan(before) : lookUp(before);
    new Segments(before, middle, heightOfSegment, heights).build(0, hits.length);
    return Shape.of(keys, heights, hits);
  }

  private static int lowestHeight(long segmentHits, long m) {
    int height = 0;
    while (segmentHits << (Shape.heightFor(m) - height - 1) > m) {
      height++;
    }
    return height;
  }

  private static IntBinaryOperator scan(int[] before) {
    return (from, to) -> {
      int split = from;
      while (2L * (before[to] - before[split + 1]) >= before[to] - before[from]) {
        split++;
      }
      return split;
    };
  }

  private static IntBinaryOperator lookUp(int[] before) {
    int[] cells = new int[before[before.length - 1]];
    for (int key = 0; key + 1 < before.length; key++) {
      Arrays.fill(cells, before[key], before[key + 1], key);
    }
    return (from, to) -> cells[before[from] + (before[to] - before[from] - 1) / 2];
  }

  @SuppressWarnings("ArrayRecordComponent") // Only the arguments that a recursion shares.
  private record Segments(
      int[] before, IntBinaryOperator middle, LongToIntFunction rule, int[] heights) {
    void build(int from, int to) {
      if (from < to) {
        int split = middle.applyAsInt(from, to);
        heights[split] = rule.applyAsInt(before[to] - before[from]);
        build(from, split);
        build(split + 1, to);
      }
    }
  }
}
