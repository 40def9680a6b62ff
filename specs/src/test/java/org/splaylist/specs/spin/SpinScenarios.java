package org.splaylist.specs.spin;

import java.util.ArrayList;
import java.util.List;

/**
 * A scenario is a start shape of {@code splaylist.pml}, and an operation for each of three threads.
 * A fourth operation is run by a thread that has finished its first.
 */
final class SpinScenarios {
  /** Small enough for every build, and together they reach every witness. */
  static final List<String> VERIFY =
      List.of(
          "rising hit hit hit",
          "sinking hit hit hit",
          "faded hit hit hit",
          "sinking hit join withdraw",
          "sinking hit hit search",
          "deep hit withdraw search",
          "faded hit withdraw age",
          "deep withdraw withdraw age",
          "gapped hit join withdraw",
          "single join withdraw withdraw",
          "single hit join withdraw",
          "bare join join withdraw");

  private static final List<String> SHAPES =
      List.of("rising", "sinking", "faded", "deep", "gapped", "level", "sparse", "single", "bare");

  private static final List<String> THREADS =
      List.of(
          "hit hit hit",
          "hit hit join",
          "hit hit withdraw",
          "hit hit age",
          "hit hit search",
          "hit join withdraw",
          "hit withdraw withdraw",
          "hit withdraw age",
          "hit withdraw search",
          "join join join",
          "join join withdraw",
          "join withdraw withdraw",
          "join withdraw search",
          "withdraw withdraw withdraw");

  /** A fourth operation costs ten times the states or more, so only these have one. */
  private static final List<String> FOUR_OPERATIONS =
      List.of(
          "rising hit hit withdraw withdraw",
          "deep hit withdraw withdraw withdraw",
          "single join withdraw withdraw withdraw");

  private SpinScenarios() {}

  /** Returns what the night adds. */
  static List<String> nightly() {
    List<String> all = new ArrayList<>(FOUR_OPERATIONS);
    SHAPES.forEach(shape -> THREADS.forEach(threads -> all.add(shape + " " + threads)));
    all.removeAll(VERIFY);
    return all;
  }
}
