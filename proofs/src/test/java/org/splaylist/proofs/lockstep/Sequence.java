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

  private static final int MOST_HITS = 64;

  static Sequence random(long seed, int length) {
    Dice dice = new Dice(seed);
    return new Sequence(dice.shape(), dice.steps(length));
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
    Shape<Integer> shape() {
      List<Integer> present = new ArrayList<>();
      for (int left = random.nextDouble() < 0.5 ? 0 : 2 * keys; left > 0; left--) {
        present.add(anyKey());
      }
      List<Integer> sorted = present.stream().distinct().sorted().toList();
      int[] hits =
          sorted.stream().mapToInt(key -> (int) Math.pow(MOST_HITS, random.nextDouble())).toArray();
      return PaperRebuild.BY_SCAN.build(sorted, hits);
    }

    /** Each phase has its own hot key and its own mix, so that nodes both rise and sink. */
    List<Step> steps(int length) {
      List<Verb> verbs = List.of(Verb.values());
      List<Step> steps = new ArrayList<>();
      while (steps.size() < length) {
        int hot = anyKey();
        double shareHot = random.nextDouble();
        double shareOfOtherVerbs = Math.pow(random.nextDouble(), 2);
        for (int left = 1 + random.nextInt(length / 4); left > 0; left--) {
          boolean other = random.nextDouble() < shareOfOtherVerbs;
          Verb verb = verbs.get(other ? 1 + random.nextInt(2) : 0);
          int key = random.nextDouble() < shareHot ? hot : anyKey();
          steps.add(new Step(verb, key));
        }
      }
      return List.copyOf(steps.subList(0, length));
    }
  }
}
