package org.splaylist.specs.lockstep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Event;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.model.Op;
import org.splaylist.specs.model.Op.Kind;
import org.splaylist.specs.model.Thresholds;
import org.splaylist.specs.probe.ScriptedCoin;

/** The lockstep checker sees a map that has been changed behind the model's back. */
class LockstepFailureTest {
  private final ScriptedCoin coin = ScriptedCoin.never();
  private final Lockstep<Integer> lockstep =
      new Lockstep<>(
          Config.<Integer>defaults().withThresholds(Thresholds.DEFAULT.withLeaves(2, 2, 1)), coin);
  private final Map<Integer, Long> map = lockstep.probe().map();

  LockstepFailureTest() {
    lockstep.load(Map.of(1, 10L, 2, 20L, 3, 30L));
  }

  private static String broken(Executable step) {
    return assertThrows(Violation.class, step).invariant();
  }

  @Test
  void seesAWrongValue() {
    map.put(2, 21L);
    assertEquals("SAME_ENTRIES", broken(lockstep::check));
    assertEquals("SAME_RESULT", broken(() -> lockstep.apply(new Op<>(Kind.GET, 2, 0))));
  }

  @Test
  void seesALostEntry() {
    map.remove(3);
    assertEquals("SIZE", broken(() -> lockstep.apply(new Op<>(Kind.FIRST_ENTRY, 1, 0))));
  }

  @Test
  void seesAnExtraHitAndItsFlip() {
    coin.hits(true);
    assertEquals(20L, map.get(2));
    assertEquals("SAME_SHAPE", broken(lockstep::check));
    assertEquals("SAME_FLIPS", broken(() -> lockstep.apply(new Op<>(Kind.FIRST_ENTRY, 1, 0))));
  }

  @Test
  void seesAMovedClockHand() {
    lockstep.probe().setHand(2);
    assertEquals("SAME_HAND", broken(() -> lockstep.apply(new Op<>(Kind.GET, 1, 0))));
  }

  @Test
  void seesAnExtraVote() {
    coin.hits(true);
    assertEquals(10L, map.get(1));
    assertEquals("SAME_HINTS", broken(lockstep::check));
  }

  @Test
  void seesAFrozenNode() {
    lockstep.probe().freeze(2);
    assertEquals("SAME_SHAPE", broken(lockstep::check));
  }

  @Test
  void anEventThatNeverHappenedFailsTheRun() {
    lockstep.events().require(List.of(Event.REBUILD));
    assertEquals("COVERAGE", broken(() -> lockstep.events().require(Events.STRUCTURAL)));
  }
}
