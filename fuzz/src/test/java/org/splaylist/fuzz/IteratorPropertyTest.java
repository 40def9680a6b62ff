package org.splaylist.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PerProperty;
import org.splaylist.Batch;
import org.splaylist.specs.lockstep.scenario.KeyKind;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Flips;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Thresholds;

/** Iterators keep their place while the map changes around them, between their steps. */
@AddLifecycleHook(Tiered.class)
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class IteratorPropertyTest {
  private static final int KEYS = 96;

  enum Action {
    STEP,
    PUT,
    REMOVE,
    GET,
    FREEZE,
    BATCH
  }

  /** Its key is {@code offset} away from where the iterator is. */
  record Move(Action action, int offset) {
    /** Returns the keys that a batch removes if they are present, and otherwise puts. */
    int[] batchAround(int number) {
      return IntStream.rangeClosed(number - 1, number + Math.abs(offset))
          .filter(each -> each >= 0 && each < KEYS)
          .toArray();
    }
  }

  /** The map starts with every key whose number is a multiple of {@code stride}. */
  record Walk(int capacity, int stride, boolean descending, List<Move> moves) {
    int start() {
      return descending ? KEYS - 1 : 0;
    }

    <K> Probe<K, Integer> newMap(Config<K> config) {
      Thresholds limits = Thresholds.TINY.withLeaves(capacity, 1, Math.min(capacity, 2));
      return Probe.create(config.withThresholds(limits), Flips.seeded(1, 0.5));
    }

    <K> NavigableMap<K, Integer> view(NavigableMap<K, Integer> map) {
      return descending ? map.descendingMap() : map;
    }
  }

  /** A key that its user changes once it has been removed. */
  private static final class Changeable {
    final int first;
    int number;

    Changeable(int number) {
      this.first = number;
      this.number = number;
    }

    void change() {
      number = (first * 37 + 11) % KEYS;
    }
  }

  private int splits;
  private int merges;
  private int frozen;

  class MeetsEveryChange implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      assertTrue(splits > 0 && merges > 0 && frozen > 0, "splits, merges and frozen nodes");
    }
  }

  @Property(tries = 1000)
  @PerProperty(MeetsEveryChange.class)
  void eachStepReadsTheEntryThatIsThenNext(
      @ForAll("kinds") KeyKind kind, @ForAll("walks") Walk walk) {
    readsOneAhead(kind.keys(), walk);
  }

  private <K> void readsOneAhead(KeyKind.Keys<K> keys, Walk walk) {
    Probe<K, Integer> probe = walk.newMap(keys.config());
    NavigableMap<Integer, Integer> numbers = new TreeMap<>();
    NavigableMap<Integer, Integer> oracle = walk.view(numbers);
    for (int number = 0; number < KEYS; number += walk.stride) {
      numbers.put(number, -1);
      probe.map().put(keys.key().apply(number), -1);
    }
    Iterator<Map.Entry<K, Integer>> entries = walk.view(probe.map()).entrySet().iterator();
    Map.Entry<Integer, Integer> ahead = oracle.firstEntry();
    int value = 0;
    for (Move move : walk.moves) {
      int number = Math.floorMod((ahead == null ? 0 : ahead.getKey()) + move.offset, KEYS);
      K key = keys.key().apply(number);
      int nodes = probe.nodes().size();
      switch (move.action) {
        case PUT -> assertEquals(numbers.put(number, ++value), probe.map().put(key, value));
        case REMOVE -> assertEquals(numbers.remove(number), probe.map().remove(key));
        case GET -> assertEquals(numbers.get(number), probe.map().get(key));
        case FREEZE -> freezeNodeOf(key, probe);
        case BATCH -> {
          Batch<K, Integer> batch = new Batch<>();
          for (int each : move.batchAround(number)) {
            if (numbers.remove(each) == null) {
              numbers.put(each, ++value);
              batch.put(keys.key().apply(each), value);
            } else {
              batch.remove(keys.key().apply(each));
            }
          }
          assertTrue(probe.map().apply(batch));
        }
        case STEP -> {
          assertEquals(ahead != null, entries.hasNext());
          if (ahead != null) {
            int last = ahead.getKey();
            assertEquals(Map.entry(keys.key().apply(last), ahead.getValue()), entries.next());
            ahead = oracle.higherEntry(last);
          }
        }
      }
      count(nodes, probe);
    }
    probe.settle().validate();
  }

  @Property(tries = 1000)
  @PerProperty(MeetsEveryChange.class)
  void keysThatStayComeOnceAndInOrderThoughRemovedOnesChange(
      @ForAll boolean prefixed, @ForAll("walks") Walk walk) {
    Config<Changeable> config =
        Config.<Changeable>defaults().withComparator(Comparator.comparingInt(key -> key.number));
    Probe<Changeable, Integer> probe =
        walk.newMap(
            prefixed
                ? config.withPrefixAndHash(key -> key.number * 2L / 3, key -> key.number)
                : config);
    NavigableMap<Integer, Changeable> present = new TreeMap<>();
    IntFunction<Changeable> held = number -> present.computeIfAbsent(number, Changeable::new);
    for (int number = 0; number < KEYS; number += walk.stride) {
      probe.map().put(held.apply(number), 0);
    }
    Set<Changeable> staying = new HashSet<>(present.values());
    Iterator<Changeable> keys = walk.view(probe.map()).keySet().iterator();
    List<Changeable> returned = new ArrayList<>();
    for (Move move : walk.moves) {
      int last = returned.isEmpty() ? walk.start() : returned.get(returned.size() - 1).first;
      int number = Math.floorMod(last + move.offset, KEYS);
      Changeable key = present.get(number);
      int nodes = probe.nodes().size();
      if (move.action == Action.STEP && keys.hasNext()) {
        returned.add(keys.next());
      } else if (move.action == Action.PUT) {
        probe.map().put(held.apply(number), 0);
      } else if (move.action == Action.GET) {
        assertEquals(key != null, probe.map().containsKey(new Changeable(number)));
      } else if (move.action == Action.FREEZE && key != null) {
        freezeNodeOf(key, probe);
      } else if (move.action == Action.REMOVE && key != null) {
        probe.map().remove(present.remove(number));
        staying.remove(key);
        key.change();
      } else if (move.action == Action.BATCH) {
        Batch<Changeable, Integer> batch = new Batch<>();
        List<Changeable> removed = new ArrayList<>();
        for (int each : move.batchAround(number)) {
          if (present.containsKey(each)) {
            removed.add(present.remove(each));
          } else {
            batch.put(held.apply(each), 0);
          }
        }
        removed.forEach(batch::remove);
        assertTrue(probe.map().apply(batch));
        removed.forEach(staying::remove);
        removed.forEach(Changeable::change);
      }
      count(nodes, probe);
    }
    for (int left = KEYS; left > 0 && keys.hasNext(); left--) {
      returned.add(keys.next());
    }
    assertFalse(keys.hasNext(), "the iterator goes on without end");
    Comparator<Integer> order = walk.descending ? Comparator.reverseOrder() : Integer::compare;
    assertEquals(
        staying.stream().map(key -> key.first).sorted(order).toList(),
        returned.stream().filter(staying::contains).map(key -> key.first).toList());
    probe.settle().validate();
  }

  private <K> void freezeNodeOf(K key, Probe<K, Integer> probe) {
    for (Probe.NodeView<K> node : probe.nodes().stream().skip(1).toList()) {
      if (node.keys().contains(key)) {
        probe.freeze(node.keys().get(0));
        frozen++;
      }
    }
  }

  private void count(int nodesBefore, Probe<?, ?> probe) {
    int nodes = probe.nodes().size();
    splits += nodes > nodesBefore ? 1 : 0;
    merges += nodes < nodesBefore ? 1 : 0;
  }

  /** Keys that can change are found again by other means than a search, and so get half. */
  @Provide
  Arbitrary<KeyKind> kinds() {
    return Arbitraries.oneOf(
        Arbitraries.of(KeyKind.class), Arbitraries.of(KeyKind.COMPARABLE, KeyKind.PREFIXED));
  }

  @Provide
  Arbitrary<Walk> walks() {
    Arbitrary<Action> actions =
        Arbitraries.frequencyOf(
            Tuple.of(1, Arbitraries.of(Action.class)),
            Tuple.of(1, Arbitraries.of(Action.PUT, Action.REMOVE, Action.STEP)));
    Arbitrary<Integer> offsets =
        Arbitraries.frequencyOf(
            Tuple.of(3, Arbitraries.of(0, 1, -1)),
            Tuple.of(1, Arbitraries.of(2, -2, 3, -3, 5, -5)));
    Arbitrary<List<Move>> moves =
        Combinators.combine(actions, offsets)
            .as(Move::new)
            .list()
            .ofMaxSize(120)
            .withSizeDistribution(RandomDistribution.uniform());
    return Combinators.combine(
            Arbitraries.of(1, 2, 3, 4, Thresholds.DEFAULT.capacity()),
            Arbitraries.of(1, 2, 3),
            Arbitraries.of(false, true),
            moves)
        .as(Walk::new);
  }
}
