package org.splaylist.specs.lockstep.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.splaylist.specs.invariants.Drawing;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.lockstep.BatchOp;
import org.splaylist.specs.lockstep.Call;
import org.splaylist.specs.lockstep.Lockstep;
import org.splaylist.specs.lockstep.Obstacle;
import org.splaylist.specs.lockstep.Shrinking;
import org.splaylist.specs.lockstep.SnapshotOp;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Step;
import org.splaylist.specs.probe.Thresholds;
import org.splaylist.specs.probe.Watch;

/** A map's settings and steps. It runs in {@link Lockstep}, with a full check after each step. */
public record Scenario(Setup setup, List<ScenarioStep> steps) {
  /**
   * How the map starts.
   *
   * @param keys the steps use this many keys
   * @param loaded a bulk load fills the map with this many, or else it starts empty
   */
  public record Setup(
      KeyKind keyType,
      int keys,
      int loaded,
      boolean ageing,
      boolean hotKeyTable,
      Thresholds thresholds) {

    /** Makes a setup from choices, each from 0 to under the bound that {@code choose} is given. */
    public static Setup choose(IntUnaryOperator choose) {
      int keys = among(choose, 4, 8, 16, 32, 64);
      int unlimited = Thresholds.DEFAULT.maxHits();
      // These are not the library's own limits, so a stored corpus keeps its meaning if those
      // change.
      return new Setup(
          List.of(KeyKind.values()).get(choose.applyAsInt(KeyKind.values().length)),
          keys,
          choose.applyAsInt(2) * choose.applyAsInt(keys + 1),
          choose.applyAsInt(4) < 3,
          choose.applyAsInt(2) == 0,
          new Thresholds(
              among(choose, 31, 1, 2, 2, 3, 3, 4, 8),
              among(choose, 3, 1, 1, 2),
              among(choose, 13, 1, 1, 2, 2, 3),
              among(choose, 16, 1, 2, 3),
              among(choose, 8, 1, 2, 4),
              among(choose, unlimited, unlimited, unlimited, 40, 9),
              among(choose, 16, 0, -3, -6),
              among(choose, 64, 0, 0, 2)));
    }

    public Setup with(KeyKind otherType) {
      return new Setup(otherType, keys, loaded, ageing, hotKeyTable, thresholds);
    }

    private static int among(IntUnaryOperator choose, int... options) {
      return options[choose.applyAsInt(options.length)];
    }
  }

  public Scenario {
    steps = List.copyOf(steps);
  }

  /** Returns random settings and steps. */
  public static Scenario random(KeyKind keyType, Pattern pattern, int length, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return random(Setup.choose(random::nextInt).with(keyType), pattern, length, random.nextLong());
  }

  /** Returns random steps. */
  public static Scenario random(Setup setup, Pattern pattern, int length, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<ScenarioStep> steps =
        Stream.generate(() -> ScenarioStep.choose(random::nextInt, setup.keys))
            .limit(length)
            .toList();
    return new Scenario(setup, pattern.bend(steps, setup.keys));
  }

  /** Returns what the map was seen to do, or throws a {@link Violation} that lists the steps. */
  public Set<Step> run() {
    return run(setup.keyType.keys());
  }

  /**
   * As {@link #run}, but a failure is first shrunk until no one step can be left out.
   *
   * @param origin the seed, and the command that runs this again
   */
  public Set<Step> runOrShrink(String origin) {
    return Shrinking.runOrShrink(steps, some -> new Scenario(setup, some).run(), origin);
  }

  private <K> Set<Step> run(KeyKind.Keys<K> keys) {
    Config<K> config =
        keys.config()
            .withAgeing(setup.ageing)
            .withHotKeyTable(setup.hotKeyTable)
            .withThresholds(setup.thresholds);
    ScriptedCoin coin = ScriptedCoin.never();
    Lockstep<K> lockstep = new Lockstep<>(config, coin);
    List<String> begun = new ArrayList<>();
    try {
      if (setup.loaded > 0) {
        Map<K, Long> entries = new HashMap<>();
        for (int i = 0; i < setup.loaded; i++) {
          entries.put(keys.key().apply(i * setup.keys / setup.loaded), 0L);
        }
        lockstep.load(entries);
      }
      Shape<K> shape = lockstep.check().shape();
      Watch<K> watch = new Watch<>(lockstep.probe());
      for (ScenarioStep step : steps) {
        coin.hits(step.sampled()).greater(step.greater());
        Calls<K> calls = new Calls<>(step, keys.key(), setup.keys, lockstep, shape);
        Call<K> op = calls.call();
        Shape<K> before = shape;
        int versions = lockstep.probe().versions();
        noteBefore(op, lockstep, watch);
        int tableAnswers = coin.tableAnswers();
        boolean mayBeInTable = setup.hotKeyTable && lockstep.entries().containsKey(op.key());
        apply(lockstep, shape, step, op, calls.failingCall(op), begun, watch);
        boolean answered = coin.tableAnswers() > tableAnswers;
        if (answered && !mayBeInTable) {
          throw new Violation("NO_TABLE", "the table is off or the key absent, but it answered");
        }
        shape = lockstep.check().shape();
        watch.note(Step.TABLE_ANSWER, answered);
        watch.look(shape, op.mayWrite(), step.sampled());
        int left = lockstep.probe().versions();
        watch.note(Step.TRIM, left > 0 && left < versions);
        if (op instanceof BatchOp && step.trouble() == ScenarioStep.Trouble.NONE) {
          watch.note(Step.BATCH_SPLITS, shape.nodes().size() > before.nodes().size() + 1);
          watch.note(Step.BATCH_MERGES, shape.nodes().size() < before.nodes().size() - 1);
        }
      }
      // Under a tiny limit on hits there may be no room in the index for every node.
      if (setup.thresholds.maxHits() == Thresholds.DEFAULT.maxHits()) {
        begun.add("settle");
        lockstep.settle();
      }
      return watch.steps();
    } catch (AssertionError | RuntimeException failure) {
      throw new Violation(failure, setup + ", and then:\n  " + String.join("\n  ", begun));
    }
  }

  private static <K> void noteBefore(Call<K> call, Lockstep<K> lockstep, Watch<K> watch) {
    if (call instanceof BatchOp<K> batch) {
      watch.note(Step.REFUSAL, !batch.isAcceptedBy(lockstep.entries()));
    } else if (call instanceof SnapshotOp<K> op && op.kind() == SnapshotOp.Kind.LOOKUP) {
      Long then = lockstep.snapshots().get(op.snapshot()).get(op.key());
      watch.note(Step.OLD_READ, !Objects.equals(then, lockstep.entries().get(op.key())));
    }
  }

  /** Says what it is about to do in the log. */
  private static <K> void apply(
      Lockstep<K> lockstep,
      Shape<K> shape,
      ScenarioStep step,
      Call<K> op,
      int failingCall,
      List<String> log,
      Watch<K> watch) {
    String call =
        op + (step.sampled() ? ", sampled" : "") + (step.greater() ? ", greater side" : "");
    int nodes = shape.nodes().size();
    int near = shape.nodeOf(lockstep.entries().headMap(op.key(), true).size() - 1);
    int troubled = step.troubledNode(near, nodes);
    Obstacle obstacle = Obstacle.NONE;
    switch (step.trouble()) {
      case NONE -> {}
      case HEAD_HELD -> obstacle = Obstacle.HEAD;
      case TOWER_HELD -> obstacle = nodes == 0 ? Obstacle.NONE : new Obstacle(troubled);
      case NODE_FROZEN -> {
        if (nodes > 0 && !shape.nodes().get(troubled).keys().isEmpty()) {
          K key = shape.nodes().get(troubled).key();
          log.add("another thread freezes node " + Drawing.printable(key));
          lockstep.freeze(key);
          watch.look(lockstep.probe().shape(), false, false);
        }
      }
      case COMPARATOR_EXCEPTION, COMPARATOR_ERROR -> {
        log.add(call + ", with a failure at any own comparator's call " + failingCall);
        boolean withError = step.trouble() == ScenarioStep.Trouble.COMPARATOR_ERROR;
        boolean threw = lockstep.applyWithFailure(op, failingCall, withError);
        watch.note(op instanceof BatchOp ? Step.FAILED_BATCH : Step.FAILURE, threw);
        return;
      }
    }
    log.add(call + (obstacle.equals(Obstacle.NONE) ? "" : ", " + obstacle + " held"));
    lockstep.apply(op, obstacle);
  }

  /** A violation lists the steps, since what each does depends on those before. */
  @Override
  public String toString() {
    return setup + ", " + steps.size() + " steps";
  }
}
