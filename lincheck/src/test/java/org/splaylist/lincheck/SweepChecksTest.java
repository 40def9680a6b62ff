package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;
import org.splaylist.lincheck.Claim.Times;
import org.splaylist.lincheck.Task.Action;
import org.splaylist.specs.probe.Probe;

/** The races of sweeps leave nothing out, and their accounts refuse what they should. */
class SweepChecksTest {
  private final Account sweeper = new Account(2);
  private final Account writer = new Account(2);

  @Test
  void inTheSliceEachSweepHasEveryRivalLayoutAndKindOfKey() {
    for (Action sweep : Action.sweeps()) {
      assertEquals(Set.of(SweepScenario.Rival.values()), each(sweep, SweepScenario::rival));
      assertEquals(Set.of(Layout.values()), each(sweep, SweepScenario::layout));
      assertEquals(Set.of(Keys.values()), each(sweep, SweepScenario::keys));
    }
  }

  private static <T> Set<T> each(Action sweep, Function<SweepScenario, T> part) {
    return SweepScenario.slice(1).stream()
        .filter(scenario -> scenario.sweep() == sweep)
        .map(part)
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @EnumSource
  void everyLeafOfTheRealCapacityStartsWithRecentEntries(Keys keys) {
    for (Layout layout : List.of(Layout.ONE_REAL_LEAF, Layout.TWO_REAL_LEAVES)) {
      List<Probe.NodeView<Object>> nodes = layout.build(keys, new WatchedCoin()).nodes();
      assertEquals(layout == Layout.ONE_REAL_LEAF ? 1 : 2, nodes.size());
      for (Probe.NodeView<Object> node : nodes) {
        Leaf<?, ?> leaf = ((Node<?, ?>) node.identity()).leaf();
        assertNotSame(leaf, Leaves.flat(leaf), layout::name);
      }
    }
  }

  @Test
  void aClearMayLeaveAKeyOnlyIfThatWasPutAfterIt() {
    sweeper.applied(new Task(Action.CLEAR, 0, 0, 1), 0, 0, Times.AT_LEAST_ONCE);
    refuse(7, 7);
    refuse(0, 0);
    writer.changed(0, null, 8);
    check(8, 7);
    check(0, 7);
  }

  @Test
  void replaceAllAppliesOnceAndLosesNoUpdate() {
    sweeper.applied(new Task(Action.REPLACE_ALL, 0, 1, 100), 0, 1, Times.ONCE);
    writer.changed(0, 7, 8);
    check(108, 107);
    refuse(107, 107);
    refuse(108, 207);
    refuse(108, 7);
  }

  @Test
  void aScanMayMissOnlyAKeyThatWasRemoved() {
    sweeper.walk(0, 0, false).finish();
    refuse(7, 7);
    writer.changed(0, 7, null);
    check(0, 7);
  }

  private void check(int... after) {
    Account.check(new int[] {7, 7}, List.of(sweeper, writer), after);
  }

  private void refuse(int... after) {
    assertThrows(AssertionError.class, () -> check(after));
  }
}
