package org.splaylist;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Samples at random, because counting to a period resonates with periodic workloads. The state of
 * {@link ThreadLocalRandom} is a field of the thread: nothing is shared, and nothing outlives it.
 */
final class RandomCoin implements Coin {
  private static final double LEAST_INSERT_PROBABILITY = 0.25;

  /** Appends all take the same path, the longest, and lie side by side, where walking is cheap. */
  private static final double LEAST_APPEND_PROBABILITY = 0.125;

  private final int hitBound;
  private final int insertBound;
  private final int appendBound;

  /** An insert is never sampled less often than a hit, so probability 1 is the paper's list. */
  RandomCoin(double hitProbability) {
    hitBound = bound(hitProbability);
    insertBound = bound(Math.max(hitProbability, LEAST_INSERT_PROBABILITY));
    appendBound = bound(Math.max(hitProbability, LEAST_APPEND_PROBABILITY));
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
  public boolean samplesInsert(boolean appended) {
    return ThreadLocalRandom.current().nextInt() <= (appended ? appendBound : insertBound);
  }

  @Override
  public boolean picksGreater() {
    return ThreadLocalRandom.current().nextBoolean();
  }
}
