package org.splaylist.specs.spin;

import java.util.ArrayList;
import java.util.List;

/** A scenario is a start shape of {@code splaylist.pml}, and an operation for each thread. */
final class SpinScenarios {
  /** Small enough for every build, and together they reach every witness. */
  static final List<String> VERIFY =
      List.of(
          "rising hit hit hit",
          "faded hit hit hit",
          "sinking hit split evict",
          "deep hit evict get",
          "faded hit evict age",
          "deep evict evict age",
          "deep put remove idle",
          "single put poll idle",
          "sparse put remove idle",
          "sparse hit evict get",
          "overdue hit split evict",
          "frozen hit evict age",
          "single split evict evict",
          "single hit split evict",
          "single put remove idle",
          "single split evict ceiling",
          "flat put remove idle",
          "flat put put idle");

  private static final List<String> INDEX_SHAPES =
      List.of("rising", "sinking", "faded", "deep", "overdue");

  private static final List<String> INDEX_THREADS =
      List.of(
          "hit hit hit",
          "hit hit get",
          "hit hit age",
          "hit hit split",
          "hit hit evict",
          "hit evict get",
          "hit evict age",
          "hit split evict",
          "hit evict evict",
          "split evict evict",
          "put remove idle");

  private static final List<String> LIST_SHAPES = List.of("sparse", "single");

  private static final List<String> LIST_THREADS =
      List.of(
          "hit evict get",
          "hit split evict",
          "split evict evict",
          "split split evict",
          "split evict ceiling",
          "put remove idle",
          "put poll idle",
          "remove remove idle");

  /** These shapes make every thread help or split, so most of their scenarios are too big. */
  private static final List<String> OTHERS =
      List.of(
          "flat put put get",
          "frozen put remove idle",
          "frozen poll ceiling idle",
          "frozen split evict evict",
          "frozen hit evict get");

  private SpinScenarios() {}

  /** Returns what the night adds. */
  static List<String> nightly() {
    List<String> all = new ArrayList<>(product(INDEX_SHAPES, INDEX_THREADS));
    all.addAll(product(LIST_SHAPES, LIST_THREADS));
    all.addAll(OTHERS);
    all.removeAll(VERIFY);
    return all;
  }

  private static List<String> product(List<String> shapes, List<String> threads) {
    return shapes.stream().flatMap(shape -> threads.stream().map(t -> shape + " " + t)).toList();
  }
}
