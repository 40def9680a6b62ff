package org.splaylist.proofs.lockstep;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.splaylist.proofs.lockstep.Step.Verb;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.PaperRebuild;

/** A shape to start from, and steps. Keys are even, so that a search can also aim at each gap. */
record Sequence(Shape<Integer> start, List<Step> steps) {
  private static final int[] KEY_COUNTS = {2, 4, 8, 16, 32};

  /** The paper's {@code m} is the total of the hits, and it has no locks. */
  static Sequence forPaper(long seed, int length) {
    Dice dice = new Dice(seed);
    return new Sequence(
        dice.shape(64, 0.5),
        dice.steps(length, List.of(Verb.INSERT, Verb.DELETE, Verb.CONTAINS), 0));
  }

  /** Some start with millions of hits, which no sequence is long enough to count. */
  static Sequence forIndex(long seed, int length) {
    Dice dice = new Dice(seed);
    Shape<Integer> shape = dice.shape(dice.random.nextInt(4) == 0 ? 1 << 20 : 16, 0.25);
    List<Verb> verbs = List.of(Verb.HIT, Verb.WITHDRAW, Verb.HALVE);
    return new Sequence(
        cooled(shape, dice.random.nextInt(4)),
        dice.steps(length, verbs, dice.random.nextInt(5) * 0.25));
  }

  /**
   * Doubles {@code m} some times, as a hot key that is gone would have. Whole runs then descend,
   * without which a demotion is hardly ever skipped.
   */
  private static Shape<Integer> cooled(Shape<Integer> shape, int doublings) {
    long m = shape.m() << doublings;
    int added = Shape.heightFor(m) - shape.height();
    int[] heights = shape.heights().stream().mapToInt(height -> height + added).toArray();
    int[] hits = shape.hits().stream().mapToInt(Math::toIntExact).toArray();
    return Shape.of(shape.keys(), heights, hits, m);
  }

  Sequence without(int from, int to) {
    List<Step> kept = new ArrayList<>(steps);
    kept.subList(from, to).clear();
    return new Sequence(start, kept);
  }

  /** Returns the line that has the extracted program load the start into one of its models. */
  String startLine(String model) {
    StringBuilder line = new StringBuilder("start " + model + " " + start.m());
    start.nodes().forEach(n -> line.append(" " + n.key() + " " + n.height() + " " + n.hits()));
    return line.toString();
  }

  private static final class Dice {
    private final Random random;
    private final int keys;

    Dice(long seed) {
      random = new Random(seed);
      keys = KEY_COUNTS[random.nextInt(KEY_COUNTS.length)];
    }

    private int anyKey() {
      return 2 * (random.nextInt(keys) - keys / 2);
    }

    /** A shape that is not empty is rebuilt, and so balanced. */
    Shape<Integer> shape(int mostHits, double shareEmpty) {
      List<Integer> present = new ArrayList<>();
      for (int left = random.nextDouble() < shareEmpty ? 0 : 2 * keys; left > 0; left--) {
        present.add(anyKey());
      }
      List<Integer> sorted = present.stream().distinct().sorted().toList();
      int[] hits =
          sorted.stream().mapToInt(key -> (int) Math.pow(mostHits, random.nextDouble())).toArray();
      return PaperRebuild.BY_SCAN.build(sorted, hits);
    }

    /** Each phase has its own hot key and its own mix, so that nodes both rise and sink. */
    List<Step> steps(int length, List<Verb> verbs, double shareLocked) {
      List<Step> steps = new ArrayList<>();
      while (steps.size() < length) {
        int hot = anyKey();
        int stalled = anyKey();
        double shareHot = random.nextDouble();
        double shareOfOtherVerbs = Math.pow(random.nextDouble(), 2);
        for (int left = 1 + random.nextInt(length / 4); left > 0; left--) {
          boolean other = random.nextDouble() < shareOfOtherVerbs;
          Verb verb = verbs.get(other ? 1 + random.nextInt(2) : 0);
          int key = random.nextDouble() < shareHot ? hot : anyKey();
          steps.add(
              new Step(
                  verb,
                  key,
                  random.nextDouble() < shareLocked ? lock(key, stalled) : Step.NO_LOCK));
        }
      }
      return List.copyOf(steps.subList(0, length));
    }

    /** A lock matters most near the key, or if it is held step after step. */
    private int lock(int key, int stalled) {
      return switch (random.nextInt(8)) {
        case 0 -> Step.HEAD;
        case 1, 2, 3 -> stalled;
        case 4, 5 -> key - 2;
        default -> key + 2 * random.nextInt(-3, 2);
      };
    }
  }
}
