package org.splaylist.specs.lockstep;

import java.util.ArrayDeque;
import java.util.Deque;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Flips;

/** Records the map's coin flips and plays them to the model, which must ask the same questions. */
final class Tape {
  private enum Question {
    HIT,
    TABLE_HIT,
    SIDE
  }

  private record Flip(Question question, boolean answer) {}

  @FunctionalInterface
  private interface Answers extends Flips {
    boolean answer(Question question);

    @Override
    default boolean samplesHit() {
      return answer(Question.HIT);
    }

    @Override
    default boolean samplesTableHit() {
      return answer(Question.TABLE_HIT);
    }

    @Override
    default boolean picksGreater() {
      return answer(Question.SIDE);
    }
  }

  private final Deque<Flip> flips = new ArrayDeque<>();

  Flips recording(Flips coin) {
    return (Answers)
        question -> {
          boolean answer =
              switch (question) {
                case HIT -> coin.samplesHit();
                case TABLE_HIT -> coin.samplesTableHit();
                case SIDE -> coin.picksGreater();
              };
          flips.add(new Flip(question, answer));
          return answer;
        };
  }

  Flips playing() {
    return (Answers)
        question -> {
          Flip flip = flips.poll();
          if (flip == null || flip.question != question) {
            String made = flip == null ? "none" : "one for " + flip.question;
            throw new Violation(
                "SAME_FLIPS", "the model flips a coin for " + question + ", and the map " + made);
          }
          return flip.answer;
        };
  }

  /** Returns whether the table answered the map, which shows in the question that it asked. */
  boolean showsTableAnswer() {
    return !flips.isEmpty() && flips.element().question == Question.TABLE_HIT;
  }

  void requirePlayed() {
    if (!flips.isEmpty()) {
      throw new Violation(
          "SAME_FLIPS", "only the map flips a coin for " + flips.element().question);
    }
  }

  void erase() {
    flips.clear();
  }
}
