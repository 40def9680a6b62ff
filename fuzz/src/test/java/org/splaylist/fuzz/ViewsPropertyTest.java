package org.splaylist.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.ConcurrentSplayListSet;
import org.splaylist.MapSnapshot;
import org.splaylist.fuzz.ViewCalls.Args;
import org.splaylist.fuzz.ViewCalls.Call;
import org.splaylist.fuzz.ViewCalls.Views;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Flips;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Thresholds;

/** Through any chain of views, results and exception types are those of the JDK's skip lists. */
@AddLifecycleHook(Tiered.class)
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class ViewsPropertyTest {
  private static final int KEYS = 16;

  private record NotComparable() {}

  record Command(Call call, Args args) {}

  private final Set<String> thrown = new TreeSet<>();

  class MeetsEveryException implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      List<String> expected =
          Stream.of(
                  NullPointerException.class,
                  ClassCastException.class,
                  IllegalArgumentException.class,
                  IllegalStateException.class,
                  NoSuchElementException.class)
              .map(Class::getName)
              .toList();
      assertEquals(expected, expected.stream().filter(thrown::contains).toList());
    }
  }

  class MeetsEveryRefusal implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      assertTrue(thrown.contains(UnsupportedOperationException.class.getName()));
      assertTrue(thrown.contains(IllegalArgumentException.class.getName()));
    }
  }

  @Property(tries = 4000)
  @PerProperty(MeetsEveryException.class)
  void mapViewsBehaveAsTheJdks(
      @ForAll boolean reversed,
      @ForAll("keyBits") int keyBits,
      @ForAll("mapCommands") List<Command> commands) {
    Comparator<Object> order = reversed ? Collections.reverseOrder() : null;
    Probe<Object, Integer> probe =
        Probe.create(new Config<>(order, true, true, Thresholds.TINY), Flips.seeded(1, 0.75));
    ConcurrentSkipListMap<Object, Integer> jdk = new ConcurrentSkipListMap<>(order);
    for (Map<Object, Integer> map : List.<Map<Object, Integer>>of(jdk, probe.map())) {
      keys(keyBits).forEach(key -> map.put(key, 1000 + key % 3));
    }
    compare(new Views(jdk), new Views(probe.map()), commands);
    probe.validate();
  }

  @Property(tries = 2000)
  @PerProperty(MeetsEveryException.class)
  void setViewsBehaveAsTheJdks(
      @ForAll boolean reversed,
      @ForAll("keyBits") int keyBits,
      @ForAll("setCommands") List<Command> commands) {
    Comparator<Object> order = reversed ? Collections.reverseOrder() : null;
    ConcurrentSkipListSet<Object> jdk = new ConcurrentSkipListSet<>(order);
    ConcurrentSplayListSet<Object> ours =
        ConcurrentSplayListMap.builder().comparator(order).rebalancingProbability(1).buildSet();
    jdk.addAll(keys(keyBits));
    ours.addAll(keys(keyBits));
    compare(new Views(null, jdk), new Views(null, ours), commands);
  }

  /** The map is overwritten and half emptied first, so that all that is read is old. */
  @Property(tries = 1000)
  @PerProperty(MeetsEveryRefusal.class)
  void snapshotViewsBehaveAsUnmodifiableOnes(
      @ForAll boolean reversed,
      @ForAll("keyBits") int keyBits,
      @ForAll("snapshotCommands") List<Command> commands) {
    Comparator<Object> order = reversed ? Collections.reverseOrder() : null;
    Probe<Object, Integer> probe =
        Probe.create(new Config<>(order, true, true, Thresholds.TINY), Flips.seeded(1, 0.75));
    ConcurrentSkipListMap<Object, Integer> jdk = new ConcurrentSkipListMap<>(order);
    keys(keyBits).forEach(key -> jdk.put(key, 1000 + key % 3));
    probe.map().putAll(jdk);
    try (MapSnapshot<Object, Integer> snapshot = probe.map().openSnapshot()) {
      IntStream.range(0, KEYS).forEach(key -> probe.map().put(key, 0));
      probe.map().headMap(KEYS / 2).clear();
      compare(new Views(Collections.unmodifiableNavigableMap(jdk)), new Views(snapshot), commands);
    }
    probe.validate();
  }

  private void compare(Views jdk, Views ours, List<Command> commands) {
    for (Command command : commands) {
      Object expected = outcome(jdk, command);
      Object got = outcome(ours, command);
      if (ViewCalls.A_VIEW.equals(expected) && command.args.keys().contains(new NotComparable())) {
        // Such a view throws whenever it looks at its bound, and no contract says when that is.
        assertEquals(expected, got, command::toString);
        return;
      }
      assertEquals(expected, got, command::toString);
      assertEquals(contents(jdk), contents(ours), () -> "the contents after " + command);
    }
  }

  private Object outcome(Views views, Command command) {
    try {
      return command.call.body().apply(views, command.args);
    } catch (RuntimeException failure) {
      thrown.add(failure.getClass().getName());
      return failure.getClass();
    }
  }

  private static List<Object> contents(Views views) {
    List<Object> entries = new ArrayList<>();
    if (views.wholeMap != null) {
      entries.addAll(views.wholeMap.entrySet());
    }
    return List.of(entries, List.copyOf(views.wholeSet), List.copyOf(views.set));
  }

  @Provide
  Arbitrary<Integer> keyBits() {
    Arbitrary<Integer> bits = numbers(0, (1 << KEYS) - 1);
    return Arbitraries.frequencyOf(Tuple.of(1, numbers(0, 3)), Tuple.of(5, bits));
  }

  /** Keys come as bits, because jqwik's shrinker would move a set's members into the commands. */
  private static List<Integer> keys(int bits) {
    return IntStream.range(0, KEYS).filter(key -> ((bits >> key) & 1) == 1).boxed().toList();
  }

  @Provide
  Arbitrary<List<Command>> mapCommands() {
    return commands(mapCalls());
  }

  /**
   * An unmodifiable map's views with implied flags are only sorted, so no chain can go on there.
   */
  @Provide
  Arbitrary<List<Command>> snapshotCommands() {
    return commands(mapCalls().filter(call -> !call.name().matches("(head|tail).../1|sub.../2")));
  }

  private static Arbitrary<Call> mapCalls() {
    return Arbitraries.frequencyOf(
        Tuple.of(4, Arbitraries.of(ViewCalls.INTO_MAP_VIEW)),
        Tuple.of(1, Arbitraries.of(ViewCalls.INTO_SET_VIEW)),
        Tuple.of(8, Arbitraries.of(ViewCalls.ON_MAP)),
        Tuple.of(3, Arbitraries.of(ViewCalls.ON_SET)));
  }

  @Provide
  Arbitrary<List<Command>> setCommands() {
    return commands(
        Arbitraries.frequencyOf(
            Tuple.of(1, Arbitraries.of(ViewCalls.INTO_SET_VIEW)),
            Tuple.of(2, Arbitraries.of(ViewCalls.ON_SET))));
  }

  private static Arbitrary<List<Command>> commands(Arbitrary<Call> calls) {
    Arbitrary<Object> keys =
        Arbitraries.frequencyOf(
                Tuple.of(40, numbers(-1, KEYS).map(Object.class::cast)),
                Tuple.of(1, Arbitraries.<Object>just(new NotComparable())))
            .injectNull(0.03);
    Arbitrary<Integer> values = numbers(1000, 1002).injectNull(0.1);
    Arbitrary<Boolean> flags = Arbitraries.of(false, true);
    Arbitrary<Args> args = Combinators.combine(keys, keys, values, flags, flags).as(Args::new);
    return Combinators.combine(calls, args)
        .as(Command::new)
        .list()
        .ofMaxSize(30)
        .withSizeDistribution(RandomDistribution.uniform());
  }

  private static Arbitrary<Integer> numbers(int least, int greatest) {
    return Arbitraries.integers()
        .between(least, greatest)
        .withDistribution(RandomDistribution.uniform());
  }
}
