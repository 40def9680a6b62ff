package org.splaylist.lincheck;

import java.util.EnumSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Consumer;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.splaylist.specs.probe.Step;

/** The runs of one scenario: it makes the map for each, and notes what each did to it. */
public final class Trial {
  final ConcurrentScenario scenario;
  final Set<Step> steps = EnumSet.noneOf(Step.class);
  int runs;

  private final Consumer<Trial> onRun;
  private final boolean writes;

  Trial(ConcurrentScenario scenario, Consumer<Trial> onRun) {
    this.scenario = scenario;
    this.onRun = onRun;
    this.writes = scenario.writes();
  }

  /** Lincheck adds the validation at the end. */
  ExecutionScenario execution() {
    return new ExecutionScenario(
        List.of(new Actor(Call.method("begin"), List.of(this))),
        scenario.threads().stream().map(calls -> calls.stream().map(Call::actor).toList()).toList(),
        List.of(new Actor(Call.method("contents"), List.of())),
        null);
  }

  Race newRace() {
    onRun.accept(this);
    return new Race(scenario.start(), scenario.keys());
  }

  NavigableMap<Object, Integer> fill(NavigableMap<Object, Integer> map) {
    scenario.start().shape(scenario.keys()).keys().forEach(key -> map.put(key, Start.VALUE));
    return map;
  }

  void finish(Race race) {
    runs++;
    steps.addAll(race.finish(writes));
  }

  @Override
  public String toString() {
    return scenario.name();
  }
}
