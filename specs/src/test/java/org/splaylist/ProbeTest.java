package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.probe.ScriptedCoin;

/** The probe reads what is really there, and sees each way to spoil a map. */
class ProbeTest {
  private static final Shape<Integer> SHAPE =
      Shape.of(List.of(1, 2, 3, 4, 5), new int[] {0, 1, -1, 0, 2}, new int[] {1, 2, 0, 1, 4});

  private static Probe<Integer, Integer> probe() {
    return Probe.<Integer, Integer>create(Config.defaults(), ScriptedCoin.always())
        .setUp(SHAPE, key -> key);
  }

  private static void trips(String invariant, Consumer<Innards> damage) {
    Probe<Integer, Integer> probe = probe();
    damage.accept(new Innards(probe.map().list));
    assertEquals(invariant, assertThrows(Violation.class, probe::validate).invariant());
  }

  private record Innards(SplayList<Integer, Integer> list) {
    Node<Integer, Integer> node(int key) {
      return Links.entries(list).get(key - 1);
    }

    Index<Integer, Integer> index() {
      return list.rebalancer.index;
    }

    Node<Integer, Integer> removed() {
      Node<Integer, Integer> node = new Node<>(9, KeyOrder.OPAQUE, 0, 9, null);
      node.setValueVolatile(null);
      return node;
    }
  }

  @Test
  void theDefaultsAreThoseThatUsersGet() {
    assertEquals(Config.defaults(), Probe.of(new ConcurrentSplayListMap<>()).config());
  }

  @Test
  void readsBackTheShapeThatItSetUp() {
    Probe<Integer, Integer> probe = probe();
    assertEquals(SHAPE, probe.validate());
    assertEquals(
        List.of(3, 3, 2, 4, 3, 1, 1),
        Stream.of(0, 1, 2, 3, 4, 5, 6).map(probe::pathLength).toList());
    assertThrows(IllegalStateException.class, () -> probe.setUp(SHAPE, key -> key));
  }

  @Test
  void seesWrongLinks() {
    trips("CONTAINMENT", map -> map.node(2).setRightRelease(null));
    trips("CONTAINMENT", map -> map.node(4).setRightRelease(map.node(5)));
    trips("CONTAINMENT", map -> map.node(4).setRightRelease(map.node(4)));
    trips("CONTAINMENT", map -> map.node(1).setDownRelease(map.node(5)));
    trips("CONTAINMENT", map -> map.node(3).setRightRelease(map.node(4)));
    trips("CONTAINMENT", map -> map.node(3).setNextVolatile(map.node(5)));
    trips("CONTAINMENT", map -> map.node(4).setNextVolatile(null));
    trips("ORDER", map -> map.node(5).setNextVolatile(map.node(2)));
  }

  @Test
  void seesWrongCounts() {
    trips("HITS", map -> map.node(2).potential++);
    trips("HITS", map -> map.node(4).potential += 2);
    trips("HITS", map -> map.index().liveHits--);
    trips("SIZE", map -> map.index().addKeys(1));
    trips("SIZE", map -> map.node(2).setNextVolatile(map.node(4)));
  }

  @Test
  void seesALockLeftHeld() {
    trips("NO_LOCK_HELD", map -> map.node(3).lockEntry());
    trips("NO_LOCK_HELD", map -> map.node(3).tryLockMembership());
    trips("NO_LOCK_HELD", map -> map.index().head.lockTower());
  }

  @Test
  void seesARemovedEntryThatIsKept() {
    String name = "NOTHING_REMOVED_IS_KEPT";
    trips(name, map -> map.node(4).setValueVolatile(null));
    trips(name, map -> map.index().hand = map.removed());
    trips(name, map -> map.list.rebalancer.hotKeys.slots = new Node<?, ?>[] {map.removed()});
  }

  @Test
  void aReadThatMeetsAHeldLockCreditsTheLastNodeThatItReached() {
    Probe<Integer, Integer> probe = probe();
    try (Probe.Held unused = probe.holdHead()) {
      assertTrue(probe.isHeadLocked());
      assertEquals(4, probe.map().get(4));
    }
    assertFalse(probe.isHeadLocked());
    assertEquals(SHAPE, probe.validate());
    try (Probe.Held unused = probe.holdTower(4)) {
      assertEquals(4, probe.map().get(4));
    }
    assertEquals(List.of(1L, 3L, 0L, 1L, 4L), probe.validate().hits());
  }

  @Test
  void theTableAnswersAKeyFromItsSampledHitToItsRemoval() {
    Probe<Integer, Integer> probe = probe();
    assertFalse(probe.hotTableAnswers(5));
    assertEquals(5, probe.map().get(5));
    assertTrue(probe.hotTableAnswers(5));
    assertEquals(16, probe.hotTableSlots());
    probe.map().remove(5);
    assertFalse(probe.hotTableAnswers(5));
  }
}
