package org.splaylist.logs.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.splaylist.logs.bytecode.Hooks;
import org.splaylist.logs.bytecode.Site;
import org.splaylist.specs.lockstep.scenario.KeyKind;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Probe;

/** Runs the scenario of one seed on the instrumented library. */
public final class Runner<K> {
  private final Scenario scenario;
  private final Subject<K> subject;
  private final Probe<K, Integer> probe;
  private final Scheduler scheduler;
  private final Recorder recorder;

  private BooleanSupplier throwsNow = () -> false;

  private Runner(Scenario scenario, KeyKind.Keys<K> kind, Executor threads) {
    this.scenario = scenario;
    this.scheduler = new Scheduler(threads);
    this.recorder = new Recorder(scheduler);
    Config<K> config = scenario.configure(kind.config());
    if (scenario.keyKind == KeyKind.COMPARATOR) {
      config = config.withComparator(throwingInBatches(config.order()));
    }
    this.probe = Probe.create(config, scenario.coin());
    this.subject =
        new Subject<>(probe.map(), new Keys<>(kind.key(), scenario.keyCount()), recorder);
  }

  /** The model has no exception but in a step of a batch, so the comparator throws only there. */
  private Comparator<K> throwingInBatches(Comparator<? super K> order) {
    return (first, second) -> {
      for (Frame frame = recorder.frame(); frame != null; frame = frame.outer()) {
        if (frame.method().equals("claimNext") || frame.method().equals("evaluate")) {
          if (throwsNow.getAsBoolean()) {
            throw new BatchRequest.Refusal();
          }
          break;
        }
      }
      return order.compare(first, second);
    };
  }

  /** The same seed gives the same log. The executor must start each task at once. */
  public static Log run(long seed, Executor threads) {
    Scenario scenario = new Scenario(seed);
    return new Runner<>(scenario, scenario.keyKind.keys(), threads).run();
  }

  private Log run() {
    int atRest = 0;
    Throwable failure = null;
    for (Iterator<Scenario.Round> rounds = scenario.rounds().iterator();
        rounds.hasNext() && failure == null; ) {
      failure = play(rounds.next());
      if (failure == null) {
        atRest = recorder.log().size();
        failure = inspect();
      }
    }
    return new Log(scenario.toString(), subject.keys, recorder.log(), atRest, failure);
  }

  private @Nullable Throwable play(Scenario.Round round) {
    List<Runnable> bodies = new ArrayList<>();
    round.threads().forEach(requests -> bodies.add(() -> requests.forEach(this::apply)));
    throwsNow = round.throwsNow();
    Hooks.listen(recorder);
    try {
      return scheduler.run(bodies, round.strategy());
    } finally {
      Hooks.listen(null);
    }
  }

  private void apply(Scenario.Plan plan) {
    Request request = plan.requestOf(subject);
    recorder.onCall(request.words());
    recorder.onReturn(request.applyTo(subject));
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
