package org.splaylist.logs.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.splaylist.logs.bytecode.Hooks;
import org.splaylist.logs.bytecode.Site;
import org.splaylist.specs.lockstep.scenario.KeyKind;
import org.splaylist.specs.probe.Probe;

/** Runs the scenario of one seed on the instrumented library. */
public final class Runner<K> {
  private final Scenario scenario;
  private final Keys<K> keys;
  private final Probe<K, Integer> probe;
  private final Scheduler scheduler;
  private final Recorder recorder;

  private Runner(Scenario scenario, KeyKind.Keys<K> kind, Executor threads) {
    this.scenario = scenario;
    this.keys = new Keys<>(kind.key(), scenario.keyCount());
    this.probe = Probe.create(scenario.configure(kind.config()), scenario.coin());
    this.scheduler = new Scheduler(threads);
    this.recorder = new Recorder(scheduler, probe.map());
  }

  /** The same seed gives the same log. The executor must start each task at once. */
  public static Log run(long seed, Executor threads) {
    Scenario scenario = new Scenario(seed);
    return new Runner<>(scenario, scenario.keyKind.keys(), threads).run();
  }

  private Log run() {
    int atRest = 0;
    Throwable failure = null;
    for (int round = 0; round <= Scenario.RACES && failure == null; round++) {
      failure = play(round == 0 ? scenario.filling() : scenario.race());
      if (failure == null) {
        atRest = recorder.log().size();
        failure = inspect();
      }
    }
    return new Log(scenario.toString(), keys, recorder.log(), atRest, failure);
  }

  private @Nullable Throwable play(Scenario.Round round) {
    List<Runnable> bodies = new ArrayList<>();
    round.threads().forEach(operations -> bodies.add(() -> operations.forEach(this::apply)));
    Hooks.listen(recorder);
    try {
      return scheduler.run(bodies, round.strategy());
    } finally {
      Hooks.listen(null);
    }
  }

  private void apply(Operation operation) {
    recorder.log().add(new Event.Call(scheduler.running(), operation));
    String answer = operation.applyTo(probe.map(), keys);
    recorder.log().add(new Event.Return(scheduler.running(), answer));
    scheduler.endOperation();
  }

  /** What neither model has: the size, the index's order, and that nothing removed is kept. */
  private @Nullable Throwable inspect() {
    Hooks.listen(new StepBound());
    try {
      probe.validateLeniently();
      return null;
    } catch (RuntimeException | AssertionError e) {
      return e;
    } finally {
      Hooks.listen(null);
    }
  }

  /** Ends an inspection that follows the library's links round a cycle. */
  private static final class StepBound implements Hooks.Listener {
    private static final int STEPS = 1_000_000;

    private int steps;

    @Override
    public void before(Site site, @Nullable Object[] operands) {
      loop();
    }

    @Override
    public void after(@Nullable Object result) {}

    @Override
    public void call(Hooks.Call call) {}

    @Override
    public void loop() {
      if (++steps > STEPS) {
        throw new IllegalStateException("the links form a cycle at rest");
      }
    }
  }
}
