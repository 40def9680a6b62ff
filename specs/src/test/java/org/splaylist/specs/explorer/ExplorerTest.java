package org.splaylist.specs.explorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.specs.model.Event.DEMOTION;
import static org.splaylist.specs.model.Event.EXPANSION;
import static org.splaylist.specs.model.Event.PROMOTION;
import static org.splaylist.specs.model.Event.REBUILD;
import static org.splaylist.specs.model.PaperPass.BACKWARD;
import static org.splaylist.specs.model.PaperPass.FORWARD;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Event;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.probe.Step;
import org.splaylist.specs.probe.Thresholds;
import org.splaylist.support.Tier;

/** The searches that proofs-notes/checks.md reports. */
class ExplorerTest {
  private static final Tier TIER = Tier.current();
  private static final String COMMAND = "Run again: " + TIER.reproduce("specs", "ExplorerTest");

  private static final List<Event> OF_HITS = List.of(PROMOTION, DEMOTION, EXPANSION);
  private static final List<Event> OF_DELETES = List.of(PROMOTION, DEMOTION, EXPANSION, REBUILD);
  private static final Set<Event> OF_INDEX =
      EnumSet.complementOf(EnumSet.of(REBUILD, Event.SATURATION));
  private static final Set<Step> OF_LEAVES =
      Set.of(Step.SPLIT, Step.HOT_SPLIT, Step.MERGE, Step.COLD_MERGE, Step.RETIREMENT);
  private static final Set<Step> OF_REMOVAL =
      Set.of(Step.PROMOTION, Step.DEMOTION, Step.INHERITANCE, Step.AGEING);
  private static final Set<Step> OF_STALLS =
      Set.of(
          Step.HELPED_MERGE,
          Step.FAILED_JOIN,
          Step.LATE_JOIN,
          Step.FAILED_WITHDRAWAL,
          Step.WITHDRAWAL_BY_SEARCH,
          Step.OVERDUE_WITHDRAWAL);

  private static final Thresholds PAIRS = Thresholds.TINY.withLeaves(2, 1, 2).withSearchSlack(-1);
  private static final Thresholds NODE_EACH = Thresholds.TINY.withLeaves(1, 1, 1);

  /**
   * A search, and what it must reach, so that it cannot shrink unnoticed.
   *
   * @param states how many there are; or at least, where the library's policy decides that
   */
  private record Exploration(
      Space<?, ?> space, int bound, long states, Collection<Event> events, Set<Step> steps) {
    Exploration(PackedSpace<?> space, int bound, long states, Collection<Event> events) {
      this(space, bound, states, events, Set.of());
    }

    Exploration(LeafSpace space, int bound, long states, Set<Step> steps) {
      this(space, bound, states, List.of(), steps);
    }
  }

  private static final List<Exploration> EVERY_BUILD =
      List.of(
          new Exploration(new LeafSpace(4, PAIRS, true), 2, 1_000, OF_STALLS),
          new Exploration(new LeafSpace(3, PAIRS, true), 4, 1_000, Step.structural()),
          new Exploration(new LeafSpace(5, Thresholds.TINY, false), 4, 1_000, OF_LEAVES),
          new Exploration(new LeafSpace(4, NODE_EACH, false), 7, 1_000, OF_REMOVAL),
          new Exploration(new IndexSpace(4), 8, 8_582, OF_INDEX),
          new Exploration(new ProbabilityOneSpace(4), 20, 123_691, OF_HITS),
          new Exploration(new PaperSpace(BACKWARD, 4, false), 20, 121_458, OF_HITS),
          new Exploration(new PaperSpace(BACKWARD, 4, true), 10, 14_536, OF_DELETES),
          new Exploration(new PaperSpace(FORWARD, 4, true), 10, 14_758, OF_DELETES));

  private static final List<Exploration> AT_NIGHT =
      List.of(
          new Exploration(new LeafSpace(4, NODE_EACH, true), 2, 1_000, OF_STALLS),
          new Exploration(new IndexSpace(5), 8, 33_404, OF_INDEX),
          new Exploration(new LeafSpace(5, NODE_EACH, false), 6, 1_000, OF_REMOVAL));

  @TestFactory
  Stream<DynamicTest> everyReachableStateIsSound() {
    List<Exploration> all =
        Stream.concat(EVERY_BUILD.stream(), TIER.nightly() ? AT_NIGHT.stream() : Stream.of())
            .toList();
    List<Exploration> mine =
        IntStream.range(0, all.size()).filter(TIER::owns).mapToObj(all::get).toList();
    long nanosEach = TIER.budget().toNanos() / Math.max(1, mine.size());
    return mine.stream()
        .map(
            search ->
                DynamicTest.dynamicTest(search.space.toString(), () -> run(search, nanosEach)));
  }

  /** Always completes the search's own bound. At night it goes on while time and memory last. */
  private static void run(Exploration search, long nanos) {
    long end = System.nanoTime() + nanos;
    Explorer<?, ?> explorer = new Explorer<>(search.space);
    Explorer.Result result;
    try {
      result = explorer.explore(search.bound, () -> false);
      if (search.space instanceof PackedSpace) {
        assertEquals(search.states, result.states(), "states");
      } else {
        assertTrue(result.states() >= search.states, result.toString());
      }
      if (TIER.nightly()) {
        result =
            explorer.explore(
                PaperState.MAX_M - 1,
                () -> System.nanoTime() - end > 0 || explorer.isShortOfMemory());
      }
    } catch (Violation failure) {
      throw new Violation(failure, COMMAND);
    }
    System.out.printf(
        "Explored %s in full for m <= %d: %,d states, %,d moves%n",
        search.space, result.bound(), result.states(), result.moves());
    explorer.events.require(search.events);
    Step.require(search.steps, search.space.reached());
  }

  /** One key that gains hits but no height: the explorer finds the first state where it should. */
  @Test
  void aFailureComesWithTheShortestWayToIt() {
    PackedSpace<String> neverPromotes =
        new PackedSpace<>() {
          @Override
          public List<String> moves(Long state) {
            return List.of("miss", "hit");
          }

          @Override
          public Long apply(Long state, String move, Events events) {
            int[] hits = {(int) m(state) + 1};
            Shape<Integer> hit = Shape.of(List.of(0), new int[1], hits);
            return move.equals("hit") ? new PaperState(hit, Set.of()).pack() : state;
          }
        };
    Violation failure =
        assertThrows(Violation.class, () -> new Explorer<>(neverPromotes).explore(32, () -> false));
    assertEquals("NO_ASCENT", failure.invariant());
    assertTrue(failure.getMessage().endsWith("From an empty list:" + "\n  hit".repeat(4)));
  }

  @Test
  void aStateSurvivesPacking() {
    Shape<Integer> shape =
        Shape.of(List.of(0, 2, 4), new int[] {0, 1, 4}, new int[] {1, 1, 61}, 63);
    PaperState state = new PaperState(shape, Set.of(4));
    assertEquals(state, PaperState.unpack(state.pack()));
  }
}
