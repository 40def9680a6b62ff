package org.splaylist.specs.spin;

import java.util.ArrayList;
import java.util.List;

/** A scenario is a start shape of {@code splaylist.pml}, and an operation for each thread. */
final class SpinScenarios {
  /** Small enough for every build, and together they reach every witness. */
  static final List<String> VERIFY =
      List.of(
          "rising hit hit hit",
          "deep hit remove seek",
          "sinking hit hit seek",
          "sinking hit remove age",
          "faded hit hit hit",
          "deep hit hit hit",
          "sparse hit remove seek",
          "holes hit put remove",
          "holes put remove seek",
          "holes put poll poll",
          "holes remove hand compare");

  private static final List<String> INDEX_SHAPES =
      List.of("rising", "sinking", "faded", "deep", "sparse");

  private static final List<String> INDEX_THREADS =
      List.of(
          "hit hit hit",
          "hit hit seek",
          "hit hit age",
          "hit hit remove",
          "hit remove seek",
          "hit remove age",
          "hit put remove",
          "hit remove remove");

  private static final List<String> LIST_SHAPES = List.of("sparse", "holes", "empty");

  private static final List<String> LIST_THREADS =
      List.of(
          "put remove seek",
          "put remove higher",
          "put put seek",
          "put put remove",
          "put put poll",
          "put poll poll",
          "put remove compare",
          "remove remove seek",
          "remove remove hand");

  private SpinScenarios() {}

  /** Returns what the night adds. */
  static List<String> nightly() {
    List<String> all = new ArrayList<>(product(INDEX_SHAPES, INDEX_THREADS));
    all.addAll(product(LIST_SHAPES, LIST_THREADS));
    all.removeAll(VERIFY);
    all.removeIf(scenario -> scenario.startsWith("empty") && !scenario.contains("put"));
    return all;
  }

  private static List<String> product(List<String> shapes, List<String> threads) {
    return shapes.stream().flatMap(shape -> threads.stream().map(t -> shape + " " + t)).toList();
  }
}
