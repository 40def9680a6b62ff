package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomCoinTest {
  private static final int FLIPS = 400_000;

  /** The margin is over six standard deviations. */
  private static void assertRate(double expected, Supplier<Boolean> flip) {
    long wins = Stream.generate(flip).limit(FLIPS).filter(won -> won).count();
    assertEquals(
        expected, (double) wins / FLIPS, 6.5 * Math.sqrt(expected * (1 - expected) / FLIPS));
  }

  @ParameterizedTest
  @CsvSource({"0.01, 0.00125, 0.25, 0.125", "0.6, 0.36, 0.6, 0.6", "1, 1, 1, 1"})
  void flipsWinAtTheirRates(double hit, double tableHit, double insert, double append) {
    Coin coin = new RandomCoin(hit);
    assertRate(hit, coin::samplesHit);
    assertRate(tableHit, coin::samplesTableHit);
    assertRate(insert, () -> coin.samplesInsert(false));
    assertRate(append, () -> coin.samplesInsert(true));
    assertRate(0.5, coin::picksGreater);
  }
}
