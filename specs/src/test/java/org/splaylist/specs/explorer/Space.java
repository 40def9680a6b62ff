package org.splaylist.specs.explorer;

import java.util.List;
import java.util.Set;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.probe.Step;

/** What the explorer may do to a list, and what it checks then. Equal states behave alike. */
interface Space<S, M> {
  S empty();

  Shape<Integer> shape(S state);

  /** Returns whether the state is one to go on from. The move to it is checked in any case. */
  default boolean includes(S state) {
    return true;
  }

  /** Returns about how much memory a state takes while the explorer keeps it. */
  int bytesPerState();

  long m(S state);

  List<M> moves(S state);

  /** Makes a move on a list in this state, and checks the step. */
  S apply(S state, M move, Events events);

  /** Returns the steps that the production map was seen to take, if this space watches one. */
  default Set<Step> reached() {
    return Set.of();
  }
}
