package org.splaylist.specs.lockstep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.splaylist.specs.invariants.Violation;

/** Cuts a failing sequence of steps down until no one step can be left out. */
public final class Shrinking {
  private Shrinking() {}

  /**
   * Returns the result of running the steps. If that throws a {@link Violation}, throws the one of
   * the shortest sequence found.
   *
   * @param origin the seed, and the command that runs this again
   */
  public static <S, R> R runOrShrink(List<S> steps, Function<List<S>, R> run, String origin) {
    try {
      return run.apply(steps);
    } catch (Violation failure) {
      throw new Violation(shrink(steps, run, failure), origin);
    }
  }

  private static <S> Violation shrink(List<S> steps, Function<List<S>, ?> run, Violation first) {
    Violation failure = first;
    List<S> kept = steps;
    int chunk = Math.max(1, kept.size() / 2);
    while (true) {
      int sizeBefore = kept.size();
      for (int end = kept.size(); end > 0; end -= chunk) {
        List<S> fewer = new ArrayList<>(kept);
        fewer.subList(Math.max(0, end - chunk), end).clear();
        try {
          Object unused = run.apply(fewer);
        } catch (Violation again) {
          failure = again;
          kept = fewer;
        }
      }
      if (chunk == 1 && kept.size() == sizeBefore) {
        return failure;
      }
      chunk = Math.max(1, chunk / 2);
    }
  }
}
