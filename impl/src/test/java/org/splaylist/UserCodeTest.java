package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.eager;
import static org.splaylist.Fixtures.fill;
import static org.splaylist.Internals.assertNoLockHeld;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.internal.map.Settings;

/**
 * Comparators that throw, lie, wait or use the map; keys that change; functions that use the map.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UserCodeTest {
  private static final List<Consumer<NavigableMap<Integer, Integer>>> OPERATIONS =
      List.of(
          map -> map.put(-1, 0),
          map -> map.put(21, 0),
          map -> map.put(20, 0),
          map -> map.put(99, 0),
          map -> assertEquals(10, map.get(10)),
          map -> assertEquals(10, map.floorKey(11)),
          map -> map.remove(10),
          map -> map.remove(24, 24),
          map -> map.remove(38),
          map -> map.merge(12, 1, Integer::sum),
          map -> map.compute(14, (key, value) -> null),
          map -> map.headMap(31, true).pollLastEntry(),
          map -> map.tailMap(7, false).pollFirstEntry());

  private int callsLeft = -1;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOperationHappensOrNotWhicheverComparisonThrows(boolean error) {
    Comparator<Integer> order =
        (first, second) -> {
          if (callsLeft-- == 0) {
            if (error) {
              throw new LinkageError("planned");
            }
            throw new IllegalStateException("planned");
          }
          return first.compareTo(second);
        };
    for (Consumer<NavigableMap<Integer, Integer>> operation : OPERATIONS) {
      boolean reached = true;
      for (int call = 0; reached; call++) {
        callsLeft = -1;
        ConcurrentSplayListMap<Integer, Integer> map = eager(order);
        Fixtures.shuffled(20).forEach(key -> map.put(2 * key, 2 * key));
        for (int i = 0; i < 400; i++) { // Enough hits for ageing to follow a pass.
          assertNotNull(map.get(i % 7 * 6));
        }
        NavigableMap<Integer, Integer> before = new TreeMap<>(Map.copyOf(map));
        NavigableMap<Integer, Integer> after = new TreeMap<>(before);
        operation.accept(after);

        callsLeft = call;
        boolean threw = false;
        try {
          operation.accept(map);
        } catch (IllegalStateException | LinkageError planned) {
          threw = true;
        }
        reached = callsLeft < 0;
        callsLeft = -1;

        Map<Integer, Integer> found = Map.copyOf(map);
        if (error) {
          assertEquals(reached, threw, "an Error is never swallowed");
          assertTrue(found.equals(after) || (threw && found.equals(before)));
        } else {
          assertEquals(threw ? before : after, found);
        }
        assertEquals(found.size(), map.size());
        assertNoLockHeld(map);
        assertEquals(
            Internals.liveHits(map), map.keyStats().stream().mapToLong(KeyStats::hits).sum());
      }
    }
  }

  private ConcurrentSplayListMap<Integer, Integer> watched;
  private boolean nested;

  @Test
  void theComparatorMayReadTheMap() {
    callsLeft = 1_000_000;
    watched =
        eager(
            (first, second) -> {
              assertTrue(callsLeft-- > 0, "the reads keep undoing an operation's work");
              if (!nested) {
                nested = true;
                assertEquals(watched.get(first) != null, first.equals(watched.floorKey(first)));
                assertEquals(watched.size(), watched.keyStats().size());
                nested = false;
              }
              return first.compareTo(second);
            });
    NavigableMap<Integer, Integer> expected = new TreeMap<>();
    for (NavigableMap<Integer, Integer> map : List.of(expected, watched)) {
      IntStream.range(0, 20).forEach(key -> map.put(2 * key, 2 * key));
      OPERATIONS.forEach(operation -> operation.accept(map));
    }
    assertEquals(expected, watched);
    assertNoLockHeld(watched);
  }

  /** Whichever comparison it is, every entry is removed and added again before it returns. */
  @ParameterizedTest
  @CsvSource({
    "0.01, true, false",
    "1, true, false",
    "0.01, false, false",
    "1, false, false",
    "0.01, false, true",
    "1, false, true"
  })
  void theComparatorMayWriteOrWaitForAWriter(
      double probability, boolean onAnotherThread, boolean prefixed) {
    Runnable rewrite =
        () -> List.copyOf(watched.keySet()).forEach(key -> watched.put(key, watched.remove(key)));
    Comparator<Integer> order =
        (first, second) -> {
          if (callsLeft-- == 0) {
            if (onAnotherThread) {
              nested = // A timeout must not be thrown here, where the map could swallow it.
                  CompletableFuture.runAsync(rewrite)
                      .thenApply(done -> true)
                      .completeOnTimeout(false, 30, TimeUnit.SECONDS)
                      .join();
            } else {
              rewrite.run();
              nested = true;
            }
          }
          return first.compareTo(second);
        };
    for (Consumer<NavigableMap<Integer, Integer>> operation : OPERATIONS) {
      boolean reached = true;
      for (int call = 0; reached; call++) {
        callsLeft = -1;
        SplayListBuilder<Integer> builder =
            ConcurrentSplayListMap.<Integer>builder()
                .comparator(order)
                .rebalancingProbability(probability);
        watched = (prefixed ? builder.keyPrefix(key -> key >> 2) : builder).build();
        Fixtures.shuffled(70).forEach(key -> watched.put(2 * key - 100, 2 * key - 100));
        NavigableMap<Integer, Integer> expected = new TreeMap<>(Map.copyOf(watched));
        operation.accept(expected);

        nested = false;
        callsLeft = call;
        operation.accept(watched);
        reached = callsLeft < 0;
        callsLeft = -1;

        assertEquals(reached, nested, "the writer finished");
        assertEquals(List.copyOf(expected.entrySet()), List.copyOf(watched.entrySet()));
        assertEquals(expected, watched);
        assertNoLockHeld(watched);
      }
    }
  }

  private static final class Task {
    final int id;
    int due;
    boolean removed;

    Task(int id) {
      this.id = id;
      this.due = id;
    }

    @Override
    @SuppressWarnings("EqualsHashCode") // The map must not call it at all.
    public int hashCode() {
      throw new AssertionError("the map hashed a user's key");
    }
  }

  private static final Comparator<Task> BY_DUE =
      Comparator.<Task>comparingInt(task -> task.due).thenComparingInt(task -> task.id);

  @ParameterizedTest
  @ValueSource(doubles = {Settings.DEFAULT_PROBABILITY, 1})
  void aRemovedKeyIsNeverComparedAgain(double probability) {
    ConcurrentSplayListSet<Task> queue =
        ConcurrentSplayListMap.<Task>builder()
            .comparator(
                (first, second) -> {
                  assertFalse(first.removed || second.removed, "a removed key was compared");
                  return BY_DUE.compare(first, second);
                })
            .rebalancingProbability(probability)
            .buildSet();
    List<Task> tasks = IntStream.range(0, 200).mapToObj(Task::new).toList();
    queue.addAll(tasks);
    Random random = new Random(1);
    for (int i = 0; i < 30_000; i++) {
      Task task = tasks.get(random.nextInt(random.nextBoolean() ? 5 : 200));
      if (task.removed) {
        task.removed = false;
        assertTrue(queue.add(task));
      } else if (random.nextInt(8) > 0) {
        assertTrue(queue.contains(task));
      } else {
        assertTrue(queue.remove(task));
        task.removed = true;
        task.due = random.nextInt(1_000);
      }
    }
    List<Task> expected = tasks.stream().filter(task -> !task.removed).sorted(BY_DUE).toList();
    assertEquals(expected, List.copyOf(queue));
    assertEquals(expected.size(), queue.size());
  }

  @Test
  void keysThatChangeInsideTheMapHangNothingAndCanBePolled() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      ConcurrentSplayListMap<Task, Integer> map = eager(BY_DUE);
      List<Task> tasks = IntStream.range(0, 30).mapToObj(Task::new).toList();
      int size = 0;
      for (int i = 0; i < 600; i++) {
        Task task = tasks.get(random.nextInt(30));
        switch (random.nextInt(12)) {
          case 0 -> task.due = random.nextInt(30);
          case 1 -> size -= map.remove(task) == null ? 0 : 1;
          case 2 -> size -= map.pollLastEntry() == null ? 0 : 1;
          case 3 -> size -= map.headMap(task).pollLastEntry() == null ? 0 : 1;
          case 4 -> {
            assertNull(map.computeIfPresent(task, (key, value) -> null));
            size = map.size();
          }
          default -> size += map.put(task, i) == null ? 1 : 0;
        }
      }
      assertEquals(size, map.keySet().stream().count());
      assertNoLockHeld(map);
      for (; size > 0; size--) {
        assertNotNull(map.pollFirstEntry());
      }
      assertTrue(map.isEmpty());
      assertEquals(0, Internals.liveHits(map));
    }
  }

  @Test
  void aFunctionMayWriteToTheMapAndRunsAgainOnlyIfItsKeyChanged() {
    ConcurrentSplayListMap<Integer, Integer> map = fill(eager(null), 3);
    List<Integer> seen = new ArrayList<>();
    for (Integer result : Arrays.asList(7, null)) {
      map.put(1, 1);
      seen.clear();
      assertEquals(
          result,
          map.compute(
              1,
              (key, value) -> {
                seen.add(value);
                map.put(1, 5);
                return result;
              }));
      assertEquals(List.of(1, 5), seen);
      assertEquals(result, map.get(1));
    }
    AtomicInteger calls = new AtomicInteger();
    assertEquals(
        1, map.compute(9, (key, value) -> map.put(8, 8) == null ? calls.incrementAndGet() : -1));
    assertEquals(1, map.get(9));
    assertEquals(4, map.computeIfAbsent(20, key -> map.put(20, 4) == null ? 5 : -1));
    assertEquals(
        6,
        map.compute(
            30, (key, value) -> value != null ? value + 1 : map.merge(30, 5, Integer::sum)));
  }

  private static final List<Consumer<Map<Integer, Integer>>> CHANGES_BESIDE_KEY_100 =
      List.of(
          map -> map.put(99, 0),
          map -> map.put(101, 0),
          map -> map.put(98, 0),
          map -> map.remove(98),
          map -> map.remove(102),
          map -> map.keySet().removeIf(key -> key != 100),
          map -> IntStream.range(0, 100).forEach(key -> map.put(2 * key + 1, 0)));

  @ParameterizedTest
  @ValueSource(doubles = {Settings.DEFAULT_PROBABILITY, 1})
  void aFunctionRunsOnceWhileOtherKeysChange(double probability) {
    for (Consumer<Map<Integer, Integer>> change : CHANGES_BESIDE_KEY_100) {
      for (Integer result : Arrays.asList(7, null)) {
        // The key comes to stand at every place of its leaf.
        for (int first = 0; first < 50; first++) {
          for (String method : List.of("computeIfPresent", "compute", "merge")) {
            Map<Integer, Integer> map =
                ConcurrentSplayListMap.<Integer>builder()
                    .rebalancingProbability(probability)
                    .build();
            IntStream.range(first, 100).forEach(key -> map.put(2 * key, key));
            AtomicInteger calls = new AtomicInteger();
            BiFunction<Integer, Integer, Integer> function =
                (left, right) -> {
                  assertEquals(1, calls.incrementAndGet(), method);
                  change.accept(map);
                  return result;
                };
            assertEquals(
                result,
                switch (method) {
                  case "computeIfPresent" -> map.computeIfPresent(100, function);
                  case "compute" -> map.compute(100, function);
                  default -> map.merge(100, 1, function);
                });
            assertEquals(result, map.get(100));
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Settings.DEFAULT_PROBABILITY, 1})
  void aFunctionRunsOnceWhileAnotherThreadChangesANeighbour(double probability) {
    Map<Integer, Integer> map =
        ConcurrentSplayListMap.<Integer>builder().rebalancingProbability(probability).build();
    fill(map, 100);
    AtomicBoolean running = new AtomicBoolean(true);
    AtomicInteger changes = new AtomicInteger();
    CompletableFuture<Void> neighbour =
        CompletableFuture.runAsync(
            () -> {
              while (running.get()) {
                int key = changes.incrementAndGet() % 2 == 0 ? 49 : 51;
                map.put(key, map.remove(key));
              }
            });
    try {
      AtomicInteger calls = new AtomicInteger();
      for (int round = 1;
          round < 100_000 || (changes.get() < 100_000 && !neighbour.isDone());
          round++) {
        assertNull(
            map.computeIfPresent(
                50,
                (key, value) -> {
                  calls.incrementAndGet();
                  return null;
                }));
        assertEquals(round, calls.get());
        assertNull(map.put(50, 50));
      }
    } finally {
      running.set(false);
      neighbour.join();
    }
  }

  @Test
  void replaceAllRunsItsFunctionAgainOnlyForAValueThatChanged() {
    ConcurrentSplayListMap<Integer, Integer> map = fill(new ConcurrentSplayListMap<>(), 3);
    List<Integer> seen = new ArrayList<>();
    map.replaceAll(
        (key, value) -> {
          seen.add(value);
          map.replace(key, 1, 5);
          return value + 10;
        });
    assertEquals(List.of(0, 1, 5, 2), seen);
    assertEquals(Map.of(0, 10, 1, 15, 2, 12), map);
  }

  @Test
  void removeIfSparesAValueThatChangedAfterTheFilterSawIt() {
    ConcurrentSplayListMap<Integer, Integer> map = fill(eager(null), 3);
    assertFalse(map.values().removeIf(value -> map.replace(value, value + 10) != null));
    assertEquals(Map.of(0, 10, 1, 11, 2, 12), map);
  }
}
