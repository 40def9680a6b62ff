package org.splaylist.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomCoinTest {
  private static final int FLIPS = 400_000;

  /** The margin is over six standard deviations. */
  private static void assertRate(double expected, long wins, int flips) {
    assertEquals(
        expected, (double) wins / flips, 6.5 * Math.sqrt(expected * (1 - expected) / flips));
  }

  private static long wins(int flips, Supplier<Boolean> flip) {
    return Stream.generate(flip).limit(flips).filter(won -> won).count();
  }

  @ParameterizedTest
  @CsvSource({"0.01, 0.00125", "0.6, 0.36", "1, 1"})
  void flipsWinAtTheirRates(double hit, double tableHit) {
    Coin coin = new RandomCoin(hit);
    assertRate(hit, wins(FLIPS, coin::samplesHit), FLIPS);
    assertRate(tableHit, wins(FLIPS, coin::samplesTableHit), FLIPS);
    assertRate(0.5, wins(FLIPS, coin::picksGreater), FLIPS);
  }
}
