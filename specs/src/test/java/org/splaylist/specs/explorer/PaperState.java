package org.splaylist.specs.explorer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Shape;

/**
 * All that decides what the paper's list of keys from 0 to 4 does next. It packs into a {@code
 * long}.
 *
 * @param marked the keys that the paper's list has logically deleted
 */
record PaperState(Shape<Integer> shape, Set<Integer> marked) {
  static final PaperState EMPTY = new PaperState(Shape.empty(), Set.of());

  static final int MAX_KEYS = 5;
  static final int MAX_M = 63;

  // From the lowest bit: m (6), and for each key its hits (6), height (3), mark (1).
  private static final int KEYS_SHIFT = 6;
  private static final int KEY_BITS = 10;
  private static final int HEIGHT_SHIFT = 6;
  private static final long MARK = 1 << 9;

  /** Leaves 0 for an absent key. */
  private static final int HEIGHT_OFFSET = 1;

  long pack() {
    if (shape.m() > MAX_M) {
      throw new IllegalStateException("m is too great to pack: " + shape.m());
    }
    long bits = shape.m();
    for (Shape.Column<Integer> node : shape.nodes()) {
      long field = node.hits() | ((long) (node.height() + HEIGHT_OFFSET) << HEIGHT_SHIFT);
      field |= marked.contains(node.key()) ? MARK : 0;
      bits |= field << (KEYS_SHIFT + KEY_BITS * node.key());
    }
    return bits;
  }

  static int m(long bits) {
    return (int) (bits & MAX_M);
  }

  /** Sums are not packed: a state is kept only once its stored sums have been found right. */
  static PaperState unpack(long bits) {
    List<Shape.Column<Integer>> nodes = new ArrayList<>();
    Set<Integer> marked = new HashSet<>();
    for (int key = 0; key < MAX_KEYS; key++) {
      long field = bits >>> (KEYS_SHIFT + KEY_BITS * key);
      int height = (int) ((field >>> HEIGHT_SHIFT) & 7);
      if (height != 0) {
        nodes.add(new Shape.Column<>(key, height - HEIGHT_OFFSET, field & MAX_M, 0));
      }
      if ((field & MARK) != 0) {
        marked.add(key);
      }
    }
    return new PaperState(Shape.withRightSums(List.of(), nodes, m(bits)), marked);
  }

  Shape.@Nullable Column<Integer> node(int key) {
    for (Shape.Column<Integer> node : shape.nodes()) {
      if (node.key() == key) {
        return node;
      }
    }
    return null;
  }
}
