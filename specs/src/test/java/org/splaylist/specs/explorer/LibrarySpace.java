package org.splaylist.specs.explorer;

import static java.util.Comparator.naturalOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.lockstep.Lockstep;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.model.Obstacle;
import org.splaylist.specs.model.Op;
import org.splaylist.specs.model.Op.Kind;
import org.splaylist.specs.model.PaperList;
import org.splaylist.specs.model.PaperPass;
import org.splaylist.specs.model.Thresholds;
import org.splaylist.specs.probe.ScriptedCoin;

/**
 * The production map in lockstep with the library's model. Each move has a new map in the state.
 */
record LibrarySpace(Alphabet alphabet, int keys) implements Space<LibrarySpace.LibraryMove> {
  /** Each has the moves of those before it. */
  enum Alphabet {
    /** Sampled inserts and lookups, which the paper's forward pass must match too. */
    HITS,
    /** Removal. */
    REMOVAL,
    /** Unsampled calls, seeks, held locks and ageing, at tiny thresholds. */
    EVERYTHING
  }

  record LibraryMove(Kind kind, int key, boolean sampled, boolean greater, Obstacle<Integer> held) {
    LibraryMove(Kind kind, int key, boolean sampled) {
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
  public List<LibraryMove> moves(State state) {
    List<LibraryMove> moves = new ArrayList<>();
    for (int key = 0; key < keys; key++) {
      boolean present = state.node(key) != null;
      moves.add(new LibraryMove(present ? Kind.GET : Kind.PUT, key, true));
      if (present && alphabet != Alphabet.HITS) {
        moves.add(new LibraryMove(Kind.REMOVE, key, false));
      }
      if (alphabet == Alphabet.EVERYTHING) {
        moves.add(new LibraryMove(Kind.GET, key, false));
        if (present) {
          addHeldLocks(state, key, moves);
        } else {
          moves.add(new LibraryMove(Kind.PUT, key, false));
          moves.add(new LibraryMove(Kind.FLOOR_KEY, key, true));
          moves.add(new LibraryMove(Kind.FLOOR_KEY, key, true, true, Obstacle.none()));
        }
      }
    }
    return moves;
  }

  private static void addHeldLocks(State state, int key, List<LibraryMove> moves) {
    moves.add(new LibraryMove(Kind.GET, key, true, false, Obstacle.atHead()));
    for (int held : state.shape().keys()) {
      moves.add(new LibraryMove(Kind.GET, key, true, false, Obstacle.at(held)));
    }
  }

  @Override
  public State apply(State state, LibraryMove move, Events events) {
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
