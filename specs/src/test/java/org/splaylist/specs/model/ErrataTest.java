package org.splaylist.specs.model;

import static java.util.Comparator.naturalOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.splaylist.specs.invariants.Definitions;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.lockstep.Lockstep;
import org.splaylist.specs.lockstep.Op;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Thresholds;
import org.splaylist.support.Workload;

/** The evidence for proofs-notes/errata.md. Where that says "smallest", a search here shows it. */
class ErrataTest {
  private static final Shape<Integer> EXAMPLE =
      Shape.of(keys(6), new int[] {0, 1, 1, 0, 0, 2}, new int[] {1, 1, 1, 1, 1, 5});

  private static List<Integer> keys(int count) {
    return IntStream.rangeClosed(1, count).boxed().toList();
  }

  private static PaperList<Integer> empty(PaperPass pass) {
    return new PaperList<>(pass, naturalOrder());
  }

  private static PaperList<Integer> hit(PaperList<Integer> list, int... keys) {
    for (int key : keys) {
      list.insert(key);
    }
    return list;
  }

  private static int[] descending(int count) {
    return IntStream.range(0, count).map(i -> count - i).toArray();
  }

  private static String broken(Executable check) {
    return assertThrows(Violation.class, check).invariant();
  }

  private static boolean fails(Runnable check) {
    try {
      check.run();
      return false;
    } catch (Violation expected) {
      return true;
    }
  }

  private static int least(IntPredicate property) {
    return IntStream.rangeClosed(1, 12).filter(property).findFirst().orElseThrow();
  }

  /** Tries every sequence of hits of this length, on as many keys. */
  private static boolean anySequence(int length, Predicate<int[]> property) {
    return IntStream.range(0, (int) Math.pow(length, length))
        .mapToObj(
            code ->
                IntStream.iterate(code, rest -> rest / length)
                    .limit(length)
                    .map(rest -> 1 + rest % length)
                    .toArray())
        .anyMatch(property);
  }

  /** Tries every way to share m hits among keys. */
  private static boolean anyHits(int m, Predicate<int[]> property) {
    for (int cuts = 0; cuts < 1 << (m - 1); cuts++) {
      int[] hits = new int[Integer.bitCount(cuts) + 1];
      for (int hit = 0; hit < m; hit++) {
        hits[Integer.bitCount(cuts & ((1 << hit) - 1))]++;
      }
      if (property.test(hits)) {
        return true;
      }
    }
    return false;
  }

  @Test
  void theWorkedExample() {
    Invariants.check(EXAMPLE, naturalOrder());
    PaperList<Integer> list =
        new PaperList<>(PaperPass.BACKWARD, naturalOrder(), EXAMPLE, Set.of());
    assertEquals(List.of(0L, 2L), List.of(list.counter(2, 1), list.counter(3, 1)));

    assertTrue(list.contains(5));
    assertEquals(List.of(0, 1, 0, 1, 0, 2), list.shape().heights());
    assertEquals(List.of(1L, 1L, 1L, 1L, 2L, 5L), list.shape().hits());
    assertEquals(2, list.counter(4, 1));
    // This is key 3's one hit plus its counter when it was demoted, which was therefore 0.
    assertEquals(1, list.counter(2, 1));
  }

  /** On the way there, key 3 still has 4 and 5 under it, so it does not descend yet. */
  @Test
  void theForwardPassEndsTheWorkedExampleDifferently() {
    PaperList<Integer> list = new PaperList<>(PaperPass.FORWARD, naturalOrder(), EXAMPLE, Set.of());
    assertTrue(list.contains(5));
    assertEquals(List.of(0, 1, 1, 1, 0, 2), list.shape().heights());
  }

  @Test
  void aLazyZeroLevelTurnsDescendingInsertsIntoALinkedList() {
    PaperList<Integer> lazy =
        hit(empty(PaperPass.PSEUDO_CODE).withLazyZeroLevel(), descending(500));
    assertEquals(Set.of(7), Set.copyOf(lazy.shape().heights()));
    assertEquals(252.5, meanPath(lazy));
    assertEquals(12.5, meanPath(hit(empty(PaperPass.PSEUDO_CODE), descending(500))), 0.05);

    assertEquals(
        List.of(1, 1, 1, 1),
        hit(empty(PaperPass.PSEUDO_CODE).withLazyZeroLevel(), descending(4)).shape().heights());
    assertEquals(4, least(length -> anySequence(length, ErrataTest::lazinessShows)));
  }

  private static boolean lazinessShows(int[] keys) {
    Shape<Integer> lazy = hit(empty(PaperPass.PSEUDO_CODE).withLazyZeroLevel(), keys).shape();
    return !lazy.equals(hit(empty(PaperPass.PSEUDO_CODE), keys).shape());
  }

  /** The linked list takes both laziness and the pseudo-code's narrower descent test. */
  @ParameterizedTest
  @CsvSource({"BACKWARD", "FORWARD"})
  void aLazyZeroLevelSparesThePassesOfTheText(PaperPass pass) {
    assertEquals(12.5, meanPath(hit(empty(pass).withLazyZeroLevel(), descending(500))), 0.05);
  }

  private static double meanPath(PaperList<Integer> list) {
    return list.shape().keys().stream().mapToInt(list::pathLength).average().orElseThrow();
  }

  /** Builds with height p - {@code lower}, cut to fit the list, where 2^(p-1) &le; H &lt; 2^p. */
  private static Shape<Integer> rebuilt(PaperRebuild variant, int lower, int... hits) {
    int top = Shape.heightFor(IntStream.of(hits).sum()) - 1;
    return variant.build(
        keys(hits.length), hits, segment -> Math.max(0, Math.min(top, p(segment) - lower)));
  }

  private static int p(long hits) {
    return Long.SIZE - Long.numberOfLeadingZeros(hits);
  }

  @ParameterizedTest
  @EnumSource
  void theRebuildsHeightExceedsTheLists(PaperRebuild variant) {
    Shape<Integer> shape = variant.build(keys(1), new int[] {1}, ErrataTest::p);
    assertEquals("HEIGHT", broken(() -> Invariants.check(shape, naturalOrder())));
  }

  @ParameterizedTest
  @CsvSource({
    "BY_SCAN, 0, NO_DESCENT, 4, 1 1 2",
    "BY_ARRAY, 0, NO_DESCENT, 4, 1 1 2",
    "BY_SCAN, 1, NO_DESCENT, 5, 1 1 1 2",
    "BY_ARRAY, 1, NO_DESCENT, 6, 1 1 1 1 2",
    "BY_SCAN, 1, NO_DESCENT, 5, 2 12",
    "BY_SCAN, 2, NO_ASCENT, 8, 3 5",
    "BY_ARRAY, 2, NO_ASCENT, 8, 3 5"
  })
  void noShiftOfTheRebuildsHeightBalancesIt(
      PaperRebuild variant, int lower, Invariants invariant, int leastM, String example) {
    Predicate<int[]> breaks =
        hits -> fails(() -> invariant.checkOnly(rebuilt(variant, lower, hits), naturalOrder()));
    int[] hits = List.of(example.split(" ")).stream().mapToInt(Integer::parseInt).toArray();
    assertTrue(breaks.test(hits));
    assertEquals(leastM, least(m -> anyHits(m, breaks)));
  }

  @ParameterizedTest
  @EnumSource
  void theCorrectedRebuildIsBalancedForAllHitsUpToTwelve(PaperRebuild variant) {
    Predicate<int[]> breaks =
        hits ->
            fails(
                () ->
                    Invariants.checkRebuilt(
                        variant.build(keys(hits.length), hits), naturalOrder()));
    assertFalse(IntStream.rangeClosed(1, 12).anyMatch(m -> anyHits(m, breaks)));
  }

  @ParameterizedTest
  @CsvSource({"BACKWARD, 2, 1", "FORWARD, 2, 1", "PSEUDO_CODE, 1, 2"})
  void withoutTheHeadsHitANodeSinksBelowHeightZero(PaperPass pass, int first, int second) {
    PaperList<Integer> list = hit(empty(pass).withoutHeadHit(), first);
    assertEquals("HEIGHT", broken(() -> list.insert(second)));
    assertEquals(List.of(0, 0), hit(empty(pass), first, second).shape().heights());
  }

  /** The pseudo-code tests its conditions with the m from before the hit, which is 0 at first. */
  @Test
  void withTheOldMTheFirstKeyAscendsOutOfTheList() {
    Shape<Integer> firstInsert = Shape.of(keys(1), new int[] {0}, new int[] {1}, 0);
    assertTrue(new Definitions<>(firstInsert).ascends(0));
    assertEquals(firstInsert.height() - 1, firstInsert.heights().get(0));
    assertFalse(new Definitions<>(hit(empty(PaperPass.FORWARD), 1).shape()).ascends(0));
  }

  @ParameterizedTest
  @EnumSource
  void demotionsCanExceedPromotions(PaperPass pass) {
    assertEquals(1, excessDemotions(hit(empty(pass), 2, 2, 1, 2)));
    assertEquals(
        4,
        least(length -> anySequence(length, keys -> excessDemotions(hit(empty(pass), keys)) > 0)));
  }

  private static long excessDemotions(PaperList<Integer> list) {
    return list.events().count(Event.DEMOTION) - list.events().count(Event.PROMOTION);
  }

  /** What the amortized bound needs instead: expansion adds under two levels for each hit. */
  @ParameterizedTest
  @CsvSource({"BACKWARD", "FORWARD"})
  void expansionPaysForTheExcess(PaperPass pass) {
    PaperList<Integer> list = empty(pass);
    long added = 0;
    Set<Integer> present = new HashSet<>();
    for (int key : Workload.uniform(1000, 1).accesses(10_000, 1)) {
      long expansions = list.events().count(Event.EXPANSION);
      list.insert(key);
      added += (list.events().count(Event.EXPANSION) - expansions) * present.size();
      present.add(key);
      assertTrue(added < 2 * list.m());
    }
    assertTrue(excessDemotions(list) > 0);
    assertEquals(
        added - excessDemotions(list), list.shape().heights().stream().mapToInt(h -> h).sum());
  }

  /** A miss for 5 visits the head and four keys on one level, and leaves them there. */
  @ParameterizedTest
  @CsvSource({"BACKWARD", "FORWARD"})
  void aMissWalksPastNodesThatNothingDemotes(PaperPass pass) {
    PaperList<Integer> list = hit(empty(pass), 4, 3, 2, 1, 1, 1, 1);
    Shape<Integer> before = list.shape();
    assertEquals(List.of(1, 1, 1, 1), before.heights());
    assertFalse(list.contains(5));
    assertEquals(before, list.shape());
    for (int length = 1; length < 7; length++) {
      assertFalse(anySequence(length, keys -> hasRunOfFour(hit(empty(pass), keys).shape())));
    }
    assertTrue(hasRunOfFour(before));
  }

  private static boolean hasRunOfFour(Shape<Integer> shape) {
    Definitions<Integer> nodes = new Definitions<>(shape);
    int[] run = new int[nodes.size()];
    for (int u = 0; u < run.length; u++) {
      int before = nodes.predecessor(u);
      run[u] = 1 + (nodes.height(before) == nodes.height(u) ? run[before] : 0);
    }
    return IntStream.of(run).anyMatch(length -> length >= 4);
  }

  /** The search for key 3 visits the head and three keys on level 0, and none descends. */
  @Test
  void atMostFourIsTight() {
    PaperList<Integer> list = hit(empty(PaperPass.BACKWARD), 1, 2, 3);
    assertEquals(List.of(0, 0, 0), list.shape().heights());
    assertFalse(IntStream.range(0, 3).anyMatch(new Definitions<>(list.shape())::descends));
  }

  /** Why the library lets a successor inherit the height of a removed key. */
  @Test
  void plainUnlinkingBreaksLemmaOne() {
    Lockstep<Integer> lockstep =
        new Lockstep<>(
            new Config<>(null, false, true, Thresholds.AT_PROBABILITY_ONE), ScriptedCoin.always());
    int[] hits = {2, 2, 1, 3, 1};
    for (int key : hits) {
      lockstep.apply(new Op<>(Op.Kind.PUT, key, 0));
    }
    assertEquals(List.of(0, 1, 0), lockstep.check().shape().heights());
    assertEquals("NO_ASCENT", broken(() -> checkUnlinked(lockstep.check().shape(), 1)));
    lockstep.apply(new Op<>(Op.Kind.REMOVE, 2, 0));
    assertEquals(List.of(0, 1), lockstep.check().shape().heights());
    assertEquals(hits.length, least(length -> anySequence(length, ErrataTest::unlinkingBreaks)));
  }

  private static boolean unlinkingBreaks(int[] keys) {
    Shape<Integer> shape = hit(empty(PaperPass.FORWARD), keys).shape();
    return IntStream.range(0, shape.nodes().size())
        .anyMatch(position -> fails(() -> checkUnlinked(shape, position)));
  }

  private static void checkUnlinked(Shape<Integer> shape, int position) {
    List<Shape.Column<Integer>> rest = new ArrayList<>(shape.nodes());
    rest.remove(position);
    Invariants.check(Shape.withRightSums(List.of(), rest, shape.m()), naturalOrder());
  }
}
