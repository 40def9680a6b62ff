package org.splaylist.lincheck;

import static org.splaylist.lincheck.Start.FOCUS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** Races made by rule. The threads meet at key 10, which is {@link Start#FOCUS}, and beside it. */
final class Scenarios {
  /** The JDK's map gives each of these a result that no sequential map can. */
  static final List<ConcurrentScenario> HISTORIES =
      List.of(
          history("put 2 7", "pollFirstEntry", "put 1 7; put 2 7"),
          history("put 1 7", "pollLastEntry", "put 2 7; put 1 7"),
          history("put 2 7", "firstEntry", "put 1 7; put 2 8"),
          history("put 1 7", "floorEntry 3", "put 2 7; put 1 8"),
          history("put 3 7", "ceilingEntry 1", "put 2 7; put 3 8"));

  /** Equal keys, present and absent; and 10 with the gaps beside it, and with the next key. */
  static final List<List<Integer>> KEY_PAIRS =
      List.of(List.of(10, 10), List.of(11, 11), List.of(9, 10), List.of(10, 11), List.of(10, 12));

  /** Two writes, whose order a third operation can get wrong. */
  enum Change {
    READD("remove 10; put 10 8"),
    READD_ON_TWO_THREADS("remove 10 / put 10 8"),
    REFILL_BELOW("remove 8; put 9 8"),
    REFILL_ABOVE("remove 12; put 11 8"),
    HIDE_FROM_BELOW("put 9 8; put 10 8"),
    HIDE_FROM_ABOVE("put 11 8; put 10 8");

    final String threads;

    Change(String threads) {
      this.threads = threads;
    }
  }

  /** {@link InstantScenarios} has the rules for the other kinds. */
  private static final List<Kind> KINDS = List.copyOf(EnumSet.range(Kind.LOOKUP, Kind.SCAN_DOWN));

  private static final List<Keys> KEYS = List.of(Keys.values());

  private final Random random;
  private final List<ConcurrentScenario> made = new ArrayList<>();
  private int keysTurn;

  private Scenarios(long seed) {
    random = new Random(seed);
    keysTurn = random.nextInt(KEYS.size());
  }

  private static ConcurrentScenario history(String first, String... threads) {
    return ConcurrentScenario.of(Start.EMPTY, Keys.EXACT, threads).after(first);
  }

  /**
   * Returns every pair and every triple, from every start. The seed picks the order, the operation
   * that stands for a kind, and the class of the keys.
   */
  static List<ConcurrentScenario> all(long seed) {
    Scenarios all = new Scenarios(seed);
    for (Start start : Start.values()) {
      for (Kind kind : KINDS) {
        KINDS.stream()
            .filter(other -> kind.compareTo(other) <= 0 && kind.canRace(other))
            .forEach(other -> all.addPairs(start, kind, other));
        for (Change change : Change.values()) {
          for (int key = FOCUS - 1; key <= FOCUS + 1; key++) {
            all.add(start, kind.call(all.random.nextInt(), key, 9), change.threads);
          }
        }
      }
    }
    all.made.addAll(InstantScenarios.all(seed));
    Collections.shuffle(all.made, all.random);
    return all.made;
  }

  private void addPairs(Start start, Kind first, Kind second) {
    for (List<Integer> keys : KEY_PAIRS) {
      addPair(start, first, keys.get(0), second, keys.get(1));
      if (first != second && !keys.get(0).equals(keys.get(1))) {
        addPair(start, first, keys.get(1), second, keys.get(0));
      }
    }
  }

  private void addPair(Start start, Kind first, int firstKey, Kind second, int secondKey) {
    add(
        start,
        first.call(random.nextInt(), firstKey, 9),
        second.call(random.nextInt(), secondKey, 8));
  }

  /** Returns the histories, and some cuts through {@link #all} that take every start and call. */
  static List<ConcurrentScenario> slice(long seed) {
    Scenarios slice = new Scenarios(seed);
    slice.made.addAll(HISTORIES);
    for (Start start : EnumSet.complementOf(EnumSet.of(Start.RECENT))) {
      slice.addPlainWrites(start);
      if (start.changesOnReads()) {
        slice.add(start, Kind.LOOKUP.call(0, FOCUS, 0), Kind.LOOKUP.call(0, FOCUS + 2, 0));
      }
    }
    // Whatever looks across the gap between two leaves, while that gap is filled.
    for (Kind kind : List.of(Kind.ABOVE, Kind.POLL_ABOVE)) {
      slice.add(Start.ROOMY, kind.call(0, FOCUS - 1, 0), Change.HIDE_FROM_BELOW.threads);
    }
    for (Kind kind : List.of(Kind.BELOW, Kind.POLL_BELOW)) {
      slice.add(Start.ROOMY, kind.call(0, FOCUS + 1, 0), Change.HIDE_FROM_ABOVE.threads);
    }
    slice.addScans();
    slice.made.addAll(InstantScenarios.slice(seed));
    slice.addEveryOtherOperation(all(seed));
    return slice.made;
  }

  /** An update against a merge, a removal against its neighbour's, and an insert against each. */
  private void addPlainWrites(Start start) {
    add(start, Kind.PUT.call(0, FOCUS, 9), Change.READD.threads);
    add(start, Kind.PUT.call(0, FOCUS + 1, 9), Change.READD.threads);
    add(start, Kind.PUT.call(0, FOCUS + 1, 9), Change.HIDE_FROM_BELOW.threads);
    add(start, Kind.REMOVE.call(0, FOCUS, 0), Change.REFILL_BELOW.threads);
    add(start, Kind.REMOVE.call(0, FOCUS, 0), Change.REFILL_ABOVE.threads);
  }

  /** A cursor finds its place by search, by stamp or by prefix. */
  private void addScans() {
    for (Keys keys : List.of(Keys.EXACT, Keys.OPAQUE, Keys.PREFIXED)) {
      for (Kind kind : List.of(Kind.SCAN_UP, Kind.SCAN_DOWN)) {
        String scan = kind.call(0, FOCUS, 0);
        String readd = Change.READD.threads;
        made.add(ConcurrentScenario.of(Start.INHERITANCE, keys, scan, readd));
        // No rule has three writes, but 10 is alone in a leaf only once 8 has gone.
        made.add(ConcurrentScenario.of(Start.FULL_LEAVES, keys, scan, "remove 8; " + readd));
      }
    }
  }

  /** Takes each race whose first thread calls an operation that no first thread has called yet. */
  private void addEveryOtherOperation(List<ConcurrentScenario> all) {
    Set<String> called = made.stream().map(Scenarios::firstOperation).collect(Collectors.toSet());
    all.stream().filter(race -> called.add(firstOperation(race))).forEachOrdered(made::add);
  }

  private static String firstOperation(ConcurrentScenario race) {
    return race.threads().get(0).get(0).method().getName();
  }

  private void add(Start start, String call, String others) {
    Keys keys = KEYS.get(keysTurn++ % KEYS.size());
    made.add(ConcurrentScenario.of(start, keys, (call + "/" + others).split("/", -1)));
  }
}
