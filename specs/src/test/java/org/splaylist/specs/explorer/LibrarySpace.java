package org.splaylist.specs.explorer;

import static java.util.Comparator.naturalOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.splaylist.specs.Config;
import org.splaylist.specs.Events;
import org.splaylist.specs.Lockstep;
import org.splaylist.specs.Op;
import org.splaylist.specs.Op.Kind;
import org.splaylist.specs.ScriptedCoin;
import org.splaylist.specs.Shape;
import org.splaylist.specs.Thresholds;
import org.splaylist.specs.model.Obstacle;
import org.splaylist.specs.model.PaperList;
import org.splaylist.specs.model.PaperPass;

/**
 * The production map in lockstep with the library's model. Each move has a new map in the state.
 */
record LibrarySpace(Alphabet alphabet, int keys) implements Space<LibrarySpace.Move> {
  /** Each has the moves of those before it. */
  enum Alphabet {
    /** Sampled inserts and lookups, which the paper's forward pass must match too. */
    HITS,
    /** Removal. */
    REMOVAL,
    /** Unsampled calls, seeks, held locks and ageing, at tiny thresholds. */
    EVERYTHING
  }

  record Move(Kind kind, int key, boolean sampled, boolean greater, Obstacle<Integer> held) {
    Move(Kind kind, int key, boolean sampled) {
      this(kind, key, sampled, false, Obstacle.none());
    }

    Op<Integer> op() {
      return new Op<>(kind, key, 0);
    }

    @Override
    public String toString() {
      String lock = held.head() ? "the head" : held.key() == null ? null : "key " + held.key();
      return op()
          + (sampled ? ", sampled" : "")
          + (greater ? ", greater side" : "")
          + (lock == null ? "" : ", the lock of " + lock + " held");
    }
  }

  @Override
  public List<Move> moves(State state) {
    List<Move> moves = new ArrayList<>();
    for (int key = 0; key < keys; key++) {
      boolean present = state.node(key) != null;
      moves.add(new Move(present ? Kind.GET : Kind.PUT, key, true));
      if (present && alphabet != Alphabet.HITS) {
        moves.add(new Move(Kind.REMOVE, key, false));
      }
      if (alphabet == Alphabet.EVERYTHING) {
        moves.add(new Move(Kind.GET, key, false));
        if (present) {
          addHeldLocks(state, key, moves);
        } else {
          moves.add(new Move(Kind.PUT, key, false));
          moves.add(new Move(Kind.FLOOR_KEY, key, true));
          moves.add(new Move(Kind.FLOOR_KEY, key, true, true, Obstacle.none()));
        }
      }
    }
    return moves;
  }

  private static void addHeldLocks(State state, int key, List<Move> moves) {
    moves.add(new Move(Kind.GET, key, true, false, Obstacle.atHead()));
    for (int held : state.shape().keys()) {
      moves.add(new Move(Kind.GET, key, true, false, Obstacle.at(held)));
    }
  }

  @Override
  public State apply(State state, Move move, Events events) {
    boolean tiny = alphabet == Alphabet.EVERYTHING;
    Config<Integer> config =
        new Config<>(null, tiny, false, tiny ? Thresholds.TINY : Thresholds.DEFAULT);
    ScriptedCoin coin =
        ScriptedCoin.never().hits(move.sampled).inserts(move.sampled).greater(move.greater);
    Lockstep<Integer> lockstep = new Lockstep<>(config, coin);
    lockstep.setUp(state.shape(), key -> 0L, state.hand());
    lockstep.apply(move.op(), move.held);
    Shape<Integer> shape = lockstep.compareShapes();
    if (alphabet == Alphabet.HITS) {
      PaperList<Integer> paper =
          new PaperList<>(PaperPass.FORWARD, naturalOrder(), state.shape(), Set.of());
      paper.insert(move.key);
      assertEquals(paper.shape(), shape, "the paper's forward pass");
    }
    events.addAll(lockstep.events());
    return new State(shape, Set.of(), lockstep.probe().hand());
  }
}
