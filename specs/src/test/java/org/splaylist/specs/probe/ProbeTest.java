package org.splaylist.specs.probe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.map.SplayList;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;

/** The probe reads what is really there, and sees each way to spoil a map. */
class ProbeTest {
  private static final Shape<Integer> SHAPE =
      Shape.ofLeaves(
          List.of(List.of(5), List.of(10, 11), List.of(20), List.of(30, 31, 32), List.of(40)),
          new int[] {0, 1, 0, 2},
          new int[] {1, 2, 1, 4});

  private final ScriptedCoin coin = ScriptedCoin.never();
  private final Probe<Integer, Integer> probe = create(SHAPE);
  private final SplayList<Integer, Integer> list = Internals.list(probe.map());

  private Probe<Integer, Integer> create(Shape<Integer> shape) {
    Thresholds limits = Thresholds.DEFAULT.withLeaves(3, 3, 1).withTableSlack(0);
    return Probe.<Integer, Integer>create(Config.<Integer>defaults().withThresholds(limits), coin)
        .setUp(shape, key -> key);
  }

  private Node<Integer, Integer> node(int key) {
    return Links.listed(list).get(key / 10 - 1);
  }

  private Index index() {
    return Internals.index(list);
  }

  private static void trips(String invariant, Consumer<ProbeTest> damage) {
    ProbeTest fresh = new ProbeTest();
    damage.accept(fresh);
    assertEquals(
        invariant, assertThrows(Violation.class, fresh.probe::validateLeniently).invariant());
  }

  private static void isLeftUntilSettled(Probe<Integer, Integer> probe, Leftover... expected) {
    List<Integer> keys = probe.shape().keys();
    assertEquals(Set.of(expected), probe.validateLeniently().leftovers());
    assertEquals("SETTLED", assertThrows(Violation.class, probe::validate).invariant());
    assertEquals(keys, probe.settle().validate().keys());
  }

  @Test
  void theLimitsAreThoseThatUsersGet() {
    assertEquals(Config.defaults(), Probe.of(new ConcurrentSplayListMap<>()).config());
    assertEquals(
        Thresholds.AT_PROBABILITY_ONE,
        Probe.of(ConcurrentSplayListMap.builder().rebalancingProbability(1).build())
            .config()
            .thresholds());
  }

  @Test
  void readsBackTheShapeThatItSetUp() {
    assertEquals(SHAPE, probe.validate());
    assertEquals(
        List.of(4, 3, 4, 2, 5, 4, 1, 1),
        Stream.of(5, 10, 11, 20, 31, 32, 40, 50).map(probe::pathLength).toList());
    assertThrows(IllegalStateException.class, () -> probe.setUp(SHAPE, key -> key));
  }

  @Test
  void seesWrongLinks() {
    trips("CONTAINMENT", t -> Internals.RIGHT.set(t.node(20), null));
    trips("CONTAINMENT", t -> Internals.RIGHT.set(t.node(30), t.node(40)));
    trips("CONTAINMENT", t -> Internals.RIGHT.set(t.node(30), t.node(30)));
    trips("CONTAINMENT", t -> Internals.DOWN.set(t.node(10), t.node(40)));
    trips("CONTAINMENT", t -> Internals.OWNER.set(t.node(30), t.node(10)));
    trips("CONTAINMENT", t -> Internals.DEPTH.set(t.node(30), (byte) 0));
  }

  @Test
  void seesWrongLeavesAndCounts() {
    trips("OWN_KEY", t -> t.node(20).markDead());
    trips("OWN_KEY", t -> t.dropEntry(10, 0));
    trips("SIZE", t -> t.dropEntry(10, 1));
    trips("SIZE", t -> Internals.NODES.set(t.index(), 5));
    trips("HITS", t -> Internals.POTENTIAL.set(t.node(20), 4));
    trips("HITS", t -> Internals.POTENTIAL.set(t.index(), 7));
    Shape<Integer> unsorted = Shape.ofLeaves(List.of(List.of(2, 1)), new int[0], new int[0]);
    assertEquals("ORDER", assertThrows(Violation.class, create(unsorted)::validate).invariant());
  }

  private void dropEntry(int key, int droppedPlace) {
    Leaf<Integer, Integer> leaf = node(key).leaf();
    list.tryReplace(node(key), leaf, Leaves.without(leaf, droppedPlace, droppedPlace + 1), 0);
  }

  @Test
  void seesALockLeftHeld() {
    trips("NO_LOCK_HELD", t -> t.probe.holdTower(30));
    trips("NO_LOCK_HELD", t -> t.probe.holdHead());
  }

  @Test
  void seesARemovedEntryThatIsKept() {
    String name = "NOTHING_REMOVED_IS_KEPT";
    trips(name, t -> Internals.setHand(t.list, new ProbeTest().node(10)));
    trips(name, t -> t.fillTableWith(new ProbeTest().node(10)));
    trips(
        name,
        t -> {
          t.removeUnderLock(20);
          Internals.overdue(t.list).clear();
        });
  }

  private void fillTableWith(Node<Integer, Integer> node) {
    coin.hits(true);
    assertEquals(40, probe.map().get(40));
    Internals.tableArrays(list).stream()
        .filter(slots -> slots.getClass().getComponentType().isInstance(node))
        .forEach(slots -> Arrays.fill(slots, node));
  }

  private void removeUnderLock(int key) {
    try (Probe.Held unused = probe.holdTower(key)) {
      assertEquals(key, probe.map().remove(key));
    }
  }

  @Test
  void reportsAndSettlesAFrozenNodeAndTheLeafThatItsMergeOverfills() {
    probe.freeze(30);
    assertEquals(SHAPE.withFrozen(30), probe.shape());
    isLeftUntilSettled(create(SHAPE.withFrozen(30)), Leftover.FROZEN_NODE);
    assertEquals(31, probe.map().get(31));
    isLeftUntilSettled(probe, Leftover.OVERSIZE_LEAF);
  }

  @Test
  void reportsAndSettlesAFailedJoin() {
    try (Probe.Held unused = probe.holdHead()) {
      assertTrue(probe.isHeadLocked());
      probe.map().put(33, 33);
    }
    assertFalse(probe.isHeadLocked());
    assertEquals(
        List.of(false, true, true, true, false, true),
        probe.nodes().stream().map(Probe.NodeView::indexed).toList());
    isLeftUntilSettled(probe, Leftover.UNINDEXED_NODE);
  }

  @Test
  void reportsAndSettlesAFailedWithdrawal() {
    removeUnderLock(20);
    assertTrue(probe.shape().nodes().get(1).isDead());
    assertEquals(1, probe.overdueNodes());
    isLeftUntilSettled(probe, Leftover.OVERDUE_NODE);
    assertEquals(3, probe.indexedNodes());
  }

  @Test
  void reportsAndSettlesHintsOfADeadNode() {
    Node<Integer, Integer> dead = node(20);
    probe.map().remove(20);
    fillTableWith(dead);
    Internals.setHand(list, dead);
    isLeftUntilSettled(probe, Leftover.STALE_SLOT, Leftover.STALE_HAND);
  }

  @Test
  void theTableAnswersAKeyFromItsSampledHitToItsRemoval() {
    coin.hits(true);
    assertFalse(probe.hotTableAnswers(40));
    assertEquals(40, probe.map().get(40));
    Shape<Integer> before = probe.shape();
    assertTrue(probe.hotTableAnswers(40));
    assertEquals(before, probe.shape());
    probe.map().remove(40);
    assertFalse(probe.hotTableAnswers(40));
  }
}
