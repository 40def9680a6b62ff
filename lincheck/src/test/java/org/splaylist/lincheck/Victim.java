package org.splaylist.lincheck;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.lincheck.Task.Action;
import org.splaylist.specs.probe.Leftover;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.ScriptedCoin;

/** One seed's map, with the random tasks to run on it and the places at which faults strike. */
final class Victim {
  final ConcurrentSplayListMap<Object, Integer> map;

  /** Every key's number is below this. */
  final int numbers;

  final Keys keys;

  private final SplittableRandom random;
  private final int capacity;
  private final Map<Object, Integer> visits = new HashMap<>();
  private int hitsInFour;
  private int lastValue = Start.VALUE;

  Victim(SplittableRandom random) {
    this(random, List.of(3, 8, 24));
  }

  /** A map of small leaves has one of these many numbers. */
  Victim(SplittableRandom random, List<Integer> fewNumbers) {
    this.random = random;
    keys = anyOf(List.of(Keys.values()));
    capacity = anyOf(List.of(1, 1, 2, 4, Loaded.REAL_CAPACITY));
    numbers = anyOf(capacity == Loaded.REAL_CAPACITY ? List.of(32, 96) : fewNumbers);
    hitsInFour = anyOf(List.of(0, 1, 4));
    ScriptedCoin coin =
        new ScriptedCoin().hits(() -> random.nextInt(4) < hitsInFour).greater(random::nextBoolean);
    IntStream loaded = IntStream.range(0, numbers).filter(number -> random.nextInt(3) > 0);
    int entriesPerNode = anyOf(List.of(1, 1 + capacity / 2));
    map = Loaded.map(keys, Loaded.limits(capacity, entriesPerNode), coin, loaded).map();
  }

  <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns a new probe, since {@code clear} may have given the map another list. */
  Probe<Object, Integer> probe() {
    return Probe.of(map);
  }

  int[] values() {
    return Account.values(probe(), numbers);
  }

  /**
   * Returns any task but a batch. Half are puts, gets and removals, so that the map stays full and
   * has hits.
   */
  Task anyTask() {
    Task task = taskNear(random.nextInt(numbers));
    return task.action() == Action.BATCH ? anyTask() : task;
  }

  /** Returns a task to run beside another. It may be a batch, which {@link InstantsRun} strikes. */
  Task taskNear(int key) {
    Action action =
        random.nextBoolean()
            ? anyOf(List.of(Action.PUT, Action.PUT, Action.PUT, Action.GET, Action.REMOVE))
            : anyOf(List.of(Action.values()));
    if (action == Action.CLEAR_ALL && random.nextInt(4) > 0) {
      action = Action.GET;
    }
    action = random.nextInt(8) == 0 ? Action.BATCH : action;
    int low = Math.floorMod(key + random.nextInt(-3, 4), numbers);
    return new Task(action, low, Math.min(numbers - 1, low + random.nextInt(8)), ++lastValue);
  }

  void run(Task task, Account account) {
    task.run(map, keys, account);
  }

  /**
   * Returns whether a fault strikes at this place in the code. The chance falls with each visit, so
   * that the library's inner loops do not take the faults from its rare paths.
   */
  boolean strikes(Object place, int oddsAtFirst) {
    return random.nextInt(oddsAtFirst * visits.merge(place, 1, Integer::sum)) == 0;
  }

  /** Throws a violation unless the map is sound, holds no lock, and has the right size. */
  Set<Leftover> validate() {
    return probe().validateLeniently(Keys.order()).leftovers();
  }

  /** Throws a violation unless the map can finish all the work that the faults left. */
  void settle() {
    hitsInFour = 0;
    probe().settle().validate(Keys.order());
  }

  @Override
  public String toString() {
    return keys + " keys below " + numbers + ", capacity " + capacity;
  }
}
