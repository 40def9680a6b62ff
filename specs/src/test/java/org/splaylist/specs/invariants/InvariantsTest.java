package org.splaylist.specs.invariants;

import static java.util.Comparator.naturalOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.splaylist.specs.invariants.Shape.Column;

/** Each invariant passes a sound list and is tripped by a corrupted one. */
class InvariantsTest {
  private static final Shape<Integer> SOUND = shape(new int[] {0, 1, 0}, new int[] {1, 2, 1}, 4);

  private static Shape<Integer> shape(int[] heights, int[] hits, long m) {
    return Shape.of(IntStream.rangeClosed(1, hits.length).boxed().toList(), heights, hits, m);
  }

  private static Shape<Integer> flat(int keys, int hitsEach) {
    int[] hits = new int[keys];
    Arrays.fill(hits, hitsEach);
    return shape(new int[keys], hits, (long) keys * hitsEach);
  }

  private static Shape<Integer> withFirst(Column<Integer> node) {
    List<Column<Integer>> nodes = new ArrayList<>(SOUND.nodes());
    nodes.set(0, node);
    return new Shape<>(List.of(), nodes, SOUND.m(), SOUND.liveHits(), SOUND.height());
  }

  private static List<Shape<Integer>> corrupted(Invariants invariant) {
    return switch (invariant) {
      case ORDER ->
          List.of(withFirst(new Column<>(2, 0, 1, 1)), withFirst(new Column<>(9, 0, 1, 1)));
      case CONTAINMENT -> List.of(withFirst(new Column<>(1, -2, 1, 1)));
      case HEIGHT ->
          List.of(
              withFirst(new Column<>(1, 2, 1, 4)),
              new Shape<>(List.of(), SOUND.nodes(), 8, 4, 2),
              new Shape<>(List.of(), SOUND.nodes(), 7, 4, 3));
      case HITS ->
          List.of(
              shape(new int[] {0}, new int[] {0}, 1),
              shape(new int[] {Shape.NOT_INDEXED}, new int[] {1}, 1),
              shape(new int[] {0}, new int[] {3}, 2),
              new Shape<>(List.of(), SOUND.nodes(), 4, 3, 2));
      case SUMS ->
          List.of(withFirst(new Column<>(1, 0, 1, 2)), withFirst(new Column<>(1, -1, 0, 1)));
      case NO_ASCENT -> List.of(shape(new int[] {0, 0, 1}, new int[] {2, 1, 2}, 5));
      case LEVELS_VISITED -> List.of(shape(new int[] {0}, new int[] {3}, 5));
      case AT_MOST_FOUR -> List.of(flat(4, 1));
      case PATH_LENGTH -> List.of(flat(25, 1));
      case NO_DESCENT -> List.of(shape(new int[] {1, 1}, new int[] {1, 3}, 4));
    };
  }

  @ParameterizedTest
  @EnumSource
  void aCorruptedListTripsIt(Invariants invariant) {
    invariant.checkOnly(SOUND, naturalOrder());
    for (Shape<Integer> shape : corrupted(invariant)) {
      Violation violation =
          assertThrows(Violation.class, () -> invariant.checkOnly(shape, naturalOrder()));
      assertEquals(invariant.name(), violation.invariant());
      assertThrows(Violation.class, () -> Invariants.checkRebuilt(shape, naturalOrder()));
    }
  }

  @Test
  void aListJustInsideEachBoundPasses() {
    Invariants.check(shape(new int[] {0, 0, 1}, new int[] {2, 1, 2}, 6), naturalOrder());
    Invariants.check(shape(new int[] {0}, new int[] {2}, 4), naturalOrder());
    Invariants.check(flat(3, 1), naturalOrder());
    Invariants.PATH_LENGTH.checkOnly(flat(24, 1), naturalOrder());
    Invariants.check(corrupted(Invariants.NO_DESCENT).get(0), naturalOrder());
  }

  @Test
  void aViolationNamesTheKeyAndDrawsTheLevels() {
    Shape<Integer> shape = shape(new int[] {0, -1, 0, 1}, new int[] {2, 0, 1, 2}, 5);
    assertEquals(
        """
        NO_ASCENT: it should hold that no node satisfies the ascent condition (Lemma 1); \
        broken at node 1 in
        m = 5, M = 5, k = 2
        height 1   H  -  -  -  4
        height 0   H  1  -  3  4
        nodes      H  1  2  3  4
        hits          2  0  1  2
        potential     3  0  1  2
        leaves     [] [1] [2] [3] [4]\
        """,
        assertThrows(Violation.class, () -> Invariants.check(shape, naturalOrder())).getMessage());
  }

  @Test
  void aLongListIsDrawnInPartAndAKeyAsPlainText() {
    assertTrue(flat(1000, 1).drawAround(500).contains("nodes 489 to 512 of 1000"));
    String drawn = Shape.of(List.of("a\033[2J\nb"), new int[1], new int[] {1}).toString();
    assertTrue(drawn.contains("a?[2J?b"), drawn);
  }
}
