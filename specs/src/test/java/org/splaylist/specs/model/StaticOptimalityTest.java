package org.splaylist.specs.model;

import static java.util.Comparator.naturalOrder;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splaylist.specs.invariants.Definitions;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Thresholds;
import org.splaylist.support.Tier;
import org.splaylist.support.Workload;

/**
 * Over a whole run from an empty list, an access costs at most 2H + 3 on average, where H is the
 * entropy of the run. The paper gives no constants; these are ones that a static list cannot meet.
 */
class StaticOptimalityTest {
  private static final Tier TIER = Tier.current();
  private static final String COMMAND = TIER.reproduce("specs", "StaticOptimalityTest");
  private static final int KEYS = 500;
  private static final int ACCESSES = TIER.nightly() ? 1_000_000 : 20_000;

  /** Also Theorem 5 for each access, with the demotions that really happen. */
  @ParameterizedTest
  @CsvSource({
    "BACKWARD, zipf", "BACKWARD, 99-1", "BACKWARD, uniform",
    "FORWARD, zipf", "FORWARD, 99-1", "FORWARD, uniform"
  })
  void thePapersPathsAreWithinTheEntropyBound(PaperPass pass, String workload) {
    PaperList<Integer> list = new PaperList<>(pass, naturalOrder());
    IntUnaryOperator access =
        key -> {
          int path = list.pathLength(key);
          double y = Definitions.levelBound(Math.max(1, list.m()), Math.max(1, list.hits(key)));
          long before = list.events().count(Event.DEMOTION);
          list.insert(key);
          long demotions = list.events().count(Event.DEMOTION) - before;
          assertTrue(2L * path <= 2 * demotions + 8 * y, COMMAND);
          return path;
        };
    assertTrue(isWithinBound(pass.name(), workload, access), COMMAND);
  }

  @ParameterizedTest
  @CsvSource({
    "zipf, true",
    "99-1, true",
    "uniform, true",
    "zipf, false",
    "99-1, false",
    "uniform, false"
  })
  void theMapsComparisonsAreWithinTheEntropyBound(String workload, boolean leaves) {
    Thresholds limits = leaves ? Thresholds.DEFAULT : Thresholds.AT_PROBABILITY_ONE;
    Probe<Integer, Integer> probe =
        Probe.create(Config.<Integer>defaults().withThresholds(limits), ScriptedCoin.always());
    IntUnaryOperator access =
        key -> {
          int comparisons = probe.pathLength(key);
          probe.map().put(key, key);
          return comparisons;
        };
    assertTrue(isWithinBound(leaves ? "leaves" : "a node for each key", workload, access), COMMAND);
  }

  @Test
  void aBalancedListThatDoesNotLearnMissesTheBound() {
    Shape<Integer> balanced =
        PaperRebuild.BY_ARRAY.build(
            IntStream.range(0, KEYS).boxed().toList(),
            IntStream.range(0, KEYS).map(key -> 1).toArray());
    PaperList<Integer> list =
        new PaperList<>(PaperPass.BACKWARD, naturalOrder(), balanced, Set.of());
    assertFalse(isWithinBound("a static list", "99-1", list::pathLength), COMMAND);
  }

  private static boolean isWithinBound(String name, String workload, IntUnaryOperator access) {
    int[] counts = new int[KEYS];
    long cost = 0;
    for (int key : Workload.named(workload, KEYS, TIER.seed()).accesses(ACCESSES, TIER.seed())) {
      counts[key]++;
      cost += access.applyAsInt(key);
    }
    double entropy =
        IntStream.of(counts)
            .filter(count -> count > 0)
            .mapToDouble(count -> (double) count / ACCESSES)
            .map(share -> -share * Math.log(share) / Math.log(2))
            .sum();
    double mean = (double) cost / ACCESSES;
    System.out.printf("Mean cost of %s on %s: %.1f, entropy %.1f%n", name, workload, mean, entropy);
    return mean <= 2 * entropy + 3;
  }
}
