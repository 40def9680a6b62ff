package org.splaylist.specs.explorer;

import java.util.List;
import org.splaylist.specs.model.Events;

/** What the explorer may do to a list, and what it checks then. */
interface Space<M> {
  List<M> moves(State state);

  /** Makes a move on a list in this state, and checks the step. */
  State apply(State state, M move, Events events);
}
