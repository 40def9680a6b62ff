package org.splaylist.lincheck;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Thresholds;

/**
 * Where a race starts: a few even keys, one operation on {@link #FOCUS} or beside it away from a
 * structural step. The odd keys are free for inserts.
 *
 * <p>Bars separate the leaves, of which the first is the head's. Each other has a height and hits.
 */
public enum Start {
  // No access is sampled. A run then has few steps, so the model checker gets further.

  /** The first insert makes a node, and the index. */
  EMPTY(1, "", "", ""),

  /** The head's leaf is full, and there is no index yet. */
  ONE_LEAF(3, "8 10", "", ""),

  /** Removing 10 retires the index. */
  ONE_NODE(1, "| 10", "0", "1"),

  /** 10 ends a full leaf. */
  FULL_LEAVES(2, "6 | 8 10 | 12 14", "0 0", "1 1"),

  /** 10 is a node's own key, and no leaf is full. */
  ROOMY(3, "6 | 8 | 10 | 12", "0 0 0", "1 1 1"),

  /** A thread that then stalled has frozen 10. */
  FROZEN(3, "6 | 8 | 10 12 | 14", "0 0 0", "1 1 1"),

  /** 10 and 12 have yet to join the index. */
  UNJOINED(1, "| 8 | 10 | 12", "0 -1 -1", "1 0 0"),

  /** A stalled thread holds the lock of 8, so no node after it can join, and 10 cannot leave. */
  LOCKED(1, "| 8 | 10 | 12", "0 0 0", "1 1 1"),

  /** The table leads to 10, a node's own key, and to 12 after it. */
  TABLE_OWN(3, "6 | 8 | 10 12", "0 0", "1 1"),

  /** The table leads to 10 and 12, which a split moves or an insert shifts. */
  TABLE_INNER(3, "6 | 8 10 12", "0", "1"),

  /** 10 and 14 are recent entries, in a leaf of the size that users get. */
  RECENT(31, "6 | 8 10 12 14 16 18 20 22 24 26 28 30 32 34 36 38 40 42 44 | 46", "0 0", "1 1"),
  /** Removing 10 raises 12 from the foot of its tower, where 12 leaves 14 behind. */
  INHERITANCE(1, "| 8 | 10 | 12 | 14 | 16", "0 1 0 0 1", "1 1 1 1 1"),

  // From here on, every access is sampled.

  /** A hit on 10 gives it a node. */
  HOT(3, "6 | 8 10 12", "0", "1"),

  /** There are too many nodes, and the hand is before 10, so any hit merges that. */
  CROWDED(3, "6 | 8 | 10 | 12", "0 0 0", "1 1 1"),

  /** A hit on 10 raises it to the level of 14, which moves into its tower above 12. */
  PROMOTION(1, "| 6 | 8 | 10 | 12 | 14", "0 1 0 0 1", "1 1 1 2 1"),

  /** A hit on 10 lowers 6: its neighbour 8 takes its place, and it joins the run of 2 and 4. */
  DEMOTION(1, "| 2 | 4 | 6 | 8 | 10", "1 1 2 2 1", "1 1 1 4 2"),

  /** Any hit is the eighth, and adds a level. One on 10 also lowers 8 into that level. */
  EXPANSION(1, "| 8 | 10 | 12 | 14 | 16", "0 0 1 0 0", "1 1 2 1 2"),

  /** After any pass the hand moves to 10, and halves its hits under three locks. */
  AGEING(1, "| 8 | 10 | 12 | 14 | 16", "1 1 2 2 1", "1 3 2 3 2");

  /** The key around which the threads meet. */
  public static final int FOCUS = 10;

  /** The value that every key starts with. */
  public static final int VALUE = 7;

  /** Enough that few keys share a slot, and that no removal costs the map its table. */
  private static final int SPARE_SLOTS = 8;

  private final int capacity;

  @SuppressWarnings("ImmutableEnumChecker") // Nothing changes it, or the shapes in it.
  private final Map<Keys, Shape<Object>> shapes = new EnumMap<>(Keys.class);

  Start(int capacity, String leaves, String heights, String hits) {
    this.capacity = capacity;
    for (Keys keys : Keys.values()) {
      List<List<Object>> keyed =
          Arrays.stream(leaves.split("\\|"))
              .map(leaf -> Arrays.stream(numbers(leaf)).mapToObj(keys::of).toList())
              .toList();
      shapes.put(keys, Shape.ofLeaves(keyed, numbers(heights), numbers(hits)));
    }
  }

  private static int[] numbers(String text) {
    return Arrays.stream(text.split(" "))
        .filter(word -> !word.isEmpty())
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  public Shape<Object> shape(Keys keys) {
    return Objects.requireNonNull(shapes.get(keys));
  }

  boolean changesOnReads() {
    return isSampled() || this == FROZEN || this == UNJOINED;
  }

  private boolean isSampled() {
    return compareTo(HOT) >= 0;
  }

  Probe<Object, Integer> build(Keys keys, WatchedCoin coin) {
    Thresholds limits =
        new Thresholds(
            capacity,
            /* votes= */ this == HOT ? 1 : 3,
            /* entriesPerNode= */ this == CROWDED ? 2 : 1,
            /* handSteps= */ 16,
            /* hitsPerNode= */ this == AGEING ? 2 : 8,
            Thresholds.DEFAULT.maxHits(),
            /* searchSlack= */ 16,
            /* tableSlack= */ -SPARE_SLOTS);
    Probe<Object, Integer> probe = keys.emptyMap(limits, coin);
    probe.setUp(shape(keys), key -> VALUE);
    if (this == FROZEN) {
      probe.freeze(keys.of(FOCUS));
    } else if (this == CROWDED || this == AGEING) {
      probe.setHand(keys.of(FOCUS - 2));
    } else if (this == RECENT) {
      List<Object> recent = List.of(keys.of(FOCUS), keys.of(FOCUS + 4));
      recent.forEach(probe.map()::remove);
      recent.forEach(key -> probe.map().put(key, VALUE));
    } else if (this == TABLE_OWN || this == TABLE_INNER) {
      coin.sampleOneIn(1);
      probe.map().get(keys.of(FOCUS + 2));
      probe.map().get(keys.of(FOCUS));
    }
    coin.sampleOneIn(isSampled() ? 1 : WatchedCoin.NEVER);
    return probe;
  }
}
