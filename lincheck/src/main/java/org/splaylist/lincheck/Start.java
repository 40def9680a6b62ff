package org.splaylist.lincheck;

import java.util.List;
import java.util.function.IntFunction;
import org.splaylist.Probe;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Flips;
import org.splaylist.specs.model.Thresholds;

/**
 * Where a race starts. Each shape but the first has the keys 2, 4, 6, 8 and 10 with the value 7,
 * and is one operation away from the longest relink of its kind. The odd keys are free for inserts.
 */
public enum Start {
  EMPTY(new int[] {}, new int[] {}),

  /** A hit on 6 raises it to the level of 10, which moves into its tower above 8. */
  PROMOTION(new int[] {0, 1, 0, 0, 1}, new int[] {1, 1, 1, 2, 1}),

  /**
   * A hit on 10 lowers 6: its neighbour 8 takes its place, and it joins the run of 2 and 4. It
   * still does after one more hit in that run, so a second pass can be there.
   */
  DEMOTION(new int[] {1, 1, 2, 2, 1}, new int[] {1, 1, 1, 4, 2}),

  /** Removing 4 raises 6 from the foot of its tower, where 6 leaves 8 behind. */
  INHERITANCE(new int[] {0, 1, 0, 0, 1}, new int[] {1, 1, 1, 1, 1}),

  /** Removing 4 raises 8, the only member of its tower. 6 and 10 are not in the index. */
  SPARSE(new int[] {0, 1, -1, 0, -1}, new int[] {1, 2, 0, 1, 0}),

  /** Any hit is the eighth, and adds a level. One on 4 also lowers 2 into that level. */
  EXPANSION(new int[] {0, 0, 1, 0, 0}, new int[] {1, 1, 2, 1, 2}),

  /** After any pass the clock hand moves to 4, and halves its hits under three locks. */
  AGEING(new int[] {1, 1, 2, 2, 1}, new int[] {1, 3, 2, 3, 2});

  /** The value that every key starts with. */
  public static final int VALUE = 7;

  @SuppressWarnings("ImmutableEnumChecker") // A shape of integers is immutable.
  private final Shape<Integer> shape;

  Start(int[] heights, int[] hits) {
    shape = Shape.of(List.of(2, 4, 6, 8, 10).subList(0, heights.length), heights, hits);
  }

  public Shape<Integer> shape() {
    return shape;
  }

  /** Returns this shape with each key replaced by the one that stands for it. */
  public <K> Shape<K> shape(IntFunction<K> keys) {
    List<Shape.Column<K>> nodes =
        shape.nodes().stream()
            .map(n -> new Shape.Column<>(keys.apply(n.key()), n.height(), n.hits(), n.potential()))
            .toList();
    return new Shape<>(nodes, shape.m(), shape.liveHits(), shape.height());
  }

  /** Makes a map in this shape, with integer keys in their natural order. */
  public Probe<Integer, Integer> build(Flips flips) {
    return build(shape, Config.defaults(), flips);
  }

  /** Makes a map in {@code keyed}, which {@link #shape(IntFunction)} returned. */
  public <K> Probe<K, Integer> build(Shape<K> keyed, Config<K> config, Flips flips) {
    Thresholds limits = this == AGEING ? Thresholds.DEFAULT.withHitsPerKey(2) : Thresholds.DEFAULT;
    Probe<K, Integer> probe = Probe.create(config.withThresholds(limits), flips);
    probe.setUp(keyed, key -> VALUE);
    if (this == AGEING) {
      probe.setHand(keyed.nodes().get(0).key());
    }
    return probe;
  }
}
