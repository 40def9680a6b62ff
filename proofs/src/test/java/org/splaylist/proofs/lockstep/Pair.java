package org.splaylist.proofs.lockstep;

import static java.util.stream.Collectors.joining;

import java.util.Set;
import java.util.TreeSet;
import org.splaylist.proofs.Extracted;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.lockstep.Shrinking;
import org.splaylist.specs.model.PaperPass;

/** A Coq model and a Java model, which must show the same after every step. */
final class Pair {
  private final Extracted coq;
  private final String coqModel;
  private final PaperPass javaPass;
  private final Set<String> reached = new TreeSet<>();

  Pair(Extracted coq, String coqModel, PaperPass javaPass) {
    this.coq = coq;
    this.coqModel = coqModel;
    this.javaPass = javaPass;
  }

  /** Returns the events and cases of the sequences on which the two agreed. */
  Set<String> reached() {
    return reached;
  }

  /** Throws, with a sequence from which no one step can be left out, unless the two agree. */
  void check(Sequence sequence, String origin) {
    reached.addAll(
        Shrinking.runOrShrink(
            sequence.steps(), steps -> run(new Sequence(sequence.start(), steps)), origin));
  }

  private Set<String> run(Sequence sequence) {
    coq.ask(sequence.startLine(coqModel));
    PaperModel model = new PaperModel(javaPass, sequence.start());
    try {
      for (Step step : sequence.steps()) {
        Observation inCoq = Observation.ofCoq(coq.ask(step.toString()));
        Observation inJava = model.take(step);
        if (!inCoq.equals(inJava)) {
          throw new Violation(
              "LOCKSTEP",
              "the models differ.\nCoq:\n%s\nJava:\n%s"
                  .formatted(inCoq.drawAgainst(inJava), inJava.drawAgainst(inCoq)));
        }
      }
    } catch (Violation | RuntimeException failure) {
      String lines = sequence.steps().stream().map(Step::toString).collect(joining("\n"));
      throw new Violation(
          failure, "After these lines:\n" + sequence.startLine(coqModel) + "\n" + lines);
    }
    return model.reached();
  }
}
