package org.splaylist.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkloadTest {
  private static final int KEYS = 1000;
  private static final int ACCESSES = 100_000;

  /** Zipf's shares are H(r) / H(1000). */
  @ParameterizedTest
  @CsvSource({
    "99-1, 10, 0.99",
    "95-5, 50, 0.95",
    "90-10, 100, 0.90",
    "100-100, 500, 0.5",
    "uniform, 100, 0.1",
    "zipf, 1, 0.1336",
    "Zipf, 100, 0.693"
  })
  void thePopularKeysTakeTheirShare(String name, int popular, double share) {
    Workload workload = Workload.named(name, KEYS, 1);
    int[] counts = new int[KEYS];
    for (int key : workload.accesses(ACCESSES, 2)) {
      counts[key]++;
    }
    int taken = IntStream.range(0, popular).map(rank -> counts[workload.keyOfRank(rank)]).sum();
    assertEquals(share, (double) taken / ACCESSES, 0.005);
  }

  @ParameterizedTest
  @ValueSource(strings = {"99-1", "zipf", "uniform"})
  void isRepeatableAndScattered(String name) {
    Workload workload = Workload.named(name, KEYS, 7);
    assertArrayEquals(workload.accesses(100, 3), Workload.named(name, KEYS, 7).accesses(100, 3));
    var hottest = IntStream.range(0, 10).map(workload::keyOfRank).summaryStatistics();
    assertTrue(hottest.getMax() - hottest.getMin() > KEYS / 2);
    assertNotEquals(Workload.shuffled(KEYS, 7)[0], workload.keyOfRank(0));
    assertArrayEquals(new int[5], Workload.named(name, 1, 7).accesses(5, 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "99", "0-1", "101-1", "99-0", "pareto"})
  void refusesOtherNames(String name) {
    assertThrows(IllegalArgumentException.class, () -> Workload.named(name, KEYS, 1));
  }
}
