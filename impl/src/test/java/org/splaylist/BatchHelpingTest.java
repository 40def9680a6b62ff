package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A batch whose comparator or {@code equals} stalls, throws or uses the map, at each of their calls
 * in turn. The batch's thread waits for the other one, so only one runs at a time. The time limit
 * only turns a hang into a failure.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ExtendWith(Reproduce.class)
class BatchHelpingTest {
  private static final int COUNT = 120;

  /** The greatest key of the batch, whose leaf is the first to be claimed. */
  private static final int TOP = 2 * COUNT - 2;

  private static final int WRITTEN = -1;
  private static final int RIVAL = -2;

  /** A key. Only calls for the batch's own objects are steps of the batch. */
  private record Key(int number, boolean ofBatch) {}

  private final RuntimeException planted = new RuntimeException("planted");
  private final ExecutorService otherThread = Executors.newSingleThreadExecutor();

  @AfterEach
  void endTheOtherThread() {
    otherThread.shutdownNow();
  }

  private static Key key(int number) {
    return new Key(number, false);
  }

  /** A new map, and a batch that updates, inserts, removes a run and expects, in several leaves. */
  private final class Trial {
    final Thread owner = Thread.currentThread();
    final ConcurrentSplayListMap<Key, Object> map;
    final Batch<Key, Object> batch = new Batch<>();
    final TreeMap<Integer, Object> before = new TreeMap<>();
    final TreeMap<Integer, Object> after;
    Runnable onOwner = () -> {};
    Runnable onHelper = () -> {};

    Trial(double probability) {
      map =
          ConcurrentSplayListMap.<Key>builder()
              .comparator(
                  (a, b) -> {
                    if (a.ofBatch) {
                      step();
                    }
                    return Integer.compare(a.number, b.number);
                  })
              .rebalancingProbability(probability)
              .build();
      IntStream.range(0, COUNT).forEach(i -> before.put(2 * i, i));
      before.forEach((number, value) -> map.put(key(number), value));
      after = new TreeMap<>(before);
      batch.expect(new Key(0, true), new Expected(0));
      for (int number : List.of(0, 101, TOP)) {
        batch.put(new Key(number, true), WRITTEN);
        after.put(number, WRITTEN);
      }
      for (int number = 52; number < 64; number += 2) {
        batch.remove(new Key(number, true));
        after.remove(number);
      }
    }

    private void step() {
      (Thread.currentThread() == owner ? onOwner : onHelper).run();
    }

    private final class Expected {
      private final Integer value;

      Expected(int value) {
        this.value = value;
      }

      @Override
      public boolean equals(Object other) {
        step();
        return other instanceof Integer number && value.equals(number);
      }

      @Override
      public int hashCode() {
        return value;
      }
    }

    void elsewhere(Runnable work) {
      CompletableFuture.runAsync(work, otherThread).join();
    }

    /** Writes a key of the batch, and returns whether that came after the batch. */
    boolean rivalPut() {
      boolean late = map.put(key(TOP), RIVAL).equals(WRITTEN);
      (late ? after : before).put(TOP, RIVAL);
      return late;
    }

    void assertAllOrNothing() {
      try (var then = map.openSnapshot()) {
        NavigableMap<Integer, Object> seen = numbered(then);
        assertEquals(seen.get(0).equals(WRITTEN) ? after : before, seen);
        assertEquals(seen, numbered(map));
        assertEquals(seen.get(TOP), map.lastEntry().getValue());
        assertEquals(seen.get(101), map.get(key(101)));
        assertEquals(seen.higherKey(50), map.higherKey(key(50)).number);
      }
    }

    void assertEndsAs(Map<Integer, Object> expected) {
      onOwner = () -> {};
      assertEquals(expected, numbered(map));
      assertEquals(expected.size(), map.size());
      Internals.assertOrdinaryLeaves(map);
    }
  }

  private static NavigableMap<Integer, Object> numbered(Map<Key, Object> map) {
    NavigableMap<Integer, Object> copy = new TreeMap<>();
    map.forEach((key, value) -> copy.put(key.number, value));
    return copy;
  }

  /** Runs a trial for each step of the batch, and interrupts that step. */
  private void atEachStep(double probability, Consumer<Trial> interruption, Consumer<Trial> run) {
    for (int step = 0; ; step++) {
      Trial trial = new Trial(probability);
      int[] left = {step};
      trial.onOwner =
          () -> {
            if (left[0]-- == 0) {
              interruption.accept(trial);
            }
          };
      run.accept(trial);
      if (left[0] >= 0) {
        assertTrue(step > 30);
        return;
      }
    }
  }

  private static void applies(Trial trial) {
    assertTrue(trial.map.apply(trial.batch));
    trial.assertEndsAs(trial.after);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1})
  void readersAndWritersGoOnWhileItsThreadIsStalled(double probability) {
    Set<Boolean> finished = new HashSet<>();
    atEachStep(
        probability,
        trial ->
            trial.elsewhere(
                () -> {
                  trial.assertAllOrNothing();
                  finished.add(trial.rivalPut());
                  trial.assertAllOrNothing();
                }),
        BatchHelpingTest::applies);
    assertEquals(Set.of(false, true), finished);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1})
  void aPollAnotherBatchAndClearGoOnWhileItsThreadIsStalled(double probability) {
    Set<Boolean> results = new HashSet<>();
    Consumer<Trial> pollAndApply =
        trial -> {
          boolean late = trial.map.pollLastEntry().getValue().equals(WRITTEN);
          (late ? trial.after : trial.before).remove(TOP);
          var rival = new Batch<Key, Object>().expect(key(0), 0).put(key(0), RIVAL);
          assertEquals(!late, trial.map.apply(rival));
          trial.before.put(0, RIVAL);
          if (late) {
            trial.map.clear();
            trial.after.clear();
          }
        };
    atEachStep(
        probability,
        trial -> trial.elsewhere(() -> pollAndApply.accept(trial)),
        trial -> {
          boolean applied = trial.map.apply(trial.batch);
          results.add(applied);
          trial.assertEndsAs(applied ? trial.after : trial.before);
        });
    assertEquals(Set.of(false, true), results);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1})
  void ifItsOwnCallThrowsNothingWasWritten(double probability) {
    int[] thrown = {0};
    atEachStep(
        probability,
        trial -> {
          throw planted;
        },
        trial -> {
          try {
            assertTrue(trial.map.apply(trial.batch));
          } catch (RuntimeException failure) {
            assertSame(planted, failure);
            thrown[0]++;
            trial.assertEndsAs(trial.before);
            applies(trial);
          }
          assertEquals(trial.after, numbered(trial.map));
        });
    assertTrue(thrown[0] > 30);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1})
  void aHelperNeverSeesTheExceptionAndTheCallerRetries(double probability) {
    int[] thrown = {0};
    atEachStep(
        probability,
        trial -> {
          trial.onHelper =
              () -> {
                thrown[0]++;
                throw planted;
              };
          trial.elsewhere(trial::rivalPut);
        },
        BatchHelpingTest::applies);
    assertTrue(thrown[0] > 10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1})
  void itsOwnCallMayReadAndWriteTheMap(double probability) {
    atEachStep(
        probability,
        trial -> {
          trial.assertAllOrNothing();
          trial.rivalPut();
        },
        BatchHelpingTest::applies);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1})
  void itsOwnCallMayApplyItAgainAndThenOnlyOneSucceeds(double probability) {
    int[] successes = {0};
    atEachStep(
        probability,
        trial -> successes[0] += trial.map.apply(trial.batch) ? 1 : 0,
        trial -> {
          successes[0] = 0;
          boolean applied = trial.map.apply(trial.batch);
          assertEquals(applied ? 0 : 1, successes[0]);
          trial.assertEndsAs(trial.after);
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1})
  void aHelpersCallMayWriteTheMap(double probability) {
    int[] reentries = {0};
    atEachStep(
        probability,
        trial -> {
          trial.onHelper =
              () -> {
                reentries[0]++;
                assertEquals(COUNT - 1, trial.map.replace(key(TOP), COUNT - 1));
              };
          trial.elsewhere(trial::rivalPut);
        },
        BatchHelpingTest::applies);
    assertTrue(reentries[0] > 10);
  }

  @Test
  void itThrowsIfEveryAttemptIsReentered() {
    Trial trial = new Trial(0.01);
    trial.onOwner = () -> trial.map.put(key(TOP), COUNT - 1);
    assertThrows(IllegalStateException.class, () -> trial.map.apply(trial.batch));
    trial.assertEndsAs(trial.before);
  }

  @Test
  void itThrowsWithTheCauseIfHelpersKeepFailing() {
    Trial trial = new Trial(0.01);
    trial.onOwner = () -> trial.elsewhere(() -> trial.map.put(key(TOP), COUNT - 1));
    trial.onHelper =
        () -> {
          throw planted;
        };
    Throwable failure =
        assertThrows(IllegalStateException.class, () -> trial.map.apply(trial.batch));
    assertSame(planted, failure.getCause());
    trial.assertEndsAs(trial.before);
  }

  @Test
  void aHelperThatFindsAnExpectationFalseRefusesTheBatch() {
    atEachStep(
        0.01,
        trial -> trial.elsewhere(() -> assertFalse(trial.rivalPut())),
        trial -> {
          assertFalse(trial.map.apply(trial.batch.expectAbsent(new Key(2, true))));
          trial.assertEndsAs(trial.before);
        });
  }
}
