package org.splaylist.specs.explorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.specs.model.Event.AGEING;
import static org.splaylist.specs.model.Event.COLD_MERGE;
import static org.splaylist.specs.model.Event.DEMOTION;
import static org.splaylist.specs.model.Event.EXPANSION;
import static org.splaylist.specs.model.Event.HOT_SPLIT;
import static org.splaylist.specs.model.Event.INHERITANCE;
import static org.splaylist.specs.model.Event.MERGE;
import static org.splaylist.specs.model.Event.PROMOTION;
import static org.splaylist.specs.model.Event.REBUILD;
import static org.splaylist.specs.model.Event.RETIREMENT;
import static org.splaylist.specs.model.Event.RETRIED_WRITE;
import static org.splaylist.specs.model.Event.SPLIT;
import static org.splaylist.specs.model.PaperPass.BACKWARD;
import static org.splaylist.specs.model.PaperPass.FORWARD;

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
import org.splaylist.specs.model.Thresholds;
import org.splaylist.support.Tier;

/** The searches that proofs-notes/exploration.md reports. */
class ExplorerTest {
  private static final Tier TIER = Tier.current();
  private static final String COMMAND = "Run again: " + TIER.reproduce("specs", "ExplorerTest");

  private static final List<Event> OF_HITS = List.of(PROMOTION, DEMOTION, EXPANSION);
  private static final List<Event> OF_DELETES = List.of(PROMOTION, DEMOTION, EXPANSION, REBUILD);
  private static final List<Event> OF_REMOVAL = List.of(PROMOTION, DEMOTION, INHERITANCE, AGEING);
  private static final List<Event> OF_LEAVES =
      List.of(SPLIT, HOT_SPLIT, MERGE, COLD_MERGE, RETRIED_WRITE, RETIREMENT);

  private static final Thresholds PAIRS = Thresholds.TINY.withLeaves(2, 1, 2).withSearchSlack(-1);
  private static final Thresholds TRIPLES = Thresholds.TINY.withLeaves(3, 2, 2);
  private static final Thresholds NODE_EACH = Thresholds.TINY.withLeaves(1, 1, 1);

  /** The number of states is pinned, so that a search cannot shrink unnoticed. */
  private record Exploration(Space<?, ?> space, int bound, long states, List<Event> reaches) {}

  private static final List<Exploration> EVERY_BUILD =
      List.of(
          new Exploration(new LeafSpace(4, PAIRS, true), 2, 9_649, Events.STRUCTURAL),
          new Exploration(new LeafSpace(3, PAIRS, true), 4, 9_502, Events.STRUCTURAL),
          new Exploration(new LeafSpace(5, TRIPLES, false), 4, 17_483, OF_LEAVES),
          new Exploration(new LeafSpace(4, NODE_EACH, false), 8, 24_907, OF_REMOVAL),
          new Exploration(new ProbabilityOneSpace(4), 32, 887_199, OF_HITS),
          new Exploration(new PaperSpace(BACKWARD, 4, false), 32, 874_396, OF_HITS),
          new Exploration(new PaperSpace(BACKWARD, 4, true), 10, 14_536, OF_DELETES),
          new Exploration(new PaperSpace(FORWARD, 4, true), 10, 14_758, OF_DELETES));

  private static final List<Exploration> AT_NIGHT =
      List.of(
          new Exploration(
              new LeafSpace(4, NODE_EACH, true),
              2,
              4_881,
              List.of(PROMOTION, Event.LATE_JOIN, Event.OVERDUE_WITHDRAWAL)),
          new Exploration(new LeafSpace(5, NODE_EACH, false), 6, 11_636, OF_REMOVAL));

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
      assertEquals(search.states, result.states(), "states");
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
    explorer.events.require(search.reaches);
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
