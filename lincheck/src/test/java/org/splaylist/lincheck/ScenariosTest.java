package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.splaylist.support.Tier;

/** The rules leave nothing out. */
class ScenariosTest {
  private static final List<ConcurrentScenario> ALL = Scenarios.all(1);
  private static final List<Method> OPERATIONS =
      Arrays.stream(Kind.values()).flatMap(kind -> kind.operations().stream()).toList();

  @Test
  void everyOperationIsOfOneKind() {
    Arrays.stream(Operations.class.getMethods())
        .filter(method -> method.isAnnotationPresent(Operation.class))
        .forEach(method -> assertTrue(OPERATIONS.contains(method), method::getName));
    assertEquals(OPERATIONS.size(), Set.copyOf(OPERATIONS).size());
  }

  @Test
  void everyPairOfKindsRacesFromEveryStart() {
    Set<List<Object>> met = new HashSet<>();
    for (ConcurrentScenario race : ALL) {
      List<Call> calls = race.threads().stream().flatMap(List::stream).toList();
      if (calls.size() == 2) {
        met.add(List.of(race.start(), kindOf(calls.get(0)), kindOf(calls.get(1))));
      }
    }
    int pairs = 10 * 11 / 2 - 4; // No scan meets a poll.
    assertEquals(17 * pairs, met.size());
    assertEquals(17 * (10 * 5 + (pairs - 10) * 8 + 10 * 6 * 3), ALL.size());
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
    assertEquals(Set.copyOf(OPERATIONS), each(slice, r -> r.threads().get(0).get(0).method()));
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
