package org.splaylist.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.time.chrono.ChronoLocalDate;
import java.time.chrono.ChronoPeriod;
import java.time.chrono.Chronology;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.splaylist.Batch;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.MapSnapshot;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Flips;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Thresholds;

/** The whole map, with keys of several kinds, so that its leaves turn opaque while it is in use. */
@AddLifecycleHook(Tiered.class)
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class MixedKindsPropertyTest {
  /** A batch inserts or removes so many keys, each {@code offset} from the last. */
  private static final int BATCH_SIZE = 12;

  enum Action {
    PUT,
    REMOVE,
    CLEAR,
    READ,
    COMPUTE,
    COMPUTE_NULL,
    REPLACE_ALL,
    BATCH
  }

  /** It acts on the key of this number, and its function writes to the key {@code offset} away. */
  record Step(Action action, int number, int offset) {}

  private static <K> Probe<K, Integer> newMap(Config<K> config, int capacity) {
    Thresholds limits =
        capacity == Thresholds.DEFAULT.capacity()
            ? Thresholds.DEFAULT
            : Thresholds.TINY.withLeaves(capacity, 1, 2);
    return Probe.create(config.withThresholds(limits), Flips.seeded(1, 0.5));
  }

  @Property(tries = 150)
  void theMapAnswersAsATreeMap(
      @ForAll("mixedKeys") SortedKeys keys,
      @ForAll("capacities") int capacity,
      @ForAll("strides") int stride,
      @ForAll("steps") List<Step> steps) {
    NavigableMap<Object, Integer> oracle = new TreeMap<>(keys.order());
    for (int number = 0; number < SortedKeys.COUNT; number += stride) {
      oracle.put(keys.get(number), number);
    }
    Probe<Object, Integer> probe = newMap(keys.config(), capacity).load(oracle);
    NavigableMap<Object, Integer> copy = new TreeMap<>(oracle);
    try (MapSnapshot<Object, Integer> snapshot = probe.map().openSnapshot()) {
      for (Step step : steps) {
        run(step, keys, oracle, probe.map());
        assertEquals(List.copyOf(oracle.entrySet()), List.copyOf(probe.map().entrySet()));
        Object key = keys.get(step.number);
        assertEquals(copy.get(key), snapshot.get(key));
        assertEquals(copy.lowerEntry(key), snapshot.lowerEntry(key));
      }
      assertEquals(List.copyOf(copy.entrySet()), List.copyOf(snapshot.entrySet()));
    }
    probe.settle().validate();
  }

  private static void run(
      Step step,
      SortedKeys keys,
      NavigableMap<Object, Integer> oracle,
      ConcurrentSplayListMap<Object, Integer> map) {
    Object key = keys.get(step.number);
    Object near = keys.get(Math.floorMod(step.number + step.offset, SortedKeys.COUNT));
    switch (step.action) {
      case PUT -> assertEquals(oracle.put(key, step.offset), map.put(key, step.offset));
      case REMOVE -> assertEquals(oracle.remove(key), map.remove(key));
      case CLEAR -> {
        oracle.headMap(keys.get(step.number / 2)).clear();
        map.headMap(keys.get(step.number / 2)).clear();
      }
      case READ -> {
        assertEquals(oracle.get(key), map.get(key));
        assertEquals(oracle.lowerEntry(key), map.lowerEntry(key));
        assertEquals(oracle.ceilingEntry(near), map.ceilingEntry(near));
      }
      case COMPUTE, COMPUTE_NULL -> {
        Integer result = step.action == Action.COMPUTE ? Integer.valueOf(step.offset) : null;
        map.compute(
            key,
            (same, value) -> {
              assertEquals(oracle.get(key), value);
              toggle(near, oracle, map);
              return result;
            });
        oracle.compute(key, (same, value) -> result);
      }
      case REPLACE_ALL -> {
        List<Object> met = new ArrayList<>();
        map.replaceAll(
            (each, value) -> {
              assertEquals(keyAfter(met, oracle), each);
              met.add(each);
              assertEquals(oracle.put(each, value + 1), value);
              if (each.equals(key)) {
                toggle(near, oracle, map);
              }
              return value + 1;
            });
        assertEquals(null, keyAfter(met, oracle));
      }
      case BATCH -> {
        Batch<Object, Integer> batch = new Batch<>();
        for (int i = 0; i < BATCH_SIZE; i++) {
          Object each = keys.get(Math.floorMod(step.number + i * step.offset, SortedKeys.COUNT));
          Integer old = oracle.remove(each);
          if (old == null) {
            oracle.put(each, i);
            batch.expectAbsent(each).put(each, i);
          } else {
            batch.expect(each, old).remove(each);
          }
        }
        assertTrue(map.apply(batch));
      }
    }
  }

  private static Object keyAfter(List<Object> met, NavigableMap<Object, Integer> oracle) {
    if (met.isEmpty()) {
      return oracle.isEmpty() ? null : oracle.firstKey();
    }
    return oracle.higherKey(met.get(met.size() - 1));
  }

  /** Removes the key from both maps, or inserts it if it is absent. */
  private static void toggle(Object key, Map<Object, Integer> oracle, Map<Object, Integer> map) {
    Integer removed = oracle.remove(key);
    assertEquals(removed, map.remove(key));
    if (removed == null) {
      oracle.put(key, 0);
      map.put(key, 0);
    }
  }

  /**
   * The iterator stands on a key that is removed and then changed, so only names can tell it where
   * it was. Around it, leaves that had ranks merge with the key's own.
   */
  @Property(tries = 400)
  void keysThatStayComeOnceThoughARemovedStrangerChanges(
      @ForAll("capacities") int capacity,
      @ForAll("numbers") int stranger,
      @ForAll("numbers") int changedTo,
      @ForAll boolean descending,
      @ForAll boolean clearsBehind,
      @ForAll("offsetLists") List<Integer> removals) {
    Changeable changeable = new Changeable(stranger);
    NavigableMap<ChronoLocalDate, Integer> sorted = new TreeMap<>();
    for (int number = 0; number < SortedKeys.COUNT; number++) {
      sorted.put(number == stranger ? changeable : LocalDate.ofEpochDay(number), number);
    }
    NavigableMap<ChronoLocalDate, Integer> map =
        newMap(Config.<ChronoLocalDate>defaults(), capacity).load(sorted).map();
    NavigableMap<ChronoLocalDate, Integer> view = descending ? map.descendingMap() : map;
    Iterator<Integer> values =
        view.tailMap(LocalDate.ofEpochDay(stranger), true).values().iterator();

    map.remove(changeable);
    changeable.date = LocalDate.ofEpochDay(changedTo);
    if (clearsBehind) {
      map.headMap(LocalDate.ofEpochDay(stranger)).clear();
    }
    removals.forEach(offset -> map.remove(LocalDate.ofEpochDay(stranger + offset)));

    assertEquals(stranger, values.next());
    for (int ahead : view.tailMap(LocalDate.ofEpochDay(stranger), false).values()) {
      assertTrue(values.hasNext());
      assertEquals(ahead, values.next());
    }
    assertFalse(values.hasNext());
  }

  /** A date of no class that the map knows, which its user changes once it has been removed. */
  private static final class Changeable implements ChronoLocalDate {
    LocalDate date;

    Changeable(int day) {
      date = LocalDate.ofEpochDay(day);
    }

    @Override
    public Chronology getChronology() {
      return date.getChronology();
    }

    @Override
    public int lengthOfMonth() {
      return date.lengthOfMonth();
    }

    @Override
    public long until(Temporal end, TemporalUnit unit) {
      return date.until(end, unit);
    }

    @Override
    public ChronoPeriod until(ChronoLocalDate end) {
      return date.until(end);
    }

    @Override
    public long getLong(TemporalField field) {
      return date.getLong(field);
    }
  }

  @Provide
  Arbitrary<SortedKeys> mixedKeys() {
    return Arbitraries.of(SortedKeys.ofMixedKinds());
  }

  @Provide
  Arbitrary<Integer> capacities() {
    return Arbitraries.oneOf(
        Arbitraries.of(2, 3, 4), Arbitraries.just(Thresholds.DEFAULT.capacity()));
  }

  @Provide
  Arbitrary<Integer> strides() {
    return Arbitraries.of(1, 2, 3, SortedKeys.COUNT);
  }

  @Provide
  Arbitrary<Integer> numbers() {
    return Arbitraries.integers()
        .between(0, SortedKeys.COUNT - 1)
        .withDistribution(RandomDistribution.uniform());
  }

  private static Arbitrary<Integer> offsets() {
    return Arbitraries.of(1, -1, 2, -2, 3, -3, 4, -4, 5, -5);
  }

  @Provide
  Arbitrary<List<Integer>> offsetLists() {
    return offsets().list().ofMaxSize(8);
  }

  @Provide
  Arbitrary<List<Step>> steps() {
    return Combinators.combine(Arbitraries.of(Action.class), numbers(), offsets())
        .as(Step::new)
        .list()
        .ofMaxSize(40)
        .withSizeDistribution(RandomDistribution.uniform());
  }
}
