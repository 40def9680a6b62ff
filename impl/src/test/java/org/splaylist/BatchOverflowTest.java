package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Applies a batch in each of a full stack's deepest frames, each time to another map. The JVM is
 * new, and only interprets, so that every run overflows at the same calls.
 */
@ExtendWith(Reproduce.class)
@Tag("slow")
class BatchOverflowTest {
  private static final int MAPS = 600;
  private static final int KEYS = 40;

  private final List<ConcurrentSplayListMap<Integer, Integer>> maps = new ArrayList<>();
  private final List<MapSnapshot<Integer, Integer>> open = new ArrayList<>();
  private final Batch<Integer, Integer> batch =
      new Batch<Integer, Integer>().put(1, -1).put(KEYS - 1, -1);
  private final boolean[] returned = new boolean[MAPS];
  private int tried;

  @ParameterizedTest
  @ValueSource(strings = {"with no snapshot", "with a snapshot"})
  void aBatchThatOverflowsIsNotAppliedThenOrLater(String how) throws Exception {
    NewJvm.run(List.of("-Xint", "-Xss256k", "-XX:MaxJavaStackTraceDepth=16"), getClass(), how);
  }

  public static void main(String[] arguments) {
    new BatchOverflowTest().run(arguments[0].equals("with a snapshot"));
  }

  private void run(boolean snapshots) {
    ConcurrentSplayListMap<Integer, Integer> full =
        Fixtures.fill(new ConcurrentSplayListMap<>(), KEYS);
    for (int i = 0; i < MAPS; i++) {
      maps.add(full.clone());
      if (snapshots) {
        open.add(maps.get(i).openSnapshot());
      }
    }
    runAway();
    assertTrue(!returned[0] && returned[MAPS - 1], "the stack's end was not crossed");
    // These writes would finish a batch that had been left undecided.
    CompletableFuture.runAsync(() -> maps.forEach(map -> map.put(KEYS - 2, 0))).join();
    for (int i = 0; i < MAPS; i++) {
      assertEquals(returned[i] ? -1 : 1, maps.get(i).get(1), "map " + i);
      assertEquals(returned[i] ? -1 : KEYS - 1, maps.get(i).get(KEYS - 1), "map " + i);
    }
    open.forEach(then -> assertEquals(full, then));
  }

  @SuppressWarnings("InfiniteRecursion")
  private void runAway() {
    try {
      runAway();
    } catch (StackOverflowError bottom) {
      return;
    }
    if (tried < MAPS) {
      int index = tried++;
      try {
        returned[index] = maps.get(index).apply(batch);
      } catch (StackOverflowError noRoom) {
        returned[index] = false;
      }
    }
  }
}
