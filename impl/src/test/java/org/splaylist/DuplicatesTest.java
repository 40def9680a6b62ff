package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.list.Node;

/**
 * A comparator that never returns 0 is a common way to keep duplicates. Each insert has its own
 * value here, which tells equal keys apart. The time limit only turns a hang into a failure.
 */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("edges")
class DuplicatesTest {
  /** A new key goes after its equals, or before them. */
  record Setup(boolean after, int distinct, int entries, double probability) {
    /** It fails a call that would go on comparing for ever. */
    Comparator<Integer> order() {
      AtomicInteger calls = new AtomicInteger();
      return (a, b) -> {
        assertTrue(calls.incrementAndGet() < 5_000_000, "it does not end");
        return (after ? a < b : a <= b) ? -1 : 1;
      };
    }

    ConcurrentNavigableMap<Integer, Integer> ours() {
      return fill(
          ConcurrentSplayListMap.<Integer>builder()
              .comparator(order())
              .rebalancingProbability(probability)
              .build());
    }

    ConcurrentNavigableMap<Integer, Integer> fill(ConcurrentNavigableMap<Integer, Integer> map) {
      Fixtures.shuffled(entries).forEach(n -> map.put(n % distinct, n));
      return map;
    }
  }

  static Stream<Setup> setups() {
    return Stream.of(true, false)
        .flatMap(
            after ->
                Stream.of(0.01, 1.0)
                    .flatMap(
                        probability ->
                            Stream.of(
                                new Setup(after, 2, 2, probability),
                                new Setup(after, 1, 300, probability),
                                new Setup(after, 7, 600, probability),
                                new Setup(after, 600, 600, probability))));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void itAnswersAsTheJdksMapDoes(Setup setup) {
    ConcurrentNavigableMap<Integer, Integer> ours = setup.ours();
    ConcurrentNavigableMap<Integer, Integer> jdks =
        setup.fill(new ConcurrentSkipListMap<>(setup.order()));
    Random random = new Random(1);
    for (int step = 0; step < 150; step++) {
      int key = random.nextInt(setup.distinct + 2) - 1;
      int value = -step;
      boolean inclusive = random.nextBoolean();
      List<Function<ConcurrentNavigableMap<Integer, Integer>, Object>> calls =
          List.of(
              map -> map.put(key, value),
              map -> map.get(key),
              map -> map.remove(key),
              map -> map.floorEntry(key),
              map -> map.higherEntry(key),
              map -> map.lastEntry(),
              map -> map.headMap(key, inclusive).lastEntry(),
              map -> new ArrayList<>(map.headMap(key, inclusive).values()),
              map -> map.headMap(key, inclusive).size(),
              // If new keys go before their equals, the JDK's tail from a present key is empty.
              map -> new ArrayList<>(map.tailMap(setup.after ? key : -2, inclusive).values()),
              map -> inclusive ? map.pollFirstEntry() : map.pollLastEntry(),
              map -> map.size());
      for (int call = 0; call < calls.size(); call++) {
        assertEquals(calls.get(call).apply(jdks), calls.get(call).apply(ours), "call " + call);
      }
    }
    Stream.of(ours, jdks).forEach(map -> map.replaceAll((key, value) -> value + 1));
    assertEquals(List.copyOf(jdks.entrySet()), List.copyOf(ours.entrySet()));
    assertEquals(
        List.copyOf(jdks.entrySet()), List.copyOf(new ConcurrentSplayListMap<>(ours).entrySet()));
  }

  @ParameterizedTest
  @MethodSource("setups")
  void everyWayToScanMeetsEachEntryOnce(Setup setup) {
    ConcurrentNavigableMap<Integer, Integer> map = setup.ours();
    List<Integer> upwards = new ArrayList<>(map.values());
    List<Integer> downwards = new ArrayList<>(upwards);
    Collections.reverse(downwards);
    assertEquals(setup.entries, upwards.size());
    assertEquals(upwards, map.values().parallelStream().toList());
    assertEquals(upwards, splitFully(map.values().spliterator(), 12));
    assertEquals(downwards, new ArrayList<>(map.descendingMap().values()));
    assertEquals(downwards, splitFully(map.descendingMap().values().spliterator(), 12));
    Map<Integer, Integer> middle = map.subMap(0, false, setup.distinct, true);
    assertEquals(new ArrayList<>(middle.values()), splitFully(middle.values().spliterator(), 12));
  }

  /** It takes an element before some of the splits, as a stream may. */
  static List<Integer> splitFully(Spliterator<Integer> whole, int depth) {
    List<Integer> met = new ArrayList<>();
    if (depth % 3 == 1) {
      whole.tryAdvance(met::add);
    }
    Spliterator<Integer> prefix = depth == 0 ? null : whole.trySplit();
    if (prefix == null) {
      whole.forEachRemaining(met::add);
    } else {
      met.addAll(splitFully(prefix, depth - 1));
      met.addAll(splitFully(whole, depth - 1));
    }
    return met;
  }

  @ParameterizedTest
  @MethodSource("setups")
  void anIteratorMeetsEachOldEntryOnceWhileOthersComeAndGo(Setup setup) {
    ConcurrentNavigableMap<Integer, Integer> map = setup.ours();
    List<Integer> old = new ArrayList<>(map.values());
    List<Integer> met = new ArrayList<>();
    Random random = new Random(1);
    for (Iterator<Integer> values = map.values().iterator(); values.hasNext(); ) {
      int value = values.next();
      if (value >= 0) {
        met.add(value);
        for (int burst = random.nextInt(50) == 0 ? 300 : 1; burst > 0; burst--) {
          map.put(random.nextInt(setup.distinct), -1);
        }
        if (met.contains(map.firstEntry().getValue()) || map.firstEntry().getValue() < 0) {
          map.pollFirstEntry();
        }
      }
    }
    assertEquals(old, met);
  }

  @ParameterizedTest
  @MethodSource("setups")
  void replaceAllReachesEveryEntryThoughItsFunctionInserts(Setup setup) {
    ConcurrentNavigableMap<Integer, Integer> map = setup.ours();
    map.replaceAll(
        (key, value) -> {
          if (value >= 0) {
            map.put(key, -1);
          }
          return -1;
        });
    assertEquals(Collections.nCopies(2 * setup.entries, -1), new ArrayList<>(map.values()));
  }

  /** The JDK's view loops for ever here if it has an entry, so there is nothing to compare with. */
  @ParameterizedTest
  @MethodSource("setups")
  void aViewPollsNothingOutsideItself(Setup setup) {
    ConcurrentNavigableMap<Integer, Integer> map = setup.ours();
    for (int key = 0; key < Math.min(9, setup.distinct); key++) {
      List<Integer> inside = new ArrayList<>(map.headMap(key).values());
      Map.Entry<Integer, Integer> polled = map.headMap(key).pollLastEntry();
      assertTrue(polled == null || inside.contains(polled.getValue()), String.valueOf(polled));
    }
  }

  @ParameterizedTest
  @MethodSource("setups")
  void aDescendingScanFinishesTheMergesOfStalledThreadsAndStartsNone(Setup setup) {
    ConcurrentSplayListMap<Integer, Integer> map =
        (ConcurrentSplayListMap<Integer, Integer>) setup.ours();
    List<Integer> expected = new ArrayList<>(map.values());
    Collections.reverse(expected);
    int nodes = Internals.towers(map).size();
    assertEquals(expected, new ArrayList<>(map.descendingMap().values()));
    assertEquals(nodes, Internals.towers(map).size());

    Random random = new Random(1);
    List<Integer> met = new ArrayList<>();
    for (int value : map.descendingMap().values()) {
      met.add(value);
      List<Tower> towers = Internals.towers(map);
      if (random.nextInt(4) == 0
          && !towers.isEmpty()
          && towers.get(random.nextInt(towers.size())) instanceof Node<?, ?> node) {
        freeze(map, node);
      }
    }
    assertEquals(expected, met);
  }

  @SuppressWarnings("unchecked") // The node is this map's.
  private static void freeze(ConcurrentSplayListMap<Integer, Integer> map, Node<?, ?> any) {
    Node<Integer, Integer> node = (Node<Integer, Integer>) any;
    assertTrue(node.leaf().isFrozen() || map.list.tryFreeze(node, node.leaf()));
  }
}
