package org.splaylist.proofs.lockstep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Shape.Column;
import org.splaylist.specs.model.Event;
import org.splaylist.specs.model.PaperList;
import org.splaylist.specs.model.PaperPass;
import org.splaylist.specs.model.PaperRebuild;

/** The Java side of {@code paper_driver.ml}. */
final class PaperModel {
  /** What a run must reach. */
  static final Set<String> CASES =
      Set.of(
          "PROMOTION",
          "DEMOTION",
          "EXPANSION",
          "rebuild BY_SCAN",
          "rebuild BY_ARRAY",
          "rebuild of nothing",
          "INSERT of an absent key",
          "INSERT of a marked key",
          "INSERT of a present key",
          "DELETE of an absent key",
          "DELETE of a marked key",
          "DELETE of a present key",
          "CONTAINS of an absent key",
          "CONTAINS of a marked key",
          "CONTAINS of a present key");

  private final PaperList<Integer> list;
  private final Set<String> reached = new HashSet<>();

  PaperModel(PaperPass pass, Shape<Integer> start) {
    list = new PaperList<>(pass, Comparator.naturalOrder(), start, List.of());
  }

  Observation take(Step step) {
    int key = step.key();
    String kind =
        list.hits(key) == 0 ? "an absent" : list.marked().contains(key) ? "a marked" : "a present";
    reached.add(step.verb() + " of " + kind + " key");
    long promotions = count(Event.PROMOTION);
    long demotions = count(Event.DEMOTION);
    long rebuilds = count(Event.REBUILD);
    boolean answer =
        switch (step.verb()) {
          case INSERT -> list.insert(key);
          case DELETE -> list.delete(key);
          case CONTAINS -> list.contains(key);
        };
    Shape<Integer> shape = list.shape();
    if (count(Event.REBUILD) > rebuilds) {
      int size = shape.nodes().size();
      reached.add("rebuild " + (size == 0 ? "of nothing" : PaperRebuild.suiting(size, shape.m())));
    }
    return Observation.ofJava(
        shape,
        "answer %s; promotions %s; demotions %s; marked %s; looks %s; counters %s"
            .formatted(
                answer,
                count(Event.PROMOTION) - promotions,
                count(Event.DEMOTION) - demotions,
                list.marked(),
                List.of(looks(key), looks(key + 1)),
                shape.nodes().stream().map(this::counters).toList()));
  }

  /** Coq counts the looks at a next node. The path also has the head's level, and a last step. */
  private int looks(int key) {
    return list.pathLength(key) - (list.hits(key) == 0 ? 1 : 2);
  }

  private List<Long> counters(Column<Integer> node) {
    return IntStream.rangeClosed(0, node.height())
        .mapToObj(level -> list.counter(node.key(), level))
        .toList();
  }

  private long count(Event event) {
    return list.events().count(event);
  }

  Set<String> reached() {
    Arrays.stream(Event.values()).filter(e -> count(e) > 0).forEach(e -> reached.add(e.name()));
    return reached;
  }
}
