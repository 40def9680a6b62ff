package org.splaylist.internal.map;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Samples at random, because counting to a period resonates with periodic workloads. The state of
 * {@link ThreadLocalRandom} is a field of the thread: nothing is shared, and nothing outlives it.
 */
final class RandomCoin implements Coin {
  /**
   * A lookup that the table answers is sampled less often, down to this share of the usual rate. It
   * gains nothing from the index, and a pass costs far more than the lookup. The samples that
   * remain are enough for a hot key to get a node and rise.
   */
  private static final double LEAST_TABLE_SHARE = 0.125;

  private final int hitBound;
  private final int tableHitBound;

  /** At probability 1 every flip wins, which gives the paper's list. */
  RandomCoin(double hitProbability) {
    hitBound = bound(hitProbability);
    tableHitBound = bound(hitProbability * Math.max(hitProbability, LEAST_TABLE_SHARE));
  }

  /** Returns the greatest {@code int} that wins a flip. */
  private static int bound(double probability) {
    return (int) (Integer.MIN_VALUE + (long) Math.ceil(probability * 0x1p32) - 1);
  }

  @Override
  public boolean samplesHit() {
    return ThreadLocalRandom.current().nextInt() <= hitBound;
  }

  @Override
  public boolean samplesTableHit() {
    return ThreadLocalRandom.current().nextInt() <= tableHitBound;
  }

  @Override
  public boolean picksGreater() {
    return ThreadLocalRandom.current().nextBoolean();
  }
}
