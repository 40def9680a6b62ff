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
      sleep();
    }
  }

  /**
   * A thread that is interrupted, or holds a permit, would not park. Both belong to the caller of
   * the map, so they are set aside and put back. A permit too many is allowed; one too few is not.
   */
  private static void sleep() {
    boolean interrupted = Thread.interrupted();
    LockSupport.unpark(Thread.currentThread());
    LockSupport.parkNanos(SLEEP_NANOS); // Takes the permit at once.
    LockSupport.parkNanos(SLEEP_NANOS);
    LockSupport.unpark(Thread.currentThread());
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
