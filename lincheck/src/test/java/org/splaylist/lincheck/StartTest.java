package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splaylist.Probe;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.probe.ScriptedCoin;

/** Each start is one operation from its step, and inference finds that step and no other. */
class StartTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PROMOTION   | false | 3  | []
          PROMOTION   | false | 2  | [PASS]
          PROMOTION   | false | 6  | [PASS, PROMOTION]
          DEMOTION    | false | 10 | [PASS, DEMOTION]
          INHERITANCE | true  | 4  | [INHERITANCE]
          INHERITANCE | true  | 8  | []
          SPARSE      | true  | 4  | [INHERITANCE]
          EXPANSION   | false | 4  | [PASS, DEMOTION, EXPANSION]
          AGEING      | false | 8  | [PASS, AGEING]
          """)
  void oneOperationTakesTheStep(Start start, boolean removes, int key, String steps) {
    Probe<Integer, Integer> probe = start.build(ScriptedCoin.always());
    Shape<Integer> before = probe.validate();
    Integer value = removes ? probe.map().remove(key) : probe.map().get(key);
    assertEquals(key % 2 == 0, value != null);
    Set<Step> seen =
        Step.between(before, probe.validate(), k -> k == key, k -> removes && k == key);
    assertEquals(steps, seen.toString());
  }

  @Test
  void aPassThatMeetsALockIsSeenToBeAbandoned() {
    Probe<Integer, Integer> probe = Start.INHERITANCE.build(ScriptedCoin.always());
    try (Probe.Held unused = probe.holdTower(8)) {
      assertEquals(Start.VALUE, probe.map().get(8));
    }
    assertEquals(
        EnumSet.of(Step.PASS, Step.ABANDONED_PASS),
        Step.between(Start.INHERITANCE.shape(), probe.validate(), k -> k == 8, k -> false));
  }

  @Test
  void theScenariosAskForEveryStep() {
    assertEquals(
        EnumSet.allOf(Step.class),
        Scenarios.ALL.stream().flatMap(s -> s.steps().stream()).collect(Collectors.toSet()));
  }
}
