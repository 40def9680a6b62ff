package org.splaylist.specs.explorer;

import static java.util.Comparator.naturalOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.Event;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.model.PaperList;
import org.splaylist.specs.model.PaperPass;

/** The paper's set, with or without deletion and the rebuilds that it brings. */
record PaperSpace(PaperPass pass, int keys, boolean deletes)
    implements PackedSpace<PaperSpace.PaperMove> {
  enum Call {
    CONTAINS,
    INSERT,
    DELETE
  }

  record PaperMove(Call call, int key) {
    @Override
    public String toString() {
      return call.name().toLowerCase(Locale.ROOT) + "(" + key + ")";
    }
  }

  @Override
  public List<PaperMove> moves(Long packed) {
    PaperState state = PaperState.unpack(packed);
    List<PaperMove> moves = new ArrayList<>();
    for (int key = 0; key < keys; key++) {
      moves.add(new PaperMove(isPresent(state, key) ? Call.CONTAINS : Call.INSERT, key));
      if (deletes && state.node(key) != null) {
        moves.add(new PaperMove(Call.DELETE, key));
      }
    }
    return moves;
  }

  @Override
  public Long apply(Long packed, PaperMove move, Events events) {
    PaperState state = PaperState.unpack(packed);
    PaperList<Integer> list = new PaperList<>(pass, naturalOrder(), state.shape(), state.marked());
    boolean foundPresent =
        switch (move.call) {
          case CONTAINS -> list.contains(move.key);
          case INSERT -> !list.insert(move.key);
          case DELETE -> list.delete(move.key);
        };
    assertEquals(isPresent(state, move.key), foundPresent);
    Shape<Integer> shape = list.shape();
    if (list.events().count(Event.REBUILD) > 0) {
      Invariants.checkRebuilt(shape, naturalOrder());
    }
    PaperState next = new PaperState(shape, list.marked());
    for (int key = 0; key < keys; key++) {
      boolean expected = key == move.key ? move.call != Call.DELETE : isPresent(state, key);
      assertEquals(expected, isPresent(next, key));
    }
    events.addAll(list.events());
    return next.pack();
  }

  private static boolean isPresent(PaperState state, int key) {
    return state.node(key) != null && !state.marked().contains(key);
  }
}
