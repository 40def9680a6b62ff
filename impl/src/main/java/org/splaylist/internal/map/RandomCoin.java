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

  /** A thread that has had this many samples in a row is taken to have the map to itself. */
  private static final int ALONE = 16;

  /** While threads take turns, one sample in this many is kept. */
  private static final int KEPT_ONE_IN = 4;

  private final int hitBound;
  private final int tableHitBound;

  // The thread of the last kept sample, and how many it has had in a row. Both are hints, and only
  // a kept sample writes them.
  private long lastThread;
  private int streak = ALONE;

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
    return ThreadLocalRandom.current().nextInt() <= hitBound && isKept();
  }

  @Override
  public boolean samplesTableHit() {
    return ThreadLocalRandom.current().nextInt() <= tableHitBound && isKept();
  }

  /**
   * A pass writes the nodes that every search reads, and other cores must then fetch them again. So
   * while threads take turns, only some of their samples are kept.
   */
  private boolean isKept() {
    if (hitBound == Integer.MAX_VALUE) {
      return true;
    }
    long thread = Thread.currentThread().getId();
    boolean same = thread == lastThread || lastThread == 0;
    if (!(same && streak >= ALONE) && ThreadLocalRandom.current().nextInt(KEPT_ONE_IN) != 0) {
      return false;
    }
    lastThread = thread;
    streak = same ? Math.min(ALONE, streak + 1) : 0;
    return true;
  }

  @Override
  public boolean picksGreater() {
    return ThreadLocalRandom.current().nextBoolean();
  }
}
