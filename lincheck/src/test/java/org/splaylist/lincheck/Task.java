package org.splaylist.lincheck;

import static org.splaylist.lincheck.Claim.ABSENT;

import java.util.EnumSet;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.lincheck.Claim.Times;

/**
 * A call of the map, which writes what it finds and does in an {@link Account}.
 *
 * @param low the key, or the least of the range
 * @param high the greatest key of the range
 * @param value what the call stores or adds, which is positive
 */
record Task(Action action, int low, int high, int value) {
  enum Action {
    GET,
    CONTAINS,
    FLOOR,
    CEILING,
    PUT,
    MERGE,
    REMOVE,
    POLL_UP,
    POLL_DOWN,
    FOR_EACH,
    STATS,
    /**
     * A {@code removeIf} of even values, which must spare a value that has become odd meanwhile.
     */
    FILTER_ENTRIES,
    FILTER_VALUES,
    /** A batch that removes every other key of the range, from the least, and puts the rest. */
    BATCH,
    CLEAR,
    CLEAR_ALL,
    REPLACE_ALL,
    /** An iterator that removes two keys in three. */
    PRUNE_UP,
    PRUNE_DOWN,
    /** A spliterator that is split both before and after it has advanced. */
    SPLIT_UP,
    SPLIT_DOWN,
    SIZE;

    static Set<Action> lookups() {
      return EnumSet.range(GET, CEILING);
    }

    /** Returns the sweeps that Lincheck runs. */
    static Set<Action> sweeps() {
      return EnumSet.range(CLEAR, SIZE);
    }
  }

  private static final int SPLIT_DEPTH = 2;

  void run(ConcurrentSplayListMap<Object, Integer> map, Keys keys, Account account) {
    Object key = keys.of(low);
    switch (action) {
      case GET -> account.saw(low, map.get(key));
      case CONTAINS -> found(map.containsKey(key) ? key : null, low, false, account);
      case FLOOR -> found(map.floorKey(key), 0, true, account);
      case CEILING -> found(map.ceilingKey(key), account.greatestKey(), false, account);
      case PUT -> account.changed(low, map.put(key, value), value);
      case MERGE -> {
        int sum = map.merge(key, value, Integer::sum);
        account.changed(low, sum - value, sum);
      }
      case REMOVE -> account.changed(low, map.remove(key), null);
      case POLL_UP, POLL_DOWN -> poll(view(map, keys), account);
      case FOR_EACH -> {
        Account.Walk walk = account.walk(0, account.greatestKey(), false);
        map.forEach((met, itsValue) -> account.saw(walk.reach(met), itsValue));
        walk.finish();
      }
      case STATS -> {
        Account.Walk walk = account.walk(0, account.greatestKey(), false);
        map.keyStats().forEach(stats -> account.sawPresent(walk.reach(stats.key())));
        walk.finish();
      }
      case FILTER_ENTRIES -> {
        account.applied(this, low, high, Times.AT_MOST_ONCE);
        view(map, keys).entrySet().removeIf(entry -> effect(entry.getValue()) == ABSENT);
      }
      case FILTER_VALUES -> {
        account.applied(this, low, high, Times.AT_MOST_ONCE);
        view(map, keys).values().removeIf(old -> effect(old) == ABSENT);
      }
      case CLEAR -> {
        view(map, keys).clear();
        account.applied(this, low, high, Times.AT_LEAST_ONCE);
      }
      case CLEAR_ALL -> {
        map.clear();
        account.applied(this, 0, account.greatestKey(), Times.AT_LEAST_ONCE);
      }
      case REPLACE_ALL -> replaceAll(map, account);
      case PRUNE_UP, PRUNE_DOWN -> prune(view(map, keys).entrySet().iterator(), account);
      case SPLIT_UP, SPLIT_DOWN -> {
        Account.Walk walk = walk(account);
        split(view(map, keys).entrySet().spliterator(), SPLIT_DEPTH, walk);
        walk.finish();
      }
      case BATCH -> batch(map, keys, account);
      case SIZE -> account.counted(low, high, view(map, keys).size());
    }
  }

  /** Returns the value that the task gives a key on which it acts. */
  int effect(int old) {
    return switch (action) {
      case PUT -> value;
      case BATCH -> throw new IllegalStateException("a batch has an effect for each key");
      case MERGE -> old + value;
      case REPLACE_ALL -> old == ABSENT ? ABSENT : old + value;
      case FILTER_ENTRIES, FILTER_VALUES -> old % 2 == 0 ? ABSENT : old;
      case REMOVE, POLL_UP, POLL_DOWN, CLEAR, CLEAR_ALL, PRUNE_UP, PRUNE_DOWN -> ABSENT;
      case GET, CONTAINS, FLOOR, CEILING, FOR_EACH, STATS, SPLIT_UP, SPLIT_DOWN, SIZE -> old;
    };
  }

  /** Claims, for a call that threw, that it may have acted on any of its keys. */
  void mayHaveActed(Account account) {
    switch (action) {
      case PUT, MERGE, REMOVE -> account.applied(this, low, low, Times.AT_MOST_ONCE);
      case BATCH -> account.appliedBatch(this, Times.AT_MOST_ONCE);
      case CLEAR -> account.applied(this, low, high, Times.ANY);
      case CLEAR_ALL -> account.applied(this, 0, account.greatestKey(), Times.ANY);
      case REPLACE_ALL -> account.applied(this, 0, account.greatestKey(), Times.AT_MOST_ONCE);
      default -> account.applied(this, low, high, Times.AT_MOST_ONCE);
    }
  }

  private boolean goesDown() {
    return action == Action.POLL_DOWN || action == Action.PRUNE_DOWN || action == Action.SPLIT_DOWN;
  }

  private NavigableMap<Object, Integer> view(NavigableMap<Object, Integer> map, Keys keys) {
    NavigableMap<Object, Integer> range = map.subMap(keys.of(low), true, keys.of(high), true);
    return goesDown() ? range.descendingMap() : range;
  }

  private Account.Walk walk(Account account) {
    return goesDown() ? account.walk(high, low, true) : account.walk(low, high, false);
  }

  private void found(@Nullable Object key, int end, boolean down, Account account) {
    Account.Walk walk = account.walk(low, end, down);
    if (key == null) {
      walk.finish();
    } else {
      account.sawPresent(walk.reach(key));
    }
  }

  private void poll(NavigableMap<Object, Integer> view, Account account) {
    Map.Entry<Object, Integer> polled = view.pollFirstEntry();
    if (polled == null) {
      walk(account).finish();
    } else {
      account.changed(walk(account).reach(polled.getKey()), polled.getValue(), null);
    }
  }

  private void batch(ConcurrentSplayListMap<Object, Integer> map, Keys keys, Account account) {
    Plan plan = new Plan();
    for (int key = low; key <= high; key++) {
      plan.write(key, partAt(key).effect(ABSENT));
    }
    if (!map.apply(plan.batch(keys))) {
      throw new AssertionError("a batch with no expectation was refused");
    }
    account.appliedBatch(this, Times.ONCE);
  }

  /** Returns what a batch does to one of its keys. */
  Task partAt(int key) {
    return new Task((key - low) % 2 == 0 ? Action.REMOVE : Action.PUT, key, key, value);
  }

  private void replaceAll(NavigableMap<Object, Integer> map, Account account) {
    map.replaceAll(
        (key, old) -> {
          account.asked(key);
          return old + value;
        });
    account.applied(this, 0, account.greatestKey(), Times.ONCE);
  }

  private void prune(Iterator<Map.Entry<Object, Integer>> entries, Account account) {
    Account.Walk walk = walk(account);
    while (entries.hasNext()) {
      int number = walk.meet(entries.next());
      if (number % 3 != 0) {
        entries.remove();
        account.applied(this, number, number, Times.ONCE);
      }
    }
    walk.finish();
  }

  private static void split(
      Spliterator<Map.Entry<Object, Integer>> part, int depth, Account.Walk walk) {
    if (depth == 0) {
      part.forEachRemaining(walk::meet);
      return;
    }
    Spliterator<Map.Entry<Object, Integer>> prefix = part.trySplit();
    if (prefix != null) {
      split(prefix, depth - 1, walk);
    }
    part.tryAdvance(walk::meet);
    split(part, depth - 1, walk);
  }

  @Override
  public String toString() {
    return action.name().toLowerCase(Locale.ROOT) + "(" + low + ".." + high + ", " + value + ")";
  }
}
