package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;

import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;
import org.splaylist.specs.probe.Probe;

/** Each start is one operation from its step, and inference finds that step and no other. */
class StartTest {
  @ParameterizedTest
  @EnumSource(Start.class)
  void aRaceOfNoCallsTakesNoStep(Start start) {
    for (Keys keys : Keys.values()) {
      assertEquals(Set.of(), new Race(start, keys).finish(false));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theRecentStartHasRecentEntries(Keys keys) {
    Probe<Object, Integer> probe = Start.RECENT.build(keys, new WatchedCoin());
    Leaf<?, ?> leaf = ((Node<?, ?>) probe.nodes().get(1).identity()).leaf();
    assertNotSame(leaf, Leaves.flat(leaf));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EMPTY       | put    | 10 | [SPLIT]
          ONE_LEAF    | put    | 9  | [SPLIT]
          ONE_NODE    | remove | 10 | [MERGE, RETIREMENT]
          FULL_LEAVES | put    | 11 | [SPLIT]
          FULL_LEAVES | remove | 10 | []
          ROOMY       | put    | 11 | []
          ROOMY       | remove | 10 | [MERGE]
          FROZEN      | get    | 10 | [HELPED_MERGE]
          UNJOINED    | get    | 10 | [LATE_JOIN]
          LOCKED      | put    | 11 | [SPLIT, FAILED_JOIN, EXPANSION]
          LOCKED      | remove | 10 | [MERGE, FAILED_WITHDRAWAL]
          TABLE_OWN   | get    | 10 | [TABLE_ANSWER]
          TABLE_OWN   | get    | 12 | [TABLE_ANSWER]
          TABLE_INNER | get    | 10 | [TABLE_ANSWER]
          TABLE_INNER | get    | 8  | []
          INHERITANCE | remove | 10 | [MERGE, INHERITANCE]
          HOT         | get    | 10 | [HOT_SPLIT]
          CROWDED     | get    | 12 | [COLD_MERGE, DEMOTION, EXPANSION]
          PROMOTION   | get    | 10 | [PROMOTION]
          DEMOTION    | get    | 10 | [DEMOTION]
          EXPANSION   | get    | 10 | [DEMOTION, EXPANSION]
          AGEING      | get    | 14 | [AGEING]
          """)
  void oneOperationTakesTheStep(Start start, String operation, int number, String steps) {
    for (Keys keys : Keys.values()) {
      Race race = new Race(start, keys);
      Object key = keys.of(number);
      Integer old =
          switch (operation) {
            case "put" -> race.map().put(key, 8);
            case "remove" -> race.map().remove(key);
            default -> race.map().get(key);
          };
      assertEquals(operation.equals("put"), old == null);
      assertEquals(
          keys == Keys.OPAQUE ? steps.replace("TABLE_ANSWER", "") : steps,
          race.finish(!operation.equals("get")).toString(),
          keys::toString);
    }
  }
}
