package org.splaylist.specs.explorer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.specs.explorer.LibrarySpace.Alphabet.EVERYTHING;
import static org.splaylist.specs.explorer.LibrarySpace.Alphabet.HITS;
import static org.splaylist.specs.explorer.LibrarySpace.Alphabet.REMOVAL;
import static org.splaylist.specs.model.Event.DEMOTION;
import static org.splaylist.specs.model.Event.EXPANSION;
import static org.splaylist.specs.model.Event.INHERITANCE;
import static org.splaylist.specs.model.Event.PROMOTION;
import static org.splaylist.specs.model.Event.REBUILD;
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
import org.splaylist.specs.tier.Tier;

/** The searches that proofs-notes/exploration.md reports. */
class ExplorerTest {
  private static final Tier TIER = Tier.current();
  private static final String COMMAND = "Run again: " + TIER.reproduce("specs", "ExplorerTest");

  private static final List<Event> OF_HITS = List.of(PROMOTION, DEMOTION, EXPANSION);
  private static final List<Event> OF_DELETES = List.of(PROMOTION, DEMOTION, EXPANSION, REBUILD);
  private static final List<Event> OF_REMOVAL = List.of(PROMOTION, DEMOTION, INHERITANCE);

  /** The number of states is pinned, so that a search cannot shrink unnoticed. */
  private record Exploration(Space<?> space, int bound, long states, List<Event> reaches) {}

  private static final List<Exploration> EVERY_BUILD =
      List.of(
          new Exploration(new LibrarySpace(EVERYTHING, 4), 5, 8_960, Events.STRUCTURAL),
          new Exploration(new LibrarySpace(REMOVAL, 4), 10, 24_282, OF_REMOVAL),
          new Exploration(new LibrarySpace(HITS, 4), 32, 887_199, OF_HITS),
          new Exploration(new PaperSpace(BACKWARD, 4, false), 32, 874_396, OF_HITS),
          new Exploration(new PaperSpace(BACKWARD, 4, true), 10, 14_536, OF_DELETES),
          new Exploration(new PaperSpace(FORWARD, 4, true), 10, 14_758, OF_DELETES));

  private static final List<Exploration> AT_NIGHT =
      List.of(
          new Exploration(new LibrarySpace(EVERYTHING, 5), 4, 15_854, Events.STRUCTURAL),
          new Exploration(new LibrarySpace(REMOVAL, 5), 8, 30_284, OF_REMOVAL));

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
    Explorer<?> explorer = new Explorer<>(search.space);
    Explorer.Result result;
    try {
      result = explorer.explore(search.bound, () -> false);
      assertEquals(search.states, result.states(), "states");
      if (TIER.nightly()) {
        result =
            explorer.explore(
                State.MAX_M - 1, () -> System.nanoTime() - end > 0 || explorer.isShortOfMemory());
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
    Space<String> neverPromotes =
        new Space<>() {
          @Override
          public List<String> moves(State state) {
            return List.of("miss", "hit");
          }

          @Override
          public State apply(State state, String move, Events events) {
            int[] hits = {(int) state.shape().m() + 1};
            Shape<Integer> hit = Shape.of(List.of(0), new int[1], hits);
            return move.equals("hit") ? new State(hit, Set.of(), null) : state;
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
        Shape.of(List.of(0, 2, 4), new int[] {0, Shape.NOT_INDEXED, 4}, new int[] {1, 0, 61}, 63);
    State state = new State(shape, Set.of(4), 4);
    assertEquals(state, State.unpack(state.pack()));
  }
}
