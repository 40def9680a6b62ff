package org.splaylist.lincheck;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Consumer;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.splaylist.Probe;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.probe.ScriptedCoin;

/** The runs of one scenario: it makes the map for each, and notes what each did to it. */
public final class Trial {
  final ConcurrentScenario scenario;
  final Set<Step> steps = EnumSet.noneOf(Step.class);
  int runs;

  private final Consumer<Trial> onRun;
  private final Shape<Object> start;
  private final Set<Shape<Object>> ends = new HashSet<>();
  private Shape<Object> before;

  Trial(ConcurrentScenario scenario, Consumer<Trial> onRun) {
    this.scenario = scenario;
    this.onRun = onRun;
    this.start = scenario.start().shape(scenario.keys()::stored);
  }

  /** Lincheck adds the validation at the end. */
  ExecutionScenario execution() {
    return new ExecutionScenario(
        List.of(new Actor(Call.method("begin", 1), List.of(this))),
        scenario.threads().stream().map(calls -> calls.stream().map(Call::actor).toList()).toList(),
        List.of(new Actor(Call.method("contents", 0), List.of())),
        null);
  }

  Probe<Object, Integer> newProbe() {
    onRun.accept(this);
    ScriptedCoin coin = scenario.sampled() ? ScriptedCoin.always() : ScriptedCoin.never();
    return scenario.start().build(start, scenario.keys().config(), coin);
  }

  NavigableMap<Object, Integer> fill(NavigableMap<Object, Integer> map) {
    start.keys().forEach(key -> map.put(key, Start.VALUE));
    return map;
  }

  void beforeRace(Probe<Object, Integer> probe) {
    if (before == null) {
      before = probe.validate(scenario.keys().order());
    }
  }

  void afterRace(Probe<Object, Integer> probe) {
    Shape<Object> after = probe.validate(scenario.keys().order());
    runs++;
    if (ends.add(after)) {
      steps.addAll(scenario.stepsBetween(before, after));
    }
  }

  @Override
  public String toString() {
    return scenario.name();
  }
}
