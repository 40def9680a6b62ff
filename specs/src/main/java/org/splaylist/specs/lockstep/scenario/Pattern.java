package org.splaylist.specs.lockstep.scenario;

import java.util.List;
import java.util.stream.IntStream;
import org.splaylist.specs.lockstep.Op.Kind;

/** Bends a sequence of uniformly random steps into the kind that strains a splay-list. */
public enum Pattern {
  UNIFORM,
  /** Most steps go to a few keys. */
  SKEWED,
  /** Most steps are lookups of a few keys, which change every 40 steps. */
  SHIFTING,
  /** Inserts come in ascending order. */
  ASCENDING,
  /** Inserts come in descending order. */
  DESCENDING,
  /** As skewed, and hot keys are removed and put back again and again. */
  CHURNING;

  private static final int PHASE = 40;

  /** Returns the steps, whose keys are below {@code keys}, in this pattern. */
  public List<ScenarioStep> bend(List<ScenarioStep> steps, int keys) {
    return IntStream.range(0, steps.size()).mapToObj(i -> bend(steps.get(i), i, keys)).toList();
  }

  private ScenarioStep bend(ScenarioStep step, int position, int keys) {
    Kind kind = step.kind();
    int rising = position / 2 % keys;
    return switch (this) {
      case UNIFORM -> step;
      case SKEWED -> skewed(step, kind, keys / 2, keys);
      case SHIFTING ->
          skewed(step, position % 4 == 0 ? kind : Kind.GET, position / PHASE * 7, keys);
      case ASCENDING -> position % 2 == 0 ? step.with(Kind.PUT, rising) : step;
      case DESCENDING -> position % 2 == 0 ? step.with(Kind.PUT, keys - 1 - rising) : step;
      case CHURNING ->
          skewed(
              step, position % 8 == 0 ? Kind.REMOVE : position % 8 == 1 ? Kind.PUT : kind, 1, keys);
    };
  }

  /** Raises the key, as a fraction, to the fourth power. Inserts stay spread out. */
  private static ScenarioStep skewed(ScenarioStep step, Kind kind, int hottest, int keys) {
    int rank = (int) (Math.pow((double) step.key() / keys, 4) * keys);
    return step.kind() == Kind.PUT ? step : step.with(kind, (hottest + rank) % keys);
  }
}
