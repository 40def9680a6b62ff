package org.splaylist.proofs.lockstep;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.Event;
import org.splaylist.specs.model.KeyedIndex;

/** The Java side of {@code index_driver.ml}. */
final class IndexModel implements JavaModel {
  /** What a run must reach. */
  static final Set<String> CASES =
      Set.of(
          "PROMOTION",
          "DEMOTION",
          "EXPANSION",
          "ABANDONED_PASS",
          "SKIPPED_DEMOTION",
          "AGEING",
          "STOPPED_AGEING",
          "join",
          "refused join",
          "withdrawal with a shorter heir",
          "withdrawal with a level heir",
          "withdrawal with no heir",
          "refused withdrawal");

  private final KeyedIndex<Integer> index;
  private final Set<String> reached = new HashSet<>();
  private Shape<Integer> shape;

  IndexModel(Shape<Integer> start) {
    index = new KeyedIndex<>(Comparator.naturalOrder(), start);
    shape = start;
  }

  @Override
  public Observation take(Step step) {
    int key = step.key();
    switch (step.held()) {
      case Step.NO_LOCK -> index.release();
      case Step.HEAD -> index.holdHead();
      default -> index.hold(step.held());
    }
    switch (step.verb()) {
      case HIT -> index.hit(key);
      case WITHDRAW -> index.withdraw(key);
      case HALVE -> index.halve(key);
      default -> throw new IllegalArgumentException("not a step of the index: " + step);
    }
    Shape<Integer> before = shape;
    shape = index.shape();
    noteCase(step, before);
    List<Integer> at = index.compared(key);
    List<Integer> past = index.compared(key + 1);
    return Observation.ofJava(
        shape,
        "locks held 0; compared %s; paths %s"
            .formatted(List.of(at, past), List.of(upTo(key, at), upTo(key + 1, past))));
  }

  private static List<Integer> upTo(int key, List<Integer> compared) {
    return compared.stream().filter(other -> other <= key).toList();
  }

  private void noteCase(Step step, Shape<Integer> before) {
    int place = before.keys().indexOf(step.key());
    boolean present = shape.keys().contains(step.key());
    if (step.verb() == Step.Verb.HIT && place < 0) {
      reached.add(present ? "join" : "refused join");
    } else if (step.verb() == Step.Verb.WITHDRAW && place >= 0) {
      List<Integer> heights = before.heights();
      int rise = place + 1 < heights.size() ? heights.get(place) - heights.get(place + 1) : -1;
      String heir = rise < 0 ? "no heir" : rise == 0 ? "a level heir" : "a shorter heir";
      reached.add(present ? "refused withdrawal" : "withdrawal with " + heir);
    }
  }

  @Override
  public Set<String> reached() {
    Arrays.stream(Event.values())
        .filter(event -> index.events().count(event) > 0)
        .forEach(event -> reached.add(event.name()));
    return reached;
  }
}
