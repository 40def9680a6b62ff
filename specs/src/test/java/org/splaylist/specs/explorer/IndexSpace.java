package org.splaylist.specs.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.splaylist.specs.lockstep.IndexLockstep;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.model.IndexStep;
import org.splaylist.specs.model.IndexStep.Kind;

/** The library's index beside its model: every step on every node, with any one lock held. */
record IndexSpace(int nodes) implements PackedSpace<IndexStep> {
  @Override
  public List<IndexStep> moves(Long state) {
    List<IndexStep> moves = new ArrayList<>();
    List<Integer> indexed = shape(state).keys();
    for (int held = IndexStep.NO_LOCK; held < nodes; held++) {
      for (int node = 0; node < nodes; node++) {
        if (held < 0 || held == node || indexed.contains(held)) {
          moves.add(new IndexStep(Kind.HIT, node, held));
          if (indexed.contains(node)) {
            moves.add(new IndexStep(Kind.HALVE, node, held));
            moves.add(new IndexStep(Kind.WITHDRAW, node, held));
          }
        }
      }
    }
    moves.add(new IndexStep(Kind.RETIRE, 0, IndexStep.NO_LOCK));
    moves.add(new IndexStep(Kind.RETIRE, 0, IndexStep.HEAD));
    return moves;
  }

  @Override
  public Long apply(Long state, IndexStep move, Events events) {
    IndexLockstep lockstep = new IndexLockstep(shape(state), Integer.MAX_VALUE, events);
    return new PaperState(lockstep.take(move), Set.of()).pack();
  }
}
