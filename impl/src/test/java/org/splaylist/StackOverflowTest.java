package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A runaway recursion uses the map at every depth, so the stack overflows at every call inside it.
 * Each case has a new JVM, in which the map's code runs for the first time with no stack to spare.
 */
@ExtendWith(Reproduce.class)
@Tag("slow")
class StackOverflowTest {
  private static final int KEYS = 400;
  private static final int ADDED = 100_000;

  private final SplittableRandom random = new SplittableRandom(1);
  private ConcurrentSplayListMap<Integer, Integer> map;
  private boolean writes;

  @ParameterizedTest
  @CsvSource({
    "get, 1, -Xmixed",
    "write, 1, -Xmixed",
    "write, 0.01, -Xmixed",
    "write, 0.5, -XX:TieredStopAtLevel=1"
  })
  void theMapOutlivesIt(String use, String probability, String compiler) throws Exception {
    // Whole stack traces would take half of the time.
    List<String> flags = List.of(compiler, "-Xss256k", "-XX:MaxJavaStackTraceDepth=16");
    NewJvm.run(flags, getClass(), use, probability, Integer.toString(Fixtures.scaled(300, 1_000)));
  }

  public static void main(String[] arguments) {
    new StackOverflowTest()
        .run(
            arguments[0].equals("write"),
            Double.parseDouble(arguments[1]),
            Integer.parseInt(arguments[2]));
  }

  private void run(boolean writing, double probability, int rounds) {
    Fixtures.Counting order = new Fixtures.Counting();
    writes = writing;
    map =
        ConcurrentSplayListMap.<Integer>builder()
            .comparator(order)
            .rebalancingProbability(probability)
            .build();
    if (!writes) {
      Fixtures.fill(map, KEYS);
    }
    for (int round = 0; round < rounds; round++) {
      runAway(round % 97);
      Internals.assertNoLockHeld(map);
    }

    List<Integer> keys = List.copyOf(map.keySet());
    assertEquals(List.copyOf(new TreeSet<>(keys)), keys);
    keys.forEach(key -> assertNotNull(map.get(key)));
    assertEquals(keys.size(), map.size());
    Fixtures.shuffled(ADDED).forEach(key -> map.put(KEYS + key, key));
    double comparisons = order.perGet(map, ADDED, () -> KEYS + random.nextInt(ADDED));
    Fixtures.assertAtMost(45, comparisons, "comparisons afterwards");
  }

  /** Overflows the stack, then uses the map in each of the deepest frames on the way back. */
  @SuppressWarnings("InfiniteRecursion")
  private int runAway(int frames) {
    int left;
    try {
      left = runAway(frames);
    } catch (StackOverflowError bottom) {
      left = 40 + frames;
    }
    try {
      if (left > 0 && !writes) {
        map.get(random.nextInt(KEYS));
      } else if (left > 0) {
        map.put(random.nextInt(KEYS), left);
        map.remove(random.nextInt(KEYS));
      }
    } catch (StackOverflowError expected) {
      return left - 1;
    }
    return left - 1;
  }
}
