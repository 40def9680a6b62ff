package org.splaylist.logs.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.splaylist.logs.run.Operation.Kind;
import org.splaylist.specs.lockstep.scenario.KeyKind;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Thresholds;

/**
 * All that a seed decides: a kind of key, limits, and rounds of operations on one map.
 *
 * <p>The first round fills the empty map from one thread. Each later one is a race around one key,
 * which starts from whatever the last has left, its unfinished merges, joins and open snapshots
 * included.
 */
final class Scenario {
  static final int MAX_THREADS = 4;
  static final int VALUES = 4;
  private static final int RACES = 16;

  /** The widest range that is polled. */
  private static final int RANGE = 3;

  /** With so many snapshots in use, a thread that would open one closes one. */
  private static final int MOST_SNAPSHOTS = 6;

  /** A request whose snapshot is chosen only when it is made, among those that there are then. */
  interface Plan {
    Request requestOf(Subject<?> subject);
  }

  /** A race. {@code throwsNow} says whether a comparator that may throw does. */
  record Round(List<List<Plan>> threads, Strategy strategy, BooleanSupplier throwsNow) {}

  final KeyKind keyKind;

  private final SplittableRandom random;

  /** Half the runs have narrow themes on a tiny map, where nearly every two operations meet. */
  private final boolean tiny;

  private final int keys;
  private final Thresholds limits;
  private final boolean ageing;
  private final int hitsInFour;
  private final Map<Point, Integer> pointsMet = new HashMap<>();

  Scenario(long seed) {
    random = new SplittableRandom(seed);
    // Stamps and prefixes have paths of their own, so they come more often than other kinds.
    KeyKind any = anyOf(List.of(KeyKind.values()));
    keyKind = anyOf(List.of(any, any, KeyKind.COMPARATOR, KeyKind.PREFIXED));
    tiny = random.nextBoolean();
    keys = anyOf(tiny ? List.of(2, 3, 4) : List.of(2, 4, 6, 8, 12, 20, 32));
    limits =
        new Thresholds(
            /* capacity= */ anyOf(tiny ? List.of(1, 1, 2) : List.of(1, 1, 2, 3, 3, 6)),
            /* votes= */ anyOf(List.of(1, 1, 2)),
            /* entriesPerNode= */ anyOf(List.of(1, 2, 3, 5)),
            /* handSteps= */ anyOf(List.of(1, 2, 4)),
            /* hitsPerNode= */ anyOf(List.of(1, 2, 8)),
            /* maxHits= */ random.nextInt(8) == 0 ? 16 : Thresholds.DEFAULT.maxHits(),
            /* searchSlack= */ anyOf(List.of(0, 16)),
            /* tableSlack= */ anyOf(List.of(0, 0, 2, 64)));
    ageing = random.nextInt(4) != 0;
    hitsInFour = anyOf(List.of(0, 1, 2, 4, 4));
  }

  int keyCount() {
    return keys + RANGE;
  }

  <K> Config<K> configure(Config<K> config) {
    return config.withThresholds(limits).withAgeing(ageing);
  }

  ScriptedCoin coin() {
    return new ScriptedCoin()
        .hits(() -> random.nextInt(4) < hitsInFour)
        .greater(random::nextBoolean);
  }

  private Round filling() {
    List<Plan> puts = new ArrayList<>();
    int order = random.nextInt(3);
    for (int put = 0, count = random.nextInt(keys + keys / 2); put < count; put++) {
      int key = order == 0 ? random.nextInt(keys) : order == 1 ? put : 2 * keys - 1 - put;
      puts.add(operation(Kind.PUT, key % keys));
    }
    return new Round(List.of(puts), Strategy.IN_TURN, () -> false);
  }

  /** Removals would soon leave a tiny map with nothing to race for, so it is filled again. */
  List<Round> rounds() {
    List<Round> rounds = new ArrayList<>(List.of(filling()));
    for (int race = 0; race < RACES; race++) {
      rounds.add(race());
      if (tiny && random.nextBoolean()) {
        rounds.add(filling());
      }
    }
    return rounds;
  }

  private Round race() {
    Theme theme = anyOf(tiny ? Theme.NARROW : Theme.BROAD);
    int width = Math.min(keys, anyOf(List.of(1, 2, 3, 4, keys)));
    int first = anyOf(List.of(0, keys - width, random.nextInt(keys - width + 1)));
    IntSupplier key = () -> first + random.nextInt(width);
    List<List<Plan>> threads = new ArrayList<>();
    for (int left = random.nextInt(2, MAX_THREADS + 1); left > 0; left--) {
      List<Plan> plans = new ArrayList<>();
      int place = random.nextInt(theme.choices().size());
      for (int count = theme.inOrder() ? 4 : random.nextInt(1, 5); count > 0; count--) {
        place = theme.inOrder() ? place + 1 : random.nextInt(theme.choices().size());
        plans.add(plan(theme.choices().get(place % theme.choices().size()), key));
      }
      threads.add(plans);
    }
    int throwsIn64 = anyOf(List.of(0, 2, 8));
    return new Round(threads, strategy(theme), () -> random.nextInt(64) < throwsIn64);
  }

  private Plan operation(Kind kind, int key) {
    boolean ranged = kind == Kind.POLL_FIRST_IN || kind == Kind.POLL_LAST_IN;
    int other = ranged ? key + 1 + random.nextInt(RANGE) : random.nextInt(VALUES);
    Operation operation = new Operation(kind, key, random.nextInt(VALUES), other);
    return subject -> operation;
  }

  private Plan plan(Theme.Choice choice, IntSupplier key) {
    if (choice instanceof Kind kind) {
      return operation(kind, key.getAsInt());
    } else if (choice == Theme.Other.APPLY) {
      return batch(key);
    }
    return subject -> aboutSnapshot(choice, subject.snapshotsInUse(), key.getAsInt());
  }

  private Request aboutSnapshot(Theme.Choice choice, List<Long> times, int key) {
    if (times.isEmpty() || (choice == Theme.Other.OPEN && times.size() < MOST_SNAPSHOTS)) {
      return new SnapshotRequest.Open(/* hasty= */ random.nextInt(8) == 0);
    }
    long time = random.nextBoolean() ? times.get(times.size() - 1) : anyOf(times);
    return choice == Theme.Other.ASK
        ? new SnapshotRequest.Ask(time, anyOf(SnapshotRequest.Ask.KINDS), key)
        : new SnapshotRequest.Close(time);
  }

  private Plan batch(IntSupplier key) {
    List<BatchRequest.Item> items = new ArrayList<>();
    for (int left = anyOf(List.of(0, 1, 2, 2, 2, 3, 3, 3, 4, 6)); left > 0; left--) {
      int at = random.nextInt(4) == 0 ? random.nextInt(keys) : key.getAsInt();
      int value = random.nextBoolean() ? BatchRequest.ABSENT : random.nextInt(VALUES);
      items.add(new BatchRequest.Item(/* writes= */ random.nextInt(5) != 0, at, value));
    }
    return subject -> new BatchRequest(items);
  }

  private Strategy strategy(Theme theme) {
    if (!theme.focus().isEmpty()) {
      int gap = anyOf(List.of(2, 3, 6));
      return new Strategy.Stalls(
          random, point -> theme.focusesOn(point) && random.nextInt(gap) == 0);
    }
    return switch (random.nextInt(4)) {
      case 0 -> new Strategy.Bursts(random, anyOf(List.of(4, 16, 64)));
      case 1 -> new Strategy.Priorities(random, anyOf(List.of(20, 80)));
      default -> atRarePoints(anyOf(List.of(1, 2, 4)));
    };
  }

  /**
   * The less the run has met a point, the more readily it stalls there. So the gap between two
   * writes of a rare relink gets about as many stalls as a search's loop.
   */
  private Strategy atRarePoints(int rarity) {
    return new Strategy.Stalls(
        random, point -> random.nextInt(rarity * pointsMet.merge(point, 1, Integer::sum)) == 0);
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Override
  public String toString() {
    return "%s %s keys, %s hits in 4, ageing %s, %s"
        .formatted(keys, keyKind, hitsInFour, ageing ? "on" : "off", limits);
  }
}
