package org.splaylist.specs.lockstep;

import static java.util.Comparator.naturalOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Event;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.model.IndexModel;
import org.splaylist.specs.model.IndexStep;
import org.splaylist.specs.model.IndexStep.Kind;
import org.splaylist.specs.model.PaperRebuild;
import org.splaylist.specs.probe.BareIndex;
import org.splaylist.support.Tier;
import org.splaylist.support.Watchdog;

/** The library's index against its model, height for height, on seeded sequences of steps. */
class IndexLockstepTest {
  private static final Tier TIER = Tier.current();
  private static final String COMMAND = TIER.reproduce("specs", "IndexLockstepTest");
  private static final int SEQUENCES = 600;
  private static final int[] NODES = {2, 4, 8, 16, 32, 64};

  /** Most are short, since the rare events come while a starting shape settles. */
  private static final int[] STEPS = {30, 30, 30, 30, 400};

  @Test
  void agreesAfterEveryStep() {
    long end = System.nanoTime() + TIER.budget().toNanos() / 4;
    SplittableRandom seeds = new SplittableRandom(TIER.seed());
    Events events = new Events();
    for (int i = 0; i < SEQUENCES || (TIER.nightly() && System.nanoTime() - end < 0); i++) {
      SplittableRandom random = seeds.split();
      int nodes = NODES[random.nextInt(NODES.length)];
      Shape<Integer> start = start(nodes, random);
      int maxHits = random.nextInt(8) == 0 ? (int) start.liveHits() + 9 : Integer.MAX_VALUE;
      List<IndexStep> steps = steps(nodes, STEPS[i % STEPS.length], random);
      String origin = "From sequence " + i + ". Run again: " + COMMAND;
      events.addAll(
          Watchdog.call(
              () -> Shrinking.runOrShrink(steps, some -> run(start, maxHits, some), origin),
              origin));
    }
    events.require(EnumSet.complementOf(EnumSet.of(Event.REBUILD)));
  }

  private static Events run(Shape<Integer> start, int maxHits, List<IndexStep> steps) {
    Events events = new Events();
    IndexLockstep lockstep = new IndexLockstep(start, maxHits, events);
    try {
      steps.forEach(step -> Invariants.check(lockstep.take(step), naturalOrder()));
    } catch (AssertionError | RuntimeException failure) {
      throw new Violation(
          failure, "With at most %s hits, from\n%s\nby %s".formatted(maxHits, start, steps));
    }
    return events;
  }

  /**
   * Returns a rebuilt shape, some with millions of hits. Then {@code m} is doubled a few times, as
   * by a hot key that has gone. Whole runs then descend, without which no demotion is skipped.
   */
  private static Shape<Integer> start(int nodes, SplittableRandom random) {
    if (random.nextInt(4) == 0) {
      return Shape.empty();
    }
    List<Integer> keys = random.ints(2L * nodes, 0, nodes).distinct().sorted().boxed().toList();
    int mostHits = random.nextInt(4) == 0 ? 1 << 20 : 16;
    int[] hits = random.doubles(keys.size()).mapToInt(x -> (int) Math.pow(mostHits, x)).toArray();
    Shape<Integer> rebuilt = PaperRebuild.BY_SCAN.build(keys, hits);
    long m = rebuilt.m() << random.nextInt(4);
    int added = Shape.heightFor(m) - rebuilt.height();
    return Shape.of(keys, rebuilt.heights().stream().mapToInt(h -> h + added).toArray(), hits, m);
  }

  /** Each phase has its own hot node and its own mix, so that nodes both rise and sink. */
  private static List<IndexStep> steps(int nodes, int length, SplittableRandom random) {
    List<Kind> rarer = List.of(Kind.HALVE, Kind.HALVE, Kind.WITHDRAW, Kind.WITHDRAW, Kind.RETIRE);
    double shareLocked = random.nextInt(5) * 0.25;
    List<IndexStep> steps = new ArrayList<>();
    while (steps.size() < length) {
      int hot = random.nextInt(nodes);
      int stalled = random.nextInt(nodes);
      double shareHot = random.nextDouble();
      double shareRarer = Math.pow(random.nextDouble(), 2);
      for (int left = 1 + random.nextInt(length / 4); left > 0; left--) {
        Kind kind =
            random.nextDouble() < shareRarer ? rarer.get(random.nextInt(rarer.size())) : Kind.HIT;
        int node = random.nextDouble() < shareHot ? hot : random.nextInt(nodes);
        // A lock matters most near the node, or if it is held step after step.
        int near = Math.max(IndexStep.HEAD, node + random.nextInt(-3, 2));
        int held = random.nextInt(8) == 0 ? IndexStep.HEAD : random.nextBoolean() ? stalled : near;
        steps.add(
            new IndexStep(
                kind, node, random.nextDouble() < shareLocked ? held : IndexStep.NO_LOCK));
      }
    }
    return steps;
  }

  @Test
  void aBulkLoadGivesTheHeightsOfThePapersRebuild() {
    for (int nodes = 1; nodes <= 300; nodes++) {
      List<Integer> keys = IntStream.range(0, nodes).boxed().toList();
      int[] hits = new int[nodes];
      Arrays.fill(hits, 1);
      assertEquals(PaperRebuild.BY_ARRAY.build(keys, hits), BareIndex.rebuilt(keys));
    }
  }

  @Test
  void seesAHitThatOnlyTheLibraryCounted() {
    BareIndex library = new BareIndex(Shape.empty(), 9);
    IndexLockstep lockstep =
        new IndexLockstep(library, new IndexModel(Shape.empty(), 9, new Events()));
    IndexStep hit = new IndexStep(Kind.HIT, 0, IndexStep.NO_LOCK);
    library.take(hit);
    assertEquals("SAME_SHAPE", assertThrows(Violation.class, () -> lockstep.take(hit)).invariant());
  }
}
