package org.splaylist.specs.lockstep;

import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.model.IndexModel;
import org.splaylist.specs.model.IndexStep;
import org.splaylist.specs.probe.BareIndex;
import org.splaylist.support.Watchdog;

/** Runs the library's index beside its model, and compares every height and count at each step. */
public final class IndexLockstep {
  private final BareIndex library;
  private final IndexModel model;

  /** Starts both in one shape. The model counts what it does in {@code events}. */
  public IndexLockstep(Shape<Integer> shape, int maxHits, Events events) {
    this(new BareIndex(shape, maxHits), new IndexModel(shape, maxHits, events));
  }

  IndexLockstep(BareIndex library, IndexModel model) {
    this.library = library;
    this.model = model;
  }

  /** Returns the shape that both then have, or throws a {@link Violation}. */
  public Shape<Integer> take(IndexStep step) {
    Watchdog.noteProgress();
    boolean answer = library.take(step);
    Shape<Integer> shape = library.shape();
    if (answer != model.take(step) || !shape.equals(model.shape())) {
      throw new Violation(
          "SAME_SHAPE",
          "after %s, the library answers %s, and has\n%s\nThe model has\n%s"
              .formatted(step, answer, shape, model.shape()));
    }
    return shape;
  }
}
