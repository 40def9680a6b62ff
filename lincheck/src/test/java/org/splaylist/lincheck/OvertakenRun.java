package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.splaylist.logs.bytecode.Hooks;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Thresholds;

/** One seed's scan of a small map, under an {@link Overtaker}. It runs on the hooked library. */
public final class OvertakenRun implements Runnable {
  private enum Way {
    ITERATOR,
    /** Removed keys change between its steps, so only the kept keys must come in order. */
    ITERATOR_PAST_CHANGED_KEYS,
    /** It removes each kept key that it meets. */
    DRAINING_ITERATOR,
    SPLITERATOR,
    /** Each step is a search, which may run a pass. */
    NAVIGATION,
    /** No scan: it inserts the kept keys in order, while each removed key changes at once. */
    INSERTS
  }

  /** Such a map has many keys past those that are scanned, which no step may need to visit. */
  private static final int RUNS_PER_LARGE_MAP = 500;

  private final SplittableRandom random;
  private final int size;
  private final NavigableMap<Object, Integer> scanned;
  private final Way way;
  private final boolean down;
  private final Probe<Object, Integer> probe;
  private final Overtaker overtaker;
  private final Set<Integer> kept = new TreeSet<>();
  private final List<Integer> met = new ArrayList<>();

  public OvertakenRun(long seed) {
    random = new SplittableRandom(seed);
    way = anyOf(List.of(Way.values()));
    down = random.nextBoolean();
    // Keys that can change have the most code of their own.
    Keys keys = anyOf(List.of(anyOf(List.of(Keys.values())), Keys.OPAQUE, Keys.PREFIXED));
    size = anyOf(List.of(1, 2, 4, 8, 12));
    int hitsInFour = anyOf(List.of(0, 1, 4));
    boolean large = random.nextInt(RUNS_PER_LARGE_MAP) == 0;
    int capacity = anyOf(List.of(1, 1, 2, 4));
    Thresholds limits = Thresholds.TINY.withLeaves(capacity, 1, large ? 1 : anyOf(List.of(1, 2)));
    probe = keys.emptyMap(limits, new ScriptedCoin().hits(() -> random.nextInt(4) < hitsInFour));
    overtaker = new Overtaker(probe, keys, size, kept::contains, random);
    if (large) {
      NavigableMap<Object, Integer> beyond = new TreeMap<>(Keys.order());
      IntStream.range(size, size + Overtaker.MAX_STEPS)
          .forEach(number -> beyond.put(overtaker.key(number), number));
      probe.load(beyond);
    }
    scanned = large ? probe.map().headMap(overtaker.key(size), false) : probe.map();
    for (int number = 0; number < size; number++) {
      if (random.nextInt(3) == 0) {
        kept.add(number);
      } else if (random.nextInt(4) > 0) {
        overtaker.toggle(number);
      }
    }
    if (way != Way.INSERTS) {
      kept.forEach(number -> probe.map().put(overtaker.key(number), number));
    }
    overtaker.changesKeysAtOnce = way == Way.INSERTS;
    overtaker.beforeCall(down ? size - 1 : 0);
  }

  private <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Override
  public void run() {
    NavigableMap<Object, Integer> view = down ? scanned.descendingMap() : scanned;
    Hooks.listen(overtaker);
    try {
      switch (way) {
        case SPLITERATOR -> splitAndDrain(view.values().spliterator());
        case NAVIGATION -> navigate(view);
        case INSERTS -> kept.stream().sorted(order()).forEachOrdered(this::insert);
        default -> iterate(view.values().iterator());
      }
    } finally {
      Hooks.listen(null);
    }
    overtaker.resume();
    check();
  }

  private void iterate(Iterator<Integer> values) {
    while (values.hasNext()) {
      int number = values.next();
      meet(number);
      if (way == Way.ITERATOR_PAST_CHANGED_KEYS) {
        overtaker.changeRemovedKeys();
      } else if (way == Way.DRAINING_ITERATOR && kept.contains(number)) {
        values.remove();
        overtaker.beforeCall(number);
      }
    }
  }

  private Comparator<Integer> order() {
    return down ? Comparator.reverseOrder() : Comparator.naturalOrder();
  }

  private void insert(int number) {
    meet(number);
    assertEquals(null, scanned.put(overtaker.key(number), number), "the old value");
  }

  private void navigate(NavigableMap<Object, Integer> view) {
    for (Map.Entry<Object, Integer> entry = view.firstEntry();
        entry != null;
        entry = view.higherEntry(entry.getKey())) {
      meet(entry.getValue());
    }
  }

  private void splitAndDrain(Spliterator<Integer> whole) {
    Deque<Spliterator<Integer>> parts = new ArrayDeque<>(List.of(whole));
    while (!parts.isEmpty()) {
      Spliterator<Integer> prefix = random.nextInt(3) == 0 ? parts.peek().trySplit() : null;
      if (prefix != null) {
        parts.push(prefix);
      } else if (!parts.peek().tryAdvance(this::meet)) {
        parts.pop();
      }
    }
  }

  private void meet(int number) {
    met.add(number);
    assertTrue(met.size() < 1000, () -> way + " does not end: " + met);
    overtaker.beforeCall(number);
  }

  private void check() {
    String scan = way + " met " + met;
    assertEquals(
        kept.stream().sorted(order()).toList(), met.stream().filter(kept::contains).toList(), scan);
    if (way != Way.ITERATOR_PAST_CHANGED_KEYS) {
      assertEquals(met.stream().distinct().sorted(order()).toList(), met, scan);
    }
    Set<Integer> left = new TreeSet<>(overtaker.own.keySet());
    left.addAll(way == Way.DRAINING_ITERATOR ? Set.of() : kept);
    assertEquals(
        List.copyOf(left),
        probe.entries().stream().map(Map.Entry::getValue).filter(n -> n < size).toList());
    probe.validateLeniently(Keys.order());
  }
}
