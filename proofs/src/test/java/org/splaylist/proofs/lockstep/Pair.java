package org.splaylist.proofs.lockstep;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.splaylist.proofs.Extracted;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;

/** A Coq model and a Java model, which must show the same after every step. */
final class Pair {
  private record Difference(int steps, String report) {}

  private final Extracted coq;
  private final String coqModel;
  private final Function<Shape<Integer>, JavaModel> javaModel;
  private final Set<String> reached = new TreeSet<>();

  Pair(Extracted coq, String coqModel, Function<Shape<Integer>, JavaModel> javaModel) {
    this.coq = coq;
    this.coqModel = coqModel;
    this.javaModel = javaModel;
  }

  /** Returns the events and cases of the sequences on which the two agreed. */
  Set<String> reached() {
    return reached;
  }

  /** Throws, with a sequence from which no one step can be left out, unless the two agree. */
  void check(Sequence sequence, String origin) {
    if (run(sequence).isEmpty()) {
      return;
    }
    Sequence shortest = shorten(sequence);
    throw new Violation(
        "LOCKSTEP",
        "Coq's %s and the Java model differ after these lines:\n%s\n%s\n%s\n%s"
            .formatted(
                coqModel,
                shortest.startLine(coqModel),
                shortest.steps().stream().map(Step::toString).collect(joining("\n")),
                run(shortest).orElseThrow().report(),
                origin));
  }

  private Optional<Difference> run(Sequence sequence) {
    coq.ask(sequence.startLine(coqModel));
    JavaModel model = javaModel.apply(sequence.start());
    Shape<Integer> agreed = sequence.start();
    int taken = 0;
    for (Step step : sequence.steps()) {
      taken++;
      try {
        Observation inCoq = Observation.ofCoq(coq.ask(step.toString()));
        Observation inJava = model.take(step);
        if (!inCoq.equals(inJava)) {
          String both =
              "Coq:\n" + inCoq.drawAgainst(inJava) + "\nJava:\n" + inJava.drawAgainst(inCoq);
          return Optional.of(new Difference(taken, both));
        }
        agreed = inJava.shape();
      } catch (Violation | RuntimeException e) {
        String report = "One of them failed: " + e + "\nBefore that step, both had:\n" + agreed;
        return Optional.of(new Difference(taken, report));
      }
    }
    reached.addAll(model.reached());
    return Optional.empty();
  }

  private Sequence shorten(Sequence failing) {
    Sequence best = upToDifference(failing).orElseThrow();
    int chunk = best.steps().size();
    while (chunk > 0) {
      int before = best.steps().size();
      for (int from = 0; from + chunk <= best.steps().size(); ) {
        Optional<Sequence> shorter = upToDifference(best.without(from, from + chunk));
        best = shorter.orElse(best);
        from += shorter.isPresent() ? 0 : chunk;
      }
      chunk = best.steps().size() < before ? chunk : chunk / 2;
    }
    return best;
  }

  private Optional<Sequence> upToDifference(Sequence sequence) {
    return run(sequence).map(found -> sequence.without(found.steps(), sequence.steps().size()));
  }
}
