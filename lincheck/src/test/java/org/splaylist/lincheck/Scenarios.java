package org.splaylist.lincheck;

import static org.splaylist.lincheck.Start.FOCUS;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jetbrains.lincheck.datastructures.Operation;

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

  private static final String READD = "remove 10; put 10 8";
  private static final String HIDE_FROM_BELOW = "put 9 8; put 10 8";
  private static final String HIDE_FROM_ABOVE = "put 11 8; put 10 8";

  /** Two writes each, whose order a third operation can get wrong. */
  private static final List<String> CHANGES =
      List.of(READD, HIDE_FROM_BELOW, HIDE_FROM_ABOVE, "remove 8; put 9 8", "remove 12; put 11 8");

  /** Every start meets an update, an insert and a removal against a removal or a split. */
  private static final List<List<String>> MEETINGS =
      List.of(
          List.of("put 10 9; get 12", READD),
          List.of("put 11 9", READD),
          List.of("put 11 9", "put 9 8; put 12 8"),
          List.of("remove 10", "remove 8; put 9 8"),
          List.of("remove 10", "remove 12; put 11 8"));

  private static final List<Method> OPERATIONS =
      Arrays.stream(Operations.class.getMethods())
          .filter(method -> method.isAnnotationPresent(Operation.class))
          .sorted(Comparator.comparing(Method::getName))
          .toList();

  private static final List<Start> STARTS = List.of(Start.values());
  private static final List<Keys> KINDS = List.of(Keys.values());

  private Scenarios() {}

  private static ConcurrentScenario history(String first, String... threads) {
    return ConcurrentScenario.of(Start.EMPTY, Keys.EXACT, threads).after(first);
  }

  /** Returns what every run checks. The kinds of key take turns, from where {@code turn} says. */
  static List<ConcurrentScenario> fixed(int turn) {
    List<ConcurrentScenario> all = new ArrayList<>(HISTORIES);
    for (Start start : STARTS) {
      if (start.changesOnReads()) {
        all.add(ConcurrentScenario.of(start, kind(turn + all.size()), "get 10", "get 12; get 10"));
      }
      for (int i = 0; i < MEETINGS.size(); i++) {
        Keys keys = kind(turn + STARTS.indexOf(start) + i);
        all.add(ConcurrentScenario.of(start, keys, MEETINGS.get(i).toArray(String[]::new)));
      }
    }
    // Whatever looks across the gap between two leaves, while that gap is filled.
    for (String up : List.of("ceilingEntry 9", "higherEntry 8", "tailPollFirst 9")) {
      all.add(ConcurrentScenario.of(Start.ROOMY, kind(turn + all.size()), up, HIDE_FROM_BELOW));
    }
    for (String down : List.of("floorEntry 11", "lowerEntry 12", "headPollLast 12")) {
      all.add(ConcurrentScenario.of(Start.ROOMY, kind(turn + all.size()), down, HIDE_FROM_ABOVE));
    }
    // A cursor finds its place by search, by stamp or by prefix.
    for (Keys keys : List.of(Keys.EXACT, Keys.OPAQUE, Keys.PREFIXED)) {
      for (String scan : List.of("scanUp 8", "scanDown 12")) {
        all.add(ConcurrentScenario.of(Start.FULL_LEAVES, keys, scan, "remove 8; " + READD));
        all.add(ConcurrentScenario.of(Start.INHERITANCE, keys, scan, READD));
      }
    }
    return all;
  }

  private static Keys kind(int turn) {
    return KINDS.get(Math.floorMod(turn, KINDS.size()));
  }

  /**
   * Draws from all that the rules allow: any start, any kind of key, and an operation against a
   * change, against another operation, or against a removal and an insert on two more threads. The
   * operations take turns, and then come the two scans.
   */
  static List<ConcurrentScenario> drawn(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    List<ConcurrentScenario> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int turn = i % oneOfEach();
      boolean scans = turn >= OPERATIONS.size();
      String own =
          scans
              ? (turn == OPERATIONS.size() ? "scanUp 6" : "scanDown 14")
              : call(OPERATIONS.get(turn), 9, random);
      String[] threads =
          switch (random.nextInt(scans ? 2 : 3)) {
            case 0 -> new String[] {own, pick(CHANGES, random)};
            case 1 -> new String[] {own, "remove 10", "put 10 8"};
            default -> new String[] {own, call(pick(OPERATIONS, random), 8, random)};
          };
      all.add(ConcurrentScenario.of(pick(STARTS, random), pick(KINDS, random), threads));
    }
    return all;
  }

  /** Returns how many must be drawn for every operation and scan to have had a turn. */
  static int oneOfEach() {
    return OPERATIONS.size() + 2;
  }

  private static String call(Method operation, int value, SplittableRandom random) {
    int key = FOCUS + pick(List.of(-2, -1, 0, 0, 1, 2), random);
    int parameters = operation.getParameterCount();
    return operation.getName()
        + (parameters > 0 ? " " + key : "")
        + (parameters > 1 ? " " + value : "");
  }

  private static <T> T pick(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
