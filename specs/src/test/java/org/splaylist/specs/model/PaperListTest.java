package org.splaylist.specs.model;

import static java.util.Comparator.naturalOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.KeyStats;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.probe.Probe;
import org.splaylist.support.Tier;
import org.splaylist.support.Workload;

class PaperListTest {
  private static final Tier TIER = Tier.current();
  private static final String COMMAND = "Run again: " + TIER.reproduce("specs", "PaperListTest");
  private static final int SCALE = TIER.nightly() ? 50 : 1;

  @ParameterizedTest
  @CsvSource({"BACKWARD, 1", "FORWARD, 1", "BACKWARD, 4", "FORWARD, 4"})
  void isASetThatKeepsTheInvariants(PaperPass pass, int countOneIn) {
    SplittableRandom random = new SplittableRandom(TIER.seed());
    Events events = new Events();
    for (int run = 0; run < 6 * SCALE; run++) {
      PaperList<Integer> list =
          new PaperList<Integer>(pass, naturalOrder())
              .relaxedBy(() -> random.nextInt(countOneIn) == 0);
      Set<Integer> oracle = new TreeSet<>();
      Workload zipf = Workload.zipf(random.nextInt(4, 40), random.nextLong());
      for (int step = 0; step < 500; step++) {
        int key = (zipf.next(random) + step / 200) % zipf.keys();
        long rebuilds = list.events().count(Event.REBUILD);
        switch (random.nextInt(8)) {
          case 0 -> assertEquals(oracle.remove(key), list.delete(key), COMMAND);
          case 1, 2 -> assertEquals(oracle.add(key), list.insert(key), COMMAND);
          default -> assertEquals(oracle.contains(key), list.contains(key), COMMAND);
        }
        check(list, list.events().count(Event.REBUILD) > rebuilds);
      }
      events.addAll(list.events());
    }
    events.require(List.of(Event.PROMOTION, Event.DEMOTION, Event.EXPANSION, Event.REBUILD));
  }

  private static void check(PaperList<Integer> list, boolean rebuilt) {
    try {
      if (rebuilt) {
        Invariants.checkRebuilt(list.shape(), naturalOrder());
      } else {
        Invariants.check(list.shape(), naturalOrder());
      }
    } catch (Violation failure) {
      throw new Violation(failure, COMMAND);
    }
  }

  @Test
  void aDeletedKeyStaysAndCountsUntilHalfOfTheHitsAreDeleted() {
    PaperList<Integer> list = new PaperList<>(PaperPass.BACKWARD, naturalOrder());
    List.of(1, 1, 1, 1, 2).forEach(list::insert);
    assertTrue(list.delete(2));
    assertFalse(list.contains(2));
    assertEquals(List.of(4L, 3L), list.shape().hits());
    assertEquals(Set.of(2), list.marked());

    assertFalse(list.delete(2));
    assertEquals(List.of(1), list.shape().keys());
    assertEquals(4, list.m());
    assertEquals(Set.of(), list.marked());
  }

  @Test
  void anUncountedOperationChangesNoCounter() {
    PaperList<Integer> list = new PaperList<>(PaperPass.BACKWARD, naturalOrder());
    List.of(1, 2, 3).forEach(list::insert);
    Shape<Integer> before = list.shape();
    assertTrue(list.relaxedBy(() -> false).contains(2));
    assertEquals(before, list.shape());
  }

  @ParameterizedTest
  @ValueSource(strings = {"zipf", "90-10", "uniform"})
  void theMapAtProbabilityOneIsTheForwardPass(String name) {
    Workload workload = Workload.named(name, 100, TIER.seed());
    PaperList<Integer> paper = new PaperList<>(PaperPass.FORWARD, naturalOrder());
    ConcurrentSplayListMap<Integer, Integer> map =
        ConcurrentSplayListMap.<Integer>builder().rebalancingProbability(1).ageing(false).build();
    int[] accesses = workload.accesses(2000 * SCALE, 1);
    for (int step = 0; step < accesses.length; step++) {
      int key = (accesses[step] + step / 500) % workload.keys();
      if (step % 3 == 0) {
        assertEquals(paper.insert(key), map.put(key, step) == null);
      } else {
        assertEquals(paper.contains(key), map.containsKey(key));
      }
      List<KeyStats<Integer>> expected =
          paper.shape().nodes().stream()
              .map(node -> new KeyStats<>(node.key(), node.height(), node.hits()))
              .toList();
      assertEquals(expected, map.keyStats(), COMMAND);
    }
    assertEquals(paper.shape(), Probe.of(map).validate(), COMMAND);
    paper.events().require(List.of(Event.PROMOTION, Event.DEMOTION, Event.EXPANSION));
  }

  @ParameterizedTest
  @EnumSource
  void aRebuildLeavesNeitherCondition(PaperRebuild variant) {
    SplittableRandom random = new SplittableRandom(TIER.seed());
    for (int build = 0; build < 2500 * SCALE; build++) {
      int[] hits =
          IntStream.generate(() -> 1 + random.nextInt(1 << random.nextInt(8)))
              .limit(random.nextInt(20))
              .toArray();
      Shape<Integer> built = variant.build(IntStream.range(0, hits.length).boxed().toList(), hits);
      Invariants.checkRebuilt(built, naturalOrder());
    }
  }

  @Test
  void theRebuildVariantsBreakATieDifferently() {
    List<Integer> keys = List.of(1, 2);
    assertEquals(List.of(0, 1), PaperRebuild.BY_SCAN.build(keys, new int[] {2, 2}).heights());
    assertEquals(List.of(1, 0), PaperRebuild.BY_ARRAY.build(keys, new int[] {2, 2}).heights());
    assertEquals(PaperRebuild.BY_ARRAY, PaperRebuild.suiting(100, 200));
    assertEquals(PaperRebuild.BY_SCAN, PaperRebuild.suiting(2, 200));
  }
}
