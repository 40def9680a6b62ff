package org.splaylist;

import java.util.concurrent.locks.LockSupport;

/**
 * How a writer waits for a lock: it spins, then yields, then sleeps. Sleeping frees the core for a
 * holder that was descheduled, and the carrier for a holder that is a virtual thread.
 */
final class Backoff {
  private static final int SPINS = 64;
  private static final int YIELDS = 8;
  private static final long SLEEP_NANOS = 50_000;

  private Backoff() {}

  @SuppressWarnings("ThreadPriorityCheck") // The yield only saves time; nothing depends on it.
  static void pause(int attempt) {
    if (Integer.compareUnsigned(attempt, SPINS) < 0) {
      Thread.onSpinWait();
    } else if (Integer.compareUnsigned(attempt, SPINS + YIELDS) < 0) {
      Thread.yield();
    } else {
      // An interrupted thread cannot park, and a map operation must leave the interrupt set.
      boolean interrupted = Thread.interrupted();
      LockSupport.parkNanos(SLEEP_NANOS);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
