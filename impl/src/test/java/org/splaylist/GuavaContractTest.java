package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.testers.MapEntrySetTester;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import junit.framework.TestCase;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.internal.map.Settings;

/** Runs Guava's suites in place, because a report of their many cases takes longer than they do. */
class GuavaContractTest {
  /** Entries are snapshots, as the JDK's are. */
  private static final List<Method> SET_VALUE =
      List.of(
          MapEntrySetTester.getSetValueMethod(),
          MapEntrySetTester.getSetValueWithNullValuesAbsentMethod(),
          MapEntrySetTester.getSetValueWithNullValuesPresentMethod(),
          MapEntrySetTester.getIteratorSetValueAndRemove());

  @ParameterizedTest
  @ValueSource(doubles = {Settings.DEFAULT_PROBABILITY, 1})
  void map(double probability) {
    assertPasses(mapSuite(builder(probability)::build, SET_VALUE));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Settings.DEFAULT_PROBABILITY, 1})
  void set(double probability) {
    assumeTrue(probability == 1 || Fixtures.FULL_SIZE, "the set only calls the map");
    assertPasses(
        NavigableSetTestSuiteBuilder.using(
                new TestStringSortedSetGenerator() {
                  @Override
                  protected SortedSet<String> create(String[] elements) {
                    SortedSet<String> set = builder(probability).buildSet();
                    Collections.addAll(set, elements);
                    return set;
                  }
                })
            .named("set")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.GENERAL_PURPOSE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE)
            .createTestSuite());
  }

  @ParameterizedTest
  @ValueSource(doubles = {Settings.DEFAULT_PROBABILITY, 1})
  void mapSnapshot(double probability) {
    assumeTrue(probability == 1 || Fixtures.FULL_SIZE, "so few keys would all be in one leaf");
    assertPasses(
        NavigableMapTestSuiteBuilder.using(
                new TestStringSortedMapGenerator() {
                  @Override
                  protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
                    ConcurrentSplayListMap<String, String> map = builder(probability).build();
                    Stream.of(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
                    SortedMap<String, String> snapshot = map.openSnapshot();
                    map.replaceAll((key, value) -> "changed");
                    wreck(map.keySet(), key -> map.put(key, "new"));
                    return snapshot;
                  }
                })
            .named("map snapshot")
            .withFeatures(
                Fixtures.FULL_SIZE ? CollectionSize.ANY : CollectionSize.SEVERAL,
                CollectionFeature.KNOWN_ORDER)
            .createTestSuite());
  }

  @Test
  void setSnapshot() {
    assertPasses(
        NavigableSetTestSuiteBuilder.using(
                new TestStringSortedSetGenerator() {
                  @Override
                  protected SortedSet<String> create(String[] elements) {
                    ConcurrentSplayListSet<String> set = builder(1).buildSet();
                    Collections.addAll(set, elements);
                    SortedSet<String> snapshot = set.openSnapshot();
                    wreck(set, set::add);
                    return snapshot;
                  }
                })
            .named("set snapshot")
            .withFeatures(CollectionSize.ANY, CollectionFeature.KNOWN_ORDER)
            .createTestSuite());
  }

  /** Adds a key after each, and removes every other old one. */
  private static void wreck(Set<String> keys, Consumer<String> add) {
    List<String> old = List.copyOf(keys);
    for (int i = 0; i < old.size(); i++) {
      add.accept(old.get(i) + "+");
      if (i % 2 == 0) {
        keys.remove(old.get(i));
      }
    }
  }

  @Test
  void theJdkNeedsTheSameSuppressions() {
    assumeTrue(Fixtures.FULL_SIZE, "it builds two more suites, so only at night");
    assertEquals(
        failingMethods(ConcurrentSkipListMap::new), failingMethods(ConcurrentSplayListMap::new));
  }

  private static Set<String> failingMethods(Supplier<SortedMap<String, String>> maps) {
    TestResult result = new TestResult();
    runSuppressed(mapSuite(maps, List.of()), result);
    Set<String> names =
        failures(result)
            .map(failure -> failure.failedTest().toString())
            .collect(Collectors.toSet());
    assertFalse(names.isEmpty());
    return names;
  }

  private static void runSuppressed(junit.framework.Test test, TestResult result) {
    if (test instanceof TestSuite suite) {
      Collections.list(suite.tests()).forEach(child -> runSuppressed(child, result));
    } else if (SET_VALUE.stream()
        .anyMatch(method -> ((TestCase) test).getName().startsWith(method.getName() + "["))) {
      test.run(result);
    }
  }

  private static SplayListBuilder<String> builder(double probability) {
    return ConcurrentSplayListMap.<String>builder().rebalancingProbability(probability);
  }

  private static TestSuite mapSuite(
      Supplier<SortedMap<String, String>> maps, List<Method> suppressed) {
    return ConcurrentNavigableMapTestSuiteBuilder.using(
            new TestStringSortedMapGenerator() {
              @Override
              protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
                SortedMap<String, String> map = maps.get();
                for (Map.Entry<String, String> entry : entries) {
                  map.put(entry.getKey(), entry.getValue());
                }
                return map;
              }
            })
        .named("map")
        .withFeatures(
            CollectionSize.ANY,
            MapFeature.GENERAL_PURPOSE,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            CollectionFeature.KNOWN_ORDER,
            CollectionFeature.SERIALIZABLE)
        .suppressing(suppressed)
        .createTestSuite();
  }

  private static Stream<TestFailure> failures(TestResult result) {
    return Stream.concat(
        Collections.list(result.errors()).stream(), Collections.list(result.failures()).stream());
  }

  private static void assertPasses(TestSuite suite) {
    TestResult result = new TestResult();
    suite.run(result);
    assertEquals(
        List.of(),
        failures(result)
            .limit(3)
            .map(failure -> failure.failedTest() + "\n" + failure.trace())
            .toList());
    assertTrue(result.runCount() > 1000);
    System.out.println("Guava's " + suite.getName() + " suite: " + result.runCount() + " cases");
  }
}
