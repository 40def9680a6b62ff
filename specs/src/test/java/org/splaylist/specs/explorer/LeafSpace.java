package org.splaylist.specs.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.lockstep.Lockstep;
import org.splaylist.specs.lockstep.Obstacle;
import org.splaylist.specs.lockstep.Op;
import org.splaylist.specs.lockstep.Op.Kind;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Step;
import org.splaylist.specs.probe.Thresholds;
import org.splaylist.specs.probe.Watch;

/**
 * The production map beside a {@code TreeMap}. A state is only a shape, and each move makes a new
 * map in it. What else the map remembers is policy, so the move chooses where the clock hand is,
 * and one vote is enough for a split.
 */
final class LeafSpace implements Space<Shape<Integer>, LeafSpace.Move> {
  /** Held locks could leave ever more dead nodes in the index. */
  private static final int MAX_DEAD = 1;

  /**
   * With no kind, it freezes the key's node.
   *
   * @param hand the own key of the node under the clock hand, or null for the head
   */
  record Move(
      @Nullable Kind kind, int key, boolean sampled, Obstacle held, @Nullable Integer hand) {
    @Override
    public String toString() {
      return (kind == null ? "another thread freezes node " + key : new Op<>(kind, key, 0))
          + (sampled ? ", sampled" : "")
          + (held.equals(Obstacle.NONE) ? "" : ", " + held + " held")
          + (hand == null ? "" : ", the clock hand at " + hand);
    }
  }

  private final int keys;
  private final Config<Integer> config;
  private final boolean troubled;
  private final Set<Step> reached = ConcurrentHashMap.newKeySet();

  /** If it is {@code troubled}, another thread may stall with a lock, or with a node frozen. */
  LeafSpace(int keys, Thresholds limits, boolean troubled) {
    this.keys = keys;
    this.config = new Config<>(null, true, false, limits);
    this.troubled = troubled;
  }

  @Override
  public Set<Step> reached() {
    return reached;
  }

  @Override
  public Shape<Integer> empty() {
    return Shape.empty();
  }

  @Override
  public Shape<Integer> shape(Shape<Integer> state) {
    return state;
  }

  @Override
  public boolean includes(Shape<Integer> state) {
    return state.nodes().stream().filter(Shape.Column::isDead).count() <= MAX_DEAD;
  }

  @Override
  public int bytesPerState() {
    return 1024;
  }

  @Override
  public long m(Shape<Integer> state) {
    return state.m();
  }

  @Override
  public List<Move> moves(Shape<Integer> state) {
    List<Move> moves = new ArrayList<>();
    List<Integer> present = state.keys();
    List<Integer> ownKeys =
        state.nodes().stream()
            .filter(node -> !node.isDead() && !node.frozen())
            .map(Shape.Column::key)
            .toList();
    for (int key = 0; key < keys; key++) {
      boolean has = present.contains(key);
      addWrites(moves, key, has, Obstacle.NONE, null);
      for (int position = -1; troubled && position < state.nodes().size(); position++) {
        addWrites(moves, key, has, position < 0 ? Obstacle.HEAD : new Obstacle(position), null);
      }
      for (int hand : ownKeys) {
        addWrites(moves, key, has, Obstacle.NONE, hand);
      }
      moves.add(new Move(Kind.GET, key, false, Obstacle.NONE, null));
      moves.add(new Move(Kind.FLOOR_KEY, key, true, Obstacle.NONE, null));
      moves.add(new Move(Kind.HIGHER_KEY, key, true, Obstacle.NONE, null));
    }
    moves.add(new Move(Kind.POLL_FIRST, 0, false, Obstacle.NONE, null));
    moves.add(new Move(Kind.POLL_LAST, 0, false, Obstacle.NONE, null));
    if (troubled) {
      ownKeys.forEach(key -> moves.add(new Move(null, key, false, Obstacle.NONE, null)));
    }
    return moves;
  }

  private static void addWrites(
      List<Move> moves, int key, boolean present, Obstacle held, @Nullable Integer hand) {
    moves.add(new Move(present ? Kind.REMOVE : Kind.PUT, key, false, held, hand));
    if (present) {
      moves.add(new Move(Kind.PUT, key, true, held, hand));
    }
  }

  @Override
  public Shape<Integer> apply(Shape<Integer> state, Move move, Events unused) {
    ScriptedCoin coin =
        ScriptedCoin.never().hits(move.sampled).greater(move.kind != Kind.FLOOR_KEY);
    Lockstep<Integer> lockstep = new Lockstep<>(config, coin, state);
    lockstep.probe().setHand(move.hand);
    Watch<Integer> watch = new Watch<>(lockstep.probe());
    if (move.kind == null) {
      lockstep.freeze(move.key);
    } else {
      lockstep.apply(new Op<>(move.kind, move.key, 0), move.held);
    }
    Shape<Integer> next = lockstep.checkAllButShape().shape();
    watch.look(next, move.kind == null || !move.kind.isRead(), move.sampled);
    reached.addAll(watch.steps());
    return next;
  }

  @Override
  public String toString() {
    Thresholds limits = config.thresholds();
    return "%s keys in leaves of %s, %s entries a node%s"
        .formatted(
            keys,
            limits.capacity(),
            limits.entriesPerNode(),
            troubled ? ", with stalled threads" : "");
  }
}
