package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Thresholds;
import org.splaylist.support.Watchdog;

/** Writes that overtake a scan, in more steps than the model checker gets to. */
class OvertakenScanTest {
  /** These keys share a prefix, and a rank that is not exact. */
  private static final int FIRST = 8;

  private static final int SHARING = 4;

  /** Fills, empties and refills the four keys in every way, wherever the scan stands among them. */
  @ParameterizedTest
  @EnumSource(names = {"INEXACT", "OPAQUE", "PREFIXED"})
  void aScanKeepsItsOrderWhenTheKeysAroundItAreReplaced(Keys keys) {
    Watchdog.run(() -> checkEveryReplacement(keys), keys + " keys");
  }

  private static void checkEveryReplacement(Keys keys) {
    List<List<Integer>> fillings = fillings(List.of());
    for (int capacity : List.of(1, 8)) {
      for (List<Integer> before : fillings) {
        for (List<Integer> after : fillings) {
          for (int steps = 1; steps <= before.size(); steps++) {
            checkReplacement(keys, capacity, before, after, steps, false);
            checkReplacement(keys, capacity, before, after, steps, true);
          }
        }
      }
    }
  }

  /** Returns every sequence of up to three different keys that starts with these. */
  private static List<List<Integer>> fillings(List<Integer> start) {
    List<List<Integer>> all = new ArrayList<>(List.of(start));
    for (int key = FIRST; key < FIRST + SHARING && start.size() < 3; key++) {
      if (!start.contains(key)) {
        List<Integer> longer = new ArrayList<>(start);
        longer.add(key);
        all.addAll(fillings(longer));
      }
    }
    return all;
  }

  private static void checkReplacement(
      Keys keys, int capacity, List<Integer> before, List<Integer> after, int steps, boolean down) {
    Watchdog.noteProgress();
    Thresholds limits = Thresholds.DEFAULT.withLeaves(capacity, 1, 1);
    NavigableMap<Object, Integer> map = keys.<Integer>emptyMap(limits, ScriptedCoin.never()).map();
    map.put(keys.of(0), 0);
    map.put(keys.of(20), 0);
    before.forEach(key -> map.put(keys.of(key), 0));
    NavigableSet<Object> view = down ? map.descendingKeySet() : map.navigableKeySet();
    Iterator<Object> scan = view.iterator();
    List<Object> expected = new ArrayList<>(List.copyOf(view).subList(0, steps + 1));
    List<Object> met = new ArrayList<>();
    while (met.size() < steps) {
      met.add(scan.next());
    }

    before.forEach(key -> map.remove(keys.of(key)));
    after.forEach(key -> map.put(keys.of(key), 0));
    scan.forEachRemaining(met::add);

    expected.addAll(view.tailSet(expected.get(steps), false)); // It had read one entry ahead.
    assertEquals(expected, met, () -> before + " replaced by " + after + ", capacity " + capacity);
  }

  /** The comparator stands for a thread that runs while the scan looks for the frozen node. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKeyThatGetsANewNodeDuringItsMergeComesOnce(boolean down) {
    Deque<Runnable> overtakers = new ArrayDeque<>();
    Comparator<Integer> order =
        (first, second) -> {
          if (!overtakers.isEmpty()) {
            overtakers.pop().run();
          }
          return first.compareTo(second);
        };
    Config<Integer> config =
        Config.<Integer>defaults()
            .withComparator(order)
            .withThresholds(Thresholds.AT_PROBABILITY_ONE);
    Probe<Integer, Integer> probe = Probe.create(config, ScriptedCoin.never());
    NavigableMap<Integer, Integer> map = probe.map();
    List.of(1, 2, 3).forEach(key -> map.put(key, 0));
    Iterator<Integer> scan = (down ? map.descendingKeySet() : map.keySet()).iterator();
    List<Integer> met = new ArrayList<>(List.of(scan.next()));

    probe.freeze(2);
    overtakers.add(() -> map.put(2, map.remove(2)));
    Watchdog.run(() -> scan.forEachRemaining(met::add), "After 2 was frozen");

    assertEquals(List.of(), List.copyOf(overtakers));
    assertEquals(down ? List.of(3, 2, 1) : List.of(1, 2, 3), met);
  }
}
