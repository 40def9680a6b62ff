package org.splaylist;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/** A thread that repeats some work until it is closed. Closing throws what the work threw. */
final class Busy implements AutoCloseable {
  private final CompletableFuture<Void> ended;
  private volatile boolean closing;
  private volatile int rounds;

  /** Returns once the work, which is given the number of its round from 1, has been done once. */
  Busy(IntConsumer work) {
    ended =
        CompletableFuture.runAsync(
            () -> {
              for (int round = 1; !closing; round++) {
                work.accept(round);
                rounds = round;
              }
            },
            task -> new Thread(task).start());
    while (rounds() == 0) {
      LockSupport.parkNanos(50_000);
    }
  }

  int rounds() {
    ended.getNow(null);
    return rounds;
  }

  @Override
  public void close() {
    closing = true;
    ended.join();
  }
}
