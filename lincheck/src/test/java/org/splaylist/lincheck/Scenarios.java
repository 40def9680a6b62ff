package org.splaylist.lincheck;

import static org.splaylist.lincheck.ConcurrentScenario.listRace;
import static org.splaylist.lincheck.ConcurrentScenario.race;
import static org.splaylist.lincheck.Step.ABANDONED_PASS;
import static org.splaylist.lincheck.Step.AGEING;
import static org.splaylist.lincheck.Step.DEMOTION;
import static org.splaylist.lincheck.Step.EXPANSION;
import static org.splaylist.lincheck.Step.INHERITANCE;
import static org.splaylist.lincheck.Step.PASS;
import static org.splaylist.lincheck.Step.PROMOTION;

import java.util.List;
import java.util.stream.Stream;

/** The scripted races. Each aims at one window in the protocol. */
final class Scenarios {
  /** The JDK's map gives each of these a result that no sequential map can. */
  static final List<ConcurrentScenario> HISTORIES =
      List.of(
          listRace("history-poll-first", "put 2 7", "pollFirstEntry | put 1 7; put 2 7"),
          listRace("history-poll-last", "put 1 7", "pollLastEntry | put 2 7; put 1 7"),
          listRace("history-first", "put 2 7", "firstEntry | put 1 7; put 2 8"),
          listRace("history-floor", "put 1 7", "floorEntry 3 | put 2 7; put 1 8"),
          listRace("history-ceiling", "put 3 7", "ceilingEntry 1 | put 2 7; put 3 8"));

  private static final String THREE = "put 2 7; put 4 7; put 6 7";

  private static final List<ConcurrentScenario> BOTTOM_LIST =
      List.of(
          listRace("list-insert-insert", "", "put 4 7; get 2 | putIfAbsent 4 8; put 2 8"),
          listRace("list-insert-remove", THREE, "put 5 8; get 5 | remove 4; containsKey 5"),
          listRace("list-remove-remove", THREE, "remove 2; get 4 | remove 4; get 2"),
          listRace("list-replace-remove", THREE, "replace 4 8; get 4 | remove 4"),
          listRace("list-conditional", THREE, "removeIf 4 7; get 4 | replaceIf 4 7 8"),
          listRace(
              "list-compute", "put 4 7", "compute 4; computeIfAbsent 4 7 | computeIfPresent 4"),
          listRace("list-merge", "", "merge 4 1 | merge 4 2 | remove 4"),
          listRace("list-polls", "put 2 7; put 4 7", "pollFirstEntry | pollLastEntry | put 3 8"),
          listRace("list-ends", "put 4 7", "firstKey; lastKey; isEmpty | remove 4; put 2 8"),
          listRace("list-last", "put 2 7", "lastEntry | put 4 7; put 2 8"),
          listRace("list-lower", THREE, "lowerEntry 6; lowerKey 6 | remove 4; put 5 8"),
          listRace("list-higher", THREE, "higherEntry 4; higherKey 4 | remove 4; put 5 8; put 6 8"),
          listRace("list-removed-gap", THREE, "get 5; ceilingKey 5 | put 5 7; remove 4; remove 6"));

  private static final List<ConcurrentScenario> FAST_PATHS =
      List.of(
          listRace("append-append", "put 2 7", "put 4 7; put 8 7 | put 6 7; lastKey"),
          listRace("append-poll", THREE, "put 8 7; lastKey | pollLastEntry; pollLastEntry"),
          listRace("append-compute", THREE, "computeIfPresent 8 | put 8 7; remove 6"),
          race("table-offer-remove", Start.INHERITANCE, "get 8 | remove 8; get 8", PASS),
          race("table-find-remove", Start.INHERITANCE, "get 2; containsKey 2 | remove 2; put 2 8")
              .after("get 2"),
          race("table-unlinked", Start.INHERITANCE, "remove 2 | firstKey; get 2").after("get 2"),
          race("table-strings", Start.INHERITANCE, "get 2; get 3 | remove 2; get 4", PASS)
              .after("get 2")
              .with(Keys.STRINGS));

  /**
   * 4 is never first with the value 7, but a reader can see 7, then no key before it, then 7 again.
   * In the second, there are as many changes between the two 7s as bring the version round. That
   * takes five switches, so these get more runs, and only the model checker can make them.
   */
  static final List<ConcurrentScenario> VERSIONS =
      List.of(
          listRace("version", "put 4 8", "firstEntry | hide 4 1; reveal 4; hide 4 1"),
          listRace("version-wraps", "put 4 8", "firstEntry | hide 4 1; reveal 4; hide 4 127"));

  private static final List<ConcurrentScenario> VIEWS =
      List.of(
          listRace(
              "view-head-poll-first", "put 2 7", "headPollFirst 4 | put 5 7; remove 2; put 1 7"),
          listRace("view-head-poll-order", "put 2 7", "headPollFirst 4 | put 1 7; put 2 7"),
          listRace("view-head-poll-last", THREE, "headPollLast 6 | put 5 7; put 4 7"),
          listRace("view-tail-polls", THREE, "tailPollFirst 3; tailPollLast 5 | put 3 7; put 4 7"),
          listRace("view-descending", THREE, "descendingPollFirst 5 | put 5 7; keySetPollFirst 2"),
          listRace("view-ends", THREE, "headLastEntry 6; tailFirstEntry 3 | put 5 7; put 4 8"),
          listRace(
              "view-window",
              THREE,
              "windowIsEmpty 4; windowFloorEntry 4 9 | windowPut 4 3 8; remove 4"),
          race(
              "view-poll-indexed",
              Start.INHERITANCE,
              "tailPollFirst 3 | headPollFirst 7",
              INHERITANCE));

  private static final List<ConcurrentScenario> INDEX =
      List.of(
          race("empty-join", Start.EMPTY, "put 4 7 | put 2 7; get 4", PASS),
          race("empty-join-remove", Start.EMPTY, "put 4 7 | remove 4; isEmpty", PASS),
          race("join-remove", Start.SPARSE, "get 6 | remove 6"),
          race("join-join", Start.SPARSE, "get 6 | get 6; get 10", PASS, ABANDONED_PASS),
          race("promotion-read", Start.PROMOTION, "get 6 | get 8", PROMOTION),
          race("promotion-seek", Start.PROMOTION, "get 6 | floorEntry 9; lastKey", PROMOTION),
          race("promotion-insert", Start.PROMOTION, "get 6 | put 9 7", PROMOTION)
              .with(Keys.COMPARATOR),
          race("promotion-remove", Start.PROMOTION, "get 6 | remove 10", PROMOTION),
          race("demotion-read", Start.DEMOTION, "get 10 | get 7; lastKey; get 6", DEMOTION),
          race("demotion-run", Start.DEMOTION, "get 10 | put 5 7", DEMOTION).with(Keys.COMPARATOR),
          race("demotion-remove", Start.DEMOTION, "get 10 | remove 4", DEMOTION),
          race("inheritance-read", Start.INHERITANCE, "remove 4 | get 5; get 8", INHERITANCE),
          race("inheritance-sparse", Start.SPARSE, "remove 4 | get 5; lastKey; get 6", INHERITANCE),
          race("inheritance-heir", Start.INHERITANCE, "remove 4 | put 9 7", INHERITANCE)
              .with(Keys.COMPARATOR),
          race("inheritance-remove", Start.INHERITANCE, "remove 4 | remove 8", INHERITANCE),
          race("late-hit", Start.INHERITANCE, "remove 4 | get 4", INHERITANCE),
          race("late-hit-deep", Start.INHERITANCE, "remove 6 | get 6", PASS),
          race(
              "expansion-read",
              Start.EXPANSION,
              "get 4 | ceilingKey 9; get 3",
              EXPANSION,
              DEMOTION),
          race("expansion-insert", Start.EXPANSION, "put 3 7 | put 9 7", EXPANSION),
          race("ageing-read", Start.AGEING, "get 8 | get 4", AGEING),
          race("ageing-remove", Start.AGEING, "get 8 | remove 4", PASS),
          race("throwing-pass", Start.INHERITANCE, "get 8 | put 5 7", ABANDONED_PASS)
              .with(Keys.THROWING),
          race("throwing-withdrawal", Start.INHERITANCE, "remove 8 | remove 6; put 7 7")
              .with(Keys.THROWING),
          race("three-passes", Start.PROMOTION, "get 6 | get 8 | get 2", PROMOTION, EXPANSION),
          race("three-mixed", Start.DEMOTION, "get 10 | remove 6 | put 5 7", PASS),
          race("three-polls", Start.SPARSE, "pollFirstEntry | pollLastEntry | get 10"));

  static final List<ConcurrentScenario> ALL =
      Stream.of(HISTORIES, BOTTOM_LIST, FAST_PATHS, VIEWS, INDEX).flatMap(List::stream).toList();

  private Scenarios() {}
}
