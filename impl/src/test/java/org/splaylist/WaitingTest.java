package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.eager;
import static org.splaylist.Fixtures.fill;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who waits for whom. The time limit only turns a hang into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ExtendWith(Reproduce.class)
class WaitingTest {
  @Test
  void readsFinishWhileEveryLockIsHeld() {
    ConcurrentSplayListMap<Integer, Integer> map = fill(eager(null), 50);
    for (Node<?, ?> node = map.list.entries.head; node != null; node = node.nextVolatile()) {
      node.lockEntry();
      node.lockTower();
      assertTrue(node.tryLockMembership());
    }
    for (int key = 0; key < 50; key++) {
      assertEquals(key, map.get(key));
      assertEquals(key, map.putIfAbsent(key, -1));
      assertEquals(Map.entry(key, key), map.higherEntry(key - 1));
      assertEquals(key + 1, map.headMap(key, true).descendingKeySet().stream().count());
    }
    assertEquals(Map.entry(49, 49), map.lastEntry());
    assertEquals(50, map.snapshot().size());
  }

  @Test
  void readsStepOverAnEntryWhoseRemoverHasStalled() {
    ConcurrentSplayListMap<Integer, Integer> map =
        new ConcurrentSplayListMap<>(fill(new TreeMap<>(), 3));
    for (int stalled = 0; stalled < 3; stalled++) {
      ConcurrentSplayListMap<Integer, Integer> copy = map.clone();
      SplayList<Integer, Integer> list = copy.list;
      Node<Integer, Integer> entry = list.search.find(stalled);
      Withdrawal.run(list.rebalancer.index, list.entries, list.order, entry, false);
      entry.setValueVolatile(null);

      NavigableMap<Integer, Integer> expected = new TreeMap<>(map);
      expected.remove(stalled);
      for (int key = -1; key <= 3; key++) {
        assertEquals(expected.get(key), copy.get(key));
        assertEquals(expected.floorEntry(key), copy.floorEntry(key));
        assertEquals(expected.ceilingEntry(key), copy.ceilingEntry(key));
      }
      assertEquals(expected.firstEntry(), copy.firstEntry());
      assertEquals(expected.lastEntry(), copy.lastEntry());
      assertEquals(List.copyOf(expected.keySet()), List.copyOf(copy.keySet()));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWaitingWriterSleepsAndKeepsItsInterruptAndItsPermit(boolean interrupted)
      throws InterruptedException {
    ConcurrentSplayListMap<Integer, Integer> map = eager(null);
    AtomicBoolean keptInterrupt = new AtomicBoolean();
    Thread writer =
        new Thread(
            () -> {
              LockSupport.unpark(Thread.currentThread());
              if (interrupted) {
                Thread.currentThread().interrupt();
              }
              map.put(1, 1);
              keptInterrupt.set(Thread.interrupted());
              LockSupport.park();
            });
    writer.setDaemon(true);
    map.list.entries.head.lockEntry();
    writer.start();
    while (writer.getState() != Thread.State.TIMED_WAITING) {
      Thread.onSpinWait();
    }
    assertTrue(map.isEmpty());
    map.list.entries.head.unlockEntry();
    writer.join();
    assertEquals(interrupted, keptInterrupt.get());
    assertEquals(Map.of(1, 1), map);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Settings.DEFAULT_PROBABILITY, 1})
  @Timeout(900)
  @Tag("slow")
  void mergesAndPollsAccountForEveryUnit(double probability) throws Exception {
    ConcurrentSplayListMap<Integer, Long> map =
        ConcurrentSplayListMap.<Integer>builder().rebalancingProbability(probability).build();
    int rounds = Fixtures.scaled(25_000, 1_000_000);
    Callable<List<Map.Entry<Integer, Long>>> worker =
        () -> {
          List<Map.Entry<Integer, Long>> polled = new ArrayList<>();
          for (int i = 0; i < rounds; i++) {
            map.merge(i % 25, 1L, Long::sum);
            if (i % 7 == 0) {
              polled.add(i % 2 == 0 ? map.pollFirstEntry() : map.pollLastEntry());
            }
          }
          return polled;
        };
    long[] totals = new long[25];
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      for (Future<List<Map.Entry<Integer, Long>>> done :
          pool.invokeAll(Collections.nCopies(8, worker))) {
        done.get().stream()
            .filter(Objects::nonNull)
            .forEach(entry -> totals[entry.getKey()] += entry.getValue());
      }
    } finally {
      pool.shutdownNow();
    }
    map.forEach((key, value) -> totals[key] += value);
    assertArrayEquals(LongStream.range(0, 25).map(key -> 8L * rounds / 25).toArray(), totals);
    assertEquals(map.keySet().stream().count(), map.size());
    Fixtures.assertNoLockHeld(map);
  }
}
