package org.splaylist.specs.lockstep.scenario;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.splaylist.specs.lockstep.Op.Kind;

/**
 * An operation, and all that chance decides about it. It means the same in any sequence, so a
 * sequence can be shrunk by leaving steps out.
 *
 * @param kind what an action on the map does
 * @param key the number of the key, from 0 to {@link #KEYS} - 1
 * @param value the number of the value or the snapshot, from 0 to 3
 * @param sampled the coin's answer on a hit
 * @param greater the coin's answer on a gap
 * @param where picks the troubled node, near that of the key, or the call that fails
 * @param detail decides what a batch holds, or how a snapshot is read
 */
public record ScenarioStep(
    Kind kind,
    int key,
    int value,
    boolean sampled,
    boolean greater,
    Trouble trouble,
    int where,
    Action action,
    int detail) {
  public static final int KEYS = 256;

  private static final List<Kind> KINDS = List.of(Kind.values());

  private static final List<Integer> NEARBY = List.of(0, -1, 1, 0, -2, -3, 2, -4);

  /** What a step does: an operation of its kind, a batch, or something to a snapshot. */
  public enum Action {
    MAP,
    BATCH,
    OPEN,
    READ,
    CLOSE
  }

  /** What goes wrong. A failure troubles only an own comparator. */
  public enum Trouble {
    NONE,
    /** Just before the step, another thread freezes a node and stalls. */
    NODE_FROZEN,
    TOWER_HELD,
    HEAD_HELD,
    COMPARATOR_EXCEPTION,
    COMPARATOR_ERROR
  }

  /** Makes a step from choices, each from 0 to under the bound that {@code choose} is given. */
  public static ScenarioStep choose(IntUnaryOperator choose, int keys) {
    return new ScenarioStep(
        kind(choose.applyAsInt(KEYS)),
        choose.applyAsInt(keys),
        choose.applyAsInt(4),
        choose.applyAsInt(4) < 3,
        choose.applyAsInt(2) == 1,
        trouble(choose.applyAsInt(32)),
        choose.applyAsInt(8),
        action(choose.applyAsInt(32)),
        choose.applyAsInt(256));
  }

  private static Action action(int choice) {
    return switch (choice) {
      case 23, 24, 25 -> Action.BATCH;
      case 26, 27 -> Action.OPEN;
      case 28, 29, 30 -> Action.READ;
      case 31 -> Action.CLOSE;
      default -> Action.MAP;
    };
  }

  /** Lookups and inserts outweigh removals, and clearing is rare, so that lists grow. */
  private static Kind kind(int choice) {
    int allButClearing = KINDS.size() - 2;
    if (choice < 55) {
      return Kind.GET;
    } else if (choice < 99) {
      return Kind.PUT;
    }
    return switch (KEYS - choice) {
      case 1 -> Kind.CLEAR;
      case 2 -> Kind.CLEAR_TAIL;
      default -> KINDS.get(choice % allButClearing);
    };
  }

  private static Trouble trouble(int choice) {
    return switch (choice) {
      case 16, 17 -> Trouble.NODE_FROZEN;
      case 18, 19, 20, 21, 22, 23, 24, 25, 26 -> Trouble.TOWER_HELD;
      case 27, 28 -> Trouble.HEAD_HELD;
      case 29, 30 -> Trouble.COMPARATOR_EXCEPTION;
      case 31 -> Trouble.COMPARATOR_ERROR;
      default -> Trouble.NONE;
    };
  }

  ScenarioStep with(Kind otherKind, int otherKey) {
    return new ScenarioStep(
        otherKind, otherKey, value, sampled, greater, trouble, where, action, detail);
  }

  /** Returns this step with other trouble. */
  public ScenarioStep with(Trouble otherTrouble) {
    return new ScenarioStep(
        kind, key, value, sampled, greater, otherTrouble, where, action, detail);
  }

  /** Returns the position of the troubled node: from four before a given one to two after it. */
  int troubledNode(int position, int nodes) {
    return Math.max(0, Math.min(nodes - 1, position + NEARBY.get(where)));
  }

  int failingCall() {
    return 1 + where + (greater && value == 0 ? 8 : 0);
  }
}
