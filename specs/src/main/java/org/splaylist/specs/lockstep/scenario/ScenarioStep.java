package org.splaylist.specs.lockstep.scenario;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.splaylist.specs.model.Op;
import org.splaylist.specs.model.Op.Kind;

/**
 * An operation, and all that chance decides about it. It means the same in any sequence, so a
 * sequence can be shrunk by leaving steps out.
 *
 * @param key the number of the key, from 0 to {@link #KEYS} - 1
 * @param value the number of the value, from 0 to 3
 * @param sampled the coin's answer on a hit or an insert
 * @param greater the coin's answer on a gap
 * @param where how many keys before its own the held lock is, or the calls before the failure
 */
public record ScenarioStep(
    Kind kind, int key, int value, boolean sampled, boolean greater, Trouble trouble, int where) {
  public static final int KEYS = 256;

  private static final List<Kind> KINDS = List.of(Kind.values());

  /** Values past the cache of boxed numbers tell {@code equals} from identity. */
  private static final long VALUE_STRIDE = 256;

  /** What goes wrong. A lock troubles only reads, and a failure only an own comparator. */
  public enum Trouble {
    NONE,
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
        choose.applyAsInt(8));
  }

  /** Lookups and inserts outweigh removals, and clearing is rare, so that lists grow. */
  private static Kind kind(int choice) {
    int allButClear = KINDS.size() - 1;
    if (choice < 55) {
      return Kind.GET;
    } else if (choice < 99) {
      return Kind.PUT;
    }
    return choice == KEYS - 1 ? Kind.CLEAR : KINDS.get(choice % allButClear);
  }

  private static Trouble trouble(int choice) {
    return switch (choice) {
      case 22, 23, 24, 25, 26, 27 -> Trouble.TOWER_HELD;
      case 28 -> Trouble.HEAD_HELD;
      case 29, 30 -> Trouble.COMPARATOR_EXCEPTION;
      case 31 -> Trouble.COMPARATOR_ERROR;
      default -> Trouble.NONE;
    };
  }

  ScenarioStep with(Kind otherKind, int otherKey) {
    return new ScenarioStep(otherKind, otherKey, value, sampled, greater, trouble, where);
  }

  /** Returns this step with other trouble. */
  public ScenarioStep with(Trouble otherTrouble) {
    return new ScenarioStep(kind, key, value, sampled, greater, otherTrouble, where);
  }

  <K> Op<K> op(IntFunction<K> keys) {
    return new Op<>(kind, keys.apply(key), value * VALUE_STRIDE);
  }

  String describe(IntFunction<?> keys, boolean ownComparator) {
    boolean lock = trouble == Trouble.TOWER_HELD || trouble == Trouble.HEAD_HELD;
    boolean applies = lock ? kind.isRead() : ownComparator;
    String troubled =
        switch (applies ? trouble : Trouble.NONE) {
          case NONE -> "";
          case TOWER_HELD -> ", the lock held of floorKey(" + keys.apply(heldKey()) + ")";
          case HEAD_HELD -> ", the head's lock held";
          case COMPARATOR_EXCEPTION -> ", an exception at comparison " + failingCall();
          case COMPARATOR_ERROR -> ", an error at comparison " + failingCall();
        };
    return op(keys) + (sampled ? ", sampled" : "") + (greater ? ", greater side" : "") + troubled;
  }

  int heldKey() {
    return Math.max(0, key - where);
  }

  int failingCall() {
    return 1 + where + (greater ? 8 : 0);
  }
}
