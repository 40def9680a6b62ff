package org.splaylist.specs.explorer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.lockstep.Lockstep;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.model.Hints;
import org.splaylist.specs.model.Obstacle;
import org.splaylist.specs.model.Op;
import org.splaylist.specs.model.Op.Kind;
import org.splaylist.specs.model.Thresholds;
import org.splaylist.specs.probe.ScriptedCoin;

/**
 * The production map in lockstep with the library's model. Each move has a new map in the state.
 *
 * @param troubled whether another thread may stall with a lock, or with a node just frozen
 */
record LeafSpace(int keys, Thresholds limits, boolean troubled)
    implements Space<LeafSpace.State, LeafSpace.Move> {
  /** Held locks could make the queue of withdrawals grow without end. */
  private static final int MAX_OVERDUE = 1;

  record State(Shape<Integer> shape, Hints hints) {}

  /** With no kind, it freezes the key's node. */
  record Move(@Nullable Kind kind, int key, boolean sampled, boolean greater, Obstacle held) {
    @Override
    public String toString() {
      return (kind == null ? "another thread freezes node " + key : new Op<>(kind, key, 0))
          + (sampled ? ", sampled" : "")
          + (greater ? ", greater side" : "")
          + (held.equals(Obstacle.NONE) ? "" : ", " + held + " held");
    }
  }

  @Override
  public State empty() {
    return new State(Shape.empty(), Hints.fresh(Shape.empty()));
  }

  @Override
  public Shape<Integer> shape(State state) {
    return state.shape;
  }

  @Override
  public boolean includes(State state) {
    return state.hints.overdue().size() <= MAX_OVERDUE;
  }

  @Override
  public int bytesPerState() {
    return 1024;
  }

  @Override
  public long m(State state) {
    return state.shape.m();
  }

  @Override
  public List<Move> moves(State state) {
    List<Move> moves = new ArrayList<>();
    List<Integer> present = state.shape.keys();
    for (int key = 0; key < keys; key++) {
      boolean has = present.contains(key);
      for (Obstacle held : obstacles(state.shape)) {
        moves.add(new Move(has ? Kind.REMOVE : Kind.PUT, key, false, false, held));
        if (has) {
          moves.add(new Move(Kind.PUT, key, true, false, held));
        }
      }
      moves.add(new Move(Kind.GET, key, false, false, Obstacle.NONE));
      if (!has) {
        moves.add(new Move(Kind.FLOOR_KEY, key, true, false, Obstacle.NONE));
        moves.add(new Move(Kind.CEILING_KEY, key, true, true, Obstacle.NONE));
      }
    }
    moves.add(new Move(Kind.POLL_FIRST, 0, false, false, Obstacle.NONE));
    moves.add(new Move(Kind.POLL_LAST, 0, false, false, Obstacle.NONE));
    for (Shape.Column<Integer> node : state.shape.nodes()) {
      if (troubled && !node.isDead() && !node.frozen()) {
        moves.add(new Move(null, node.key(), false, false, Obstacle.NONE));
      }
    }
    return moves;
  }

  private List<Obstacle> obstacles(Shape<Integer> shape) {
    List<Obstacle> obstacles = new ArrayList<>(List.of(Obstacle.NONE));
    for (int position = -1; troubled && position < shape.nodes().size(); position++) {
      obstacles.add(position < 0 ? Obstacle.HEAD : new Obstacle(position));
    }
    return obstacles;
  }

  @Override
  public State apply(State state, Move move, Events events) {
    ScriptedCoin coin = ScriptedCoin.never().hits(move.sampled).greater(move.greater);
    Lockstep<Integer> lockstep =
        new Lockstep<>(
            new Config<>(null, true, false, limits), coin, events, state.shape, state.hints);
    if (move.kind == null) {
      lockstep.freeze(move.key);
    } else {
      lockstep.apply(new Op<>(move.kind, move.key, 0), move.held);
    }
    return new State(lockstep.compareShapes(), lockstep.probe().hints());
  }

  @Override
  public String toString() {
    return "%s keys in leaves of %s, %s votes, %s entries a node%s"
        .formatted(
            keys,
            limits.capacity(),
            limits.votes(),
            limits.entriesPerNode(),
            troubled ? ", with stalled threads" : "");
  }
}
