package org.splaylist.specs.lockstep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.lockstep.Op.Kind;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Step;
import org.splaylist.specs.probe.Thresholds;

/** The lockstep checker sees a map that has been changed behind its back. */
class LockstepFailureTest {
  private final ScriptedCoin coin = ScriptedCoin.never();
  private final Lockstep<Integer> lockstep =
      new Lockstep<>(
          Config.<Integer>defaults().withThresholds(Thresholds.TINY.withLeaves(2, 2, 1)), coin);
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
  void seesAWrongScan() {
    map.put(3, 31L);
    assertEquals("SAME_RESULT", broken(() -> lockstep.scan(1, 3)));
  }

  @Test
  void seesABatchThatGetsAnotherAnswer() {
    map.put(2, 21L);
    BatchOp<Integer> batch = new BatchOp<>(2, List.of(new BatchOp.Part<>(false, 2, 20L)));
    assertEquals("SAME_RESULT", broken(() -> lockstep.apply(batch)));
  }

  @Test
  void seesASnapshotOfAnotherInstant() {
    Op<Integer> get = new Op<>(Kind.GET, 2, 0);
    map.put(2, 21L);
    lockstep.apply(new SnapshotOp<>(SnapshotOp.Kind.OPEN, 0, List.of(), get));
    map.put(2, 20L);
    assertEquals("SAME_INSTANT", broken(lockstep::check));
    SnapshotOp<Integer> read = new SnapshotOp<>(SnapshotOp.Kind.LOOKUP, 0, List.of(), get);
    assertEquals("SAME_RESULT", broken(() -> lockstep.apply(read)));
  }

  @Test
  void seesASnapshotThatStaysOpen() {
    try (var unused = lockstep.probe().map().openSnapshot()) {
      assertEquals("SNAPSHOTS_OPEN", broken(lockstep::check));
    }
  }

  @Test
  void seesWorkThatWasLeftForNoReason() {
    lockstep.probe().freeze(2);
    assertEquals("SETTLED", broken(lockstep::check));
  }

  @Test
  void aStepThatNeverHappenedFailsTheRun() {
    assertEquals("COVERAGE", broken(() -> Step.require(Step.structural(), Set.of(Step.SPLIT))));
  }
}
