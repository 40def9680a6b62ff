package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;
import org.splaylist.internal.list.Leaf;
import org.splaylist.support.Tier;

/** The rules leave nothing out. */
class ScenariosTest {
  private static final List<ConcurrentScenario> ALL = Scenarios.all(1);
  private static final List<Method> OPERATIONS =
      Arrays.stream(Kind.values()).flatMap(kind -> kind.operations().stream()).toList();

  @Test
  void everyOperationIsOfOneKind() {
    Arrays.stream(InstantOperations.class.getMethods())
        .filter(method -> method.isAnnotationPresent(Operation.class))
        .forEach(method -> assertTrue(OPERATIONS.contains(method), method::getName));
    assertEquals(OPERATIONS.size(), Set.copyOf(OPERATIONS).size());
  }

  @Test
  void everyPairOfKindsRacesFromEveryStart() {
    Set<List<Object>> met = new HashSet<>();
    for (ConcurrentScenario race : ALL) {
      List<Call> calls = race.threads().stream().flatMap(List::stream).toList();
      if (calls.size() == 2 && race.first().isEmpty()) {
        met.add(List.of(race.start(), kindOf(calls.get(0)), kindOf(calls.get(1))));
      }
    }
    int pairs = 10 * 11 / 2 - 4; // No scan meets a poll.
    int instantPairs = 12 + 1; // A batch meets every kind, and a snapshot also a lookup.
    assertEquals(18 * (pairs + instantPairs), met.size());
    int ofBatches = 6 * (11 + 6 + 6 + 1);
    int ofSnapshots = 6 + 2 + 6 * 2 + 6 * 4;
    assertEquals(
        18 * (10 * 5 + (pairs - 10) * 8 + 10 * 6 * 3 + ofBatches + ofSnapshots), ALL.size());
  }

  @Test
  void everySortOfBatchAndEverySnapshotRacesWithEveryClassOfKey() {
    for (Kind kind : List.of(Kind.BATCH, Kind.SNAPSHOT)) {
      for (Method operation : kind.operations()) {
        List<ConcurrentScenario> races =
            ALL.stream().filter(race -> firstOperation(race).equals(operation)).toList();
        assertEquals(Set.of(Keys.values()), each(races, ConcurrentScenario::keys));
      }
    }
  }

  private static Method firstOperation(ConcurrentScenario race) {
    return race.threads().get(0).get(0).method();
  }

  /** The model checker does not switch threads in the rest, which must share nothing. */
  @Test
  void eachMethodOfALeafThatTouchesItsTimeOrOlderLeafIsInterleaved() throws Exception {
    Marker marker = new Marker();
    try (InputStream code = Leaf.class.getResourceAsStream("Leaf.class")) {
      marker.rewrite(code.readAllBytes());
    }
    Set<String> hidden =
        marker.marks.stream()
            .filter(mark -> !List.of("element", "backward jump").contains(mark.what()))
            .map(mark -> mark.method().substring("Leaf.".length()))
            .filter(Mode::isPureInLeaf)
            .collect(Collectors.toSet());
    // These set up a leaf that no other thread can see yet, or read what was set up.
    assertEquals(Set.of("datedAt", "succeeding", "isBuried"), hidden);
  }

  private static Kind kindOf(Call call) {
    return Arrays.stream(Kind.values())
        .filter(kind -> kind.operations().contains(call.method()))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theSliceHasEveryStartEveryClassOfKeyAndEveryOperation() {
    List<ConcurrentScenario> slice = Scenarios.slice(1);
    assertEquals(Set.of(Start.values()), each(slice, ConcurrentScenario::start));
    assertEquals(Set.of(Keys.values()), each(slice, ConcurrentScenario::keys));
    assertEquals(Set.copyOf(OPERATIONS), each(slice, ScenariosTest::firstOperation));
  }

  private static <T> Set<T> each(
      List<ConcurrentScenario> races, Function<ConcurrentScenario, T> f) {
    return races.stream().map(f).collect(Collectors.toSet());
  }

  @Test
  void fourShardsAtTheUsualBudgetRunEveryScenario() {
    Set<ConcurrentScenario> run = new HashSet<>();
    IntStream.range(0, 4)
        .mapToObj(shard -> new Tier(true, Duration.ofMinutes(10), 1, shard, 4))
        .forEach(tier -> run.addAll(Suite.scenarios(tier)));
    assertTrue(run.containsAll(ALL));
  }
}
