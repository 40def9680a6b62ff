package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.DuplicatesTest.splitFully;
import static org.splaylist.Fixtures.fill;
import static org.splaylist.Fixtures.scaled;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a snapshot answers and refuses. The time limit only turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ExtendWith(Reproduce.class)
class SnapshotTest {
  private static final Set<String> WRITES =
      Set.of(
          "add",
          "addAll",
          "clear",
          "compute",
          "computeIfAbsent",
          "computeIfPresent",
          "merge",
          "pollFirst",
          "pollFirstEntry",
          "pollLast",
          "pollLastEntry",
          "put",
          "putAll",
          "putIfAbsent",
          "remove",
          "removeAll",
          "removeIf",
          "replace",
          "replaceAll",
          "retainAll");

  private final Random random = new Random(1);

  private record Opened(MapSnapshot<Object, Integer> snapshot, TreeMap<Object, Integer> expected) {}

  @ParameterizedTest
  @EnumSource
  void eachOfSeveralAnswersForItsOwnInstant(KeySort sort) {
    List<Object> keys = sort.keys(scaled(1_500, 30_000));
    ConcurrentSplayListMap<Object, Integer> map = sort.map();
    TreeMap<Object, Integer> model = new TreeMap<>(map.comparator());
    List<Opened> open = new ArrayList<>();
    for (int round = 0; round < 12; round++) {
      open.add(new Opened(map.openSnapshot(), new TreeMap<>(model)));
      for (NavigableMap<Object, Integer> each : List.of(map, model)) {
        disturb(each, keys, round);
      }
      if (open.size() > 3) {
        open.remove(random.nextInt(open.size())).snapshot.close();
      }
      Opened some = open.get(random.nextInt(open.size()));
      assertAnswersAlike(some.expected, some.snapshot, keys);
    }
    assertEquals(model, map);
    for (Opened some : open) {
      CompletableFuture.runAsync(() -> assertAnswersAlike(some.expected, some.snapshot, keys))
          .join();
    }
  }

  private static void disturb(NavigableMap<Object, Integer> map, List<Object> keys, int round) {
    Random random = new Random(round);
    int count = keys.size();
    switch (round % 6) {
      case 0, 3 -> random.ints(count, 0, count).forEach(i -> map.put(keys.get(i), i + round));
      case 1 -> random.ints(count / 2, 0, count).forEach(i -> map.remove(keys.get(i)));
      case 2 -> map.subMap(keys.get(count / 4), keys.get(count / 2)).clear();
      case 4 -> IntStream.range(0, count / 4).forEach(i -> map.pollFirstEntry());
      default -> map.clear();
    }
  }

  /** Small views come first, since a snapshot searches in another way once it has been counted. */
  private void assertAnswersAlike(
      NavigableMap<Object, Integer> expected,
      NavigableMap<Object, Integer> actual,
      List<Object> keys) {
    for (int trial = 0; trial < 12; trial++) {
      int from = random.nextInt(keys.size());
      Object low = keys.get(from);
      Object high = keys.get(Math.min(from + random.nextInt(100), keys.size() - 1));
      boolean inclusive = random.nextBoolean();
      UnaryOperator<NavigableMap<Object, Integer>> view =
          switch (trial) {
            case 8 -> map -> map.headMap(high, inclusive);
            case 9 -> map -> map.descendingMap().headMap(low, inclusive);
            case 10 -> map -> map;
            case 11 -> NavigableMap::descendingMap;
            case 1, 3, 5 -> map -> map.descendingMap().subMap(high, inclusive, low, true);
            default -> map -> map.subMap(low, inclusive, high, true);
          };
      Object key = keys.get(Math.max(0, Math.min(from + random.nextInt(60) - 9, keys.size() - 1)));
      assertEquals(answers(view.apply(expected), key), answers(view.apply(actual), key));
    }
  }

  private static List<Object> answers(NavigableMap<Object, Integer> map, Object key) {
    List<Object> visited = new ArrayList<>();
    map.forEach((same, value) -> visited.add(value));
    map.keySet().forEach(visited::add);
    return Arrays.asList(
        map.get(key),
        map.lowerEntry(key),
        map.floorEntry(key),
        map.ceilingEntry(key),
        map.higherEntry(key),
        map.firstEntry(),
        map.lastEntry(),
        map.isEmpty(),
        visited,
        new ArrayList<>(map.entrySet()),
        // A TreeMap's spliterator cannot be split once it has advanced.
        splitFully(
            map.values().spliterator(),
            map.values().spliterator().hasCharacteristics(Spliterator.IMMUTABLE) ? 6 : 0),
        map.size());
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 2_000, 10_000})
  void aSpliteratorSplitsNearTheMiddleThoughTheMapIsEmptyByThen(int size) {
    ConcurrentSplayListMap<Integer, Integer> map = fill(new ConcurrentSplayListMap<>(), 10_000);
    try (var then = map.openSnapshot()) {
      map.clear();
      NavigableSet<Integer> keys = then.headMap(size, false).navigableKeySet();
      for (NavigableSet<Integer> view : List.of(keys, keys.descendingSet())) {
        Spliterator<Integer> whole = view.spliterator();
        assertEquals(size, whole.estimateSize());
        assertEquals(view.comparator(), whole.getComparator());
        assertEquals(size / 2.0, splitFully(whole.trySplit(), 0).size(), 1);
        assertEquals(size / 4.0, splitFully(whole.trySplit(), 0).size(), 1);
        assertEquals(List.copyOf(view), view.parallelStream().toList());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("org.splaylist.DuplicatesTest#setups")
  void everyScanMeetsEachDuplicateOnce(DuplicatesTest.Setup setup) {
    var map = (ConcurrentSplayListMap<Integer, Integer>) setup.ours();
    int middle = setup.distinct() / 2;
    List<UnaryOperator<NavigableMap<Integer, Integer>>> views =
        List.of(
            all -> all.subMap(0, false, setup.distinct(), true),
            all -> all.headMap(middle, true),
            all -> all.tailMap(middle, true),
            all -> all.descendingMap().tailMap(middle, true),
            all -> all.descendingMap().headMap(middle, true),
            NavigableMap::descendingMap,
            all -> all);
    for (UnaryOperator<NavigableMap<Integer, Integer>> view : views) {
      List<Integer> expected = new ArrayList<>(view.apply(map).values());
      ConcurrentSplayListMap<Integer, Integer> copy = map.clone();
      try (var then = copy.openSnapshot()) {
        for (int i = 0; i < 200; i++) {
          copy.put(random.nextInt(setup.distinct()), -1);
          copy.pollLastEntry();
        }
        Collection<Integer> values = view.apply(then).values();
        assertEquals(expected, values.stream().toList());
        assertEquals(expected, splitFully(values.spliterator(), 12));
        assertEquals(expected.size(), values.size());
        assertEquals(expected.isEmpty(), values.isEmpty());
      }
    }
  }

  @Test
  void aDescendingScanMeetsEachDuplicateOnceIfOnlyAKeyItselfIsEqual() {
    ConcurrentSplayListMap<int[], Integer> map =
        new ConcurrentSplayListMap<>((a, b) -> a == b ? 0 : a[0] < b[0] ? -1 : 1);
    IntStream.range(0, 1_000).forEach(i -> map.put(new int[] {i / 100}, i));
    List<Integer> expected = new ArrayList<>(map.values());
    Collections.reverse(expected);
    try (var then = map.openSnapshot()) {
      assertEquals(expected, then.descendingMap().values().stream().toList());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anIteratorLosesNothingIfTheComparatorThrowsOnce(boolean descending) {
    int[] fuse = {-1};
    ConcurrentSplayListMap<Integer, Integer> map =
        new ConcurrentSplayListMap<>(
            (a, b) -> {
              if (fuse[0]-- == 0) {
                throw new ArithmeticException("planted");
              }
              return a.compareTo(b);
            });
    fill(map, 1_000);
    UnaryOperator<NavigableMap<Integer, Integer>> view =
        all -> descending ? all.tailMap(5, true).descendingMap() : all.headMap(995, true);
    List<Integer> expected = List.copyOf(view.apply(map).keySet());
    int failures = 0;
    for (int call = 0; failures == call; call++) {
      try (var then = map.openSnapshot()) {
        Iterator<Integer> keys = view.apply(then).keySet().iterator();
        assertEquals(1_000, then.size());
        List<Integer> met = new ArrayList<>();
        for (fuse[0] = call; keys.hasNext(); ) {
          try {
            met.add(keys.next());
          } catch (ArithmeticException planted) {
            failures++;
          }
        }
        fuse[0] = -1;
        assertEquals(expected, met);
      }
    }
    assertTrue(failures > 20);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1000, -2, 41})
  void aViewGoesByTheComparatorWhereAPrefixIsWrong(int error) {
    ConcurrentSplayListMap<Integer, Integer> map =
        ConcurrentSplayListMap.<Integer>builder()
            .keyPrefix(key -> key % 2 == 0 ? key : key + error)
            .build();
    IntStream.range(0, 200).forEach(i -> map.put(2 * i, i));
    NavigableMap<Integer, Integer> expected = new TreeMap<>(map);
    try (var then = map.openSnapshot()) {
      for (int low = -1; low < 400; low += 6) {
        assertEquals(expected.subMap(low, low + 50), then.subMap(low, low + 50));
        assertEquals(expected.headMap(low, true).lastEntry(), then.headMap(low, true).lastEntry());
        map.remove(low + 1);
      }
    }
  }

  @Test
  void aSetsSnapshotHasItsViewsBoundsAndOrder() {
    ConcurrentSplayListSet<Integer> set = new ConcurrentSplayListSet<>(Fixtures.shuffled(500));
    NavigableSet<Integer> expected = new TreeSet<>(set);
    var view = (ConcurrentSplayListSet<Integer>) set.subSet(100, true, 300, false).descendingSet();
    try (SetSnapshot<Integer> all = set.openSnapshot();
        SetSnapshot<Integer> part = view.openSnapshot()) {
      set.clear();
      assertEquals(expected, all);
      assertEquals(
          List.copyOf(expected.subSet(100, true, 300, false).descendingSet()), List.copyOf(part));
      assertEquals(299, part.ceiling(400));
      assertFalse(part.contains(99));
      assertThrows(IllegalArgumentException.class, () -> part.headSet(50));
    }
  }

  @Test
  void writersGoOnWhileAReaderIsStalledInTheComparator() {
    Thread reader = Thread.currentThread();
    Queue<Runnable> writes = new ArrayDeque<>();
    ConcurrentSplayListMap<Integer, Integer> map =
        new ConcurrentSplayListMap<>(
            (a, b) -> {
              if (Thread.currentThread() == reader && !writes.isEmpty()) {
                CompletableFuture.runAsync(writes.remove()).join();
              }
              return a.compareTo(b);
            });
    for (int key = 0; key < 300; key += 23) {
      try (var then = fill(map, 300).openSnapshot()) {
        writes.addAll(Collections.nCopies(key % 5, () -> map.replaceAll((same, value) -> -1)));
        writes.addAll(List.of(map::clear, () -> fill(map, 100)));
        assertEquals(Map.entry(key, key), then.floorEntry(key));
        assertEquals(List.of(), List.copyOf(writes));
      }
    }
  }

  @Test
  void readingCountsNoHits() {
    ConcurrentSplayListMap<Integer, Integer> map = fill(Fixtures.eager(null), 100);
    List<KeyStats<Integer>> before = map.keyStats();
    try (var then = map.openSnapshot()) {
      for (int i = 0; i < 100; i++) {
        assertEquals(7, then.get(7));
        assertEquals(7, then.floorKey(7));
        assertEquals(7, then.tailMap(7).values().iterator().next());
      }
    }
    assertEquals(before, map.keyStats());
  }

  @Test
  void everyMethodRefusesToWriteAndFailsOnceClosed() throws IllegalAccessException {
    ConcurrentSplayListMap<Integer, Integer> map = fill(new ConcurrentSplayListMap<>(), 200);
    MapSnapshot<Integer, Integer> then = map.openSnapshot();
    SetSnapshot<Integer> set = new ConcurrentSplayListSet<>(map.keySet()).openSnapshot();
    List<Map.Entry<Class<?>, Object>> targets = new ArrayList<>();
    targets.add(Map.entry(NavigableSet.class, set));
    for (var view : List.of(then, then.descendingMap(), then.subMap(5, true, 5, false))) {
      targets.add(Map.entry(NavigableMap.class, view));
      targets.add(Map.entry(NavigableSet.class, view.navigableKeySet()));
      for (Collection<?> each : List.of(view.keySet(), view.values(), view.entrySet())) {
        targets.add(Map.entry(Collection.class, each));
        targets.add(Map.entry(Iterator.class, each.iterator()));
        targets.add(Map.entry(Spliterator.class, each.spliterator()));
      }
    }
    Set<String> refused = new TreeSet<>();
    for (var target : targets) {
      for (Method method : Spies.overridable(target.getKey()).values()) {
        if (WRITES.contains(method.getName())) {
          assertEquals(UnsupportedOperationException.class, failure(method, target).getClass());
          refused.add(method.getName());
        }
      }
    }
    assertEquals(WRITES, refused);
    assertEquals(map, then);

    IntStream.range(0, 2).forEach(twice -> then.close());
    IntStream.range(0, 2).forEach(twice -> set.close());
    Set<String> constant =
        Set.of("characteristics", "hasCharacteristics", "getComparator", "getExactSizeIfKnown");
    for (var target : targets) {
      for (Method method : Spies.overridable(target.getKey()).values()) {
        boolean byIdentity =
            method.getName().matches("equals|hashCode")
                && !(target.getValue() instanceof Set || target.getValue() instanceof Map);
        // Java 21's sequenced methods are the JDK's defaults, some of which touch nothing.
        if (!constant.contains(method.getName())
            && !byIdentity
            && !method.getName().matches("(put|add)(First|Last)|sequenced.*")) {
          Throwable failure = failure(method, target);
          assertEquals(IllegalStateException.class, failure.getClass(), method.toString());
          assertEquals("the snapshot is closed", failure.getMessage());
        }
      }
    }
  }

  /** Calls a method with arguments that would change nothing, and returns what it throws. */
  private static Throwable failure(Method method, Map.Entry<Class<?>, Object> target)
      throws IllegalAccessException {
    Map<Class<?>, Object> samples =
        Map.of(
            boolean.class, true,
            Map.class, Map.of(),
            Collection.class, List.of(),
            Object[].class, new Object[0],
            IntFunction.class, (IntFunction<?>) Object[]::new,
            Predicate.class, (Predicate<?>) element -> false,
            Function.class, (Function<?, ?>) key -> null,
            BiFunction.class, (BiFunction<?, ?, ?>) (key, value) -> value,
            Consumer.class, (Consumer<?>) element -> {},
            BiConsumer.class, (BiConsumer<?, ?>) (key, value) -> {});
    Object other =
        !method.getName().equals("equals")
            ? -1
            : target.getValue() instanceof Map ? Map.of() : Set.of();
    Object[] arguments =
        Arrays.stream(method.getParameterTypes())
            .map(t -> samples.getOrDefault(t, other))
            .toArray();
    try {
      method.invoke(target.getValue(), arguments);
    } catch (InvocationTargetException thrown) {
      return thrown.getCause();
    }
    throw new AssertionError(method + " returned");
  }

  @Test
  void aScanStopsAtOnceIfItsSnapshotIsClosed() {
    ConcurrentSplayListMap<Integer, Integer> map = fill(new ConcurrentSplayListMap<>(), 10);
    List<BiConsumer<Map<Integer, Integer>, Consumer<Integer>>> scans =
        List.of(
            (then, action) -> then.forEach((key, value) -> action.accept(key)),
            (then, action) -> then.keySet().forEach(action),
            (then, action) -> then.values().stream().forEach(action),
            (then, action) -> then.values().iterator().forEachRemaining(action));
    for (var scan : scans) {
      MapSnapshot<Integer, Integer> then = map.openSnapshot();
      List<Integer> met = new ArrayList<>();
      Consumer<Integer> meet = met::add;
      assertThrows(
          IllegalStateException.class, () -> scan.accept(then, meet.andThen(key -> then.close())));
      assertEquals(List.of(0), met);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aReaderThatACloseOvertakesIsRightOrFails(KeySort sort) {
    List<Object> keys = sort.keys(400);
    ConcurrentSplayListMap<Object, Integer> map = sort.map();
    keys.forEach(key -> map.put(key, 0));
    for (int round = 0; round < scaled(15, 1_000); round++) {
      MapSnapshot<Object, Integer> then = map.openSnapshot();
      int old = round;
      map.clear();
      keys.forEach(key -> map.put(key, old + 1));
      CompletableFuture<Void> closing = CompletableFuture.runAsync(then::close);
      assertThrows(
          IllegalStateException.class,
          () -> {
            while (true) {
              assertEquals(old, then.get(keys.get(random.nextInt(keys.size()))));
              assertEquals(keys.size(), then.values().stream().filter(v -> v == old).count());
            }
          });
      closing.join();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"comparator", "prefix", "eager"})
  void changingARemovedKeyNeverSpoilsTheLiveMap(String sort) {
    Comparator<int[]> order = Comparator.comparingInt(key -> key[0]);
    ConcurrentSplayListMap<int[], Integer> map =
        ConcurrentSplayListMap.<int[]>builder()
            .comparator(order)
            .keyPrefix(sort.equals("prefix") ? key -> key[0] / 4 : null)
            .rebalancingProbability(sort.equals("eager") ? 1 : 0.1)
            .build();
    TreeMap<Integer, int[]> model = new TreeMap<>();
    for (int number : Fixtures.shuffled(600)) {
      map.put(model.computeIfAbsent(number, same -> new int[] {same}), number);
    }
    for (int round = 0; round < 10; round++) {
      try (var then = map.openSnapshot()) {
        for (int step = 0; step < 300; step++) {
          Integer near = model.ceilingKey(random.nextInt(2_000));
          int[] key = model.remove(near == null ? model.firstKey() : near);
          if (step % 2 == 0) {
            assertNotNull(map.remove(key));
          } else {
            assertTrue(map.apply(new Batch<int[], Integer>().remove(key)));
          }
          do {
            key[0] = random.nextInt(2_000);
          } while (model.putIfAbsent(key[0], key) != null);
          map.put(key, key[0]);
          // These may be wrong, but they must end, and must leave the map alone.
          then.floorEntry(key);
          then.headMap(key, true).descendingKeySet().stream().limit(40).forEach(old -> {});
        }
      }
      assertEquals(List.copyOf(model.keySet()), List.copyOf(map.values()));
      model.forEach((number, key) -> assertEquals(number, map.get(key)));
    }
  }
}
