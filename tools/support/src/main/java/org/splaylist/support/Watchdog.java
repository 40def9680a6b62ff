package org.splaylist.support;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Turns a livelock into a failure. It goes by the CPU time that Java threads use while no operation
 * ends, so a busy or suspended machine, the collector and the compiler cannot set it off.
 */
public final class Watchdog {
  /** Far more than any one step takes. At night a step may check a map of 100,000 keys. */
  private static final Duration LIMIT = Duration.ofSeconds(Tier.current().nightly() ? 30 : 2);

  private static final int MILLIS_BETWEEN_LOOKS = 100;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final AtomicBoolean PROGRESS = new AtomicBoolean();

  private Watchdog() {}

  /** Says that a step has ended. It orders no memory access, so it hides no race. */
  public static void noteProgress() {
    if (!PROGRESS.getOpaque()) {
      PROGRESS.setOpaque(true);
    }
  }

  /** As {@link #call(Callable, String)}, for work with no result. */
  public static void run(Runnable work, String origin) {
    call(Executors.callable(work, true), origin);
  }

  /**
   * Runs the work on a daemon thread, which is left spinning if there is a livelock.
   *
   * @param origin how to run the work again
   */
  public static <T> T call(Callable<T> work, String origin) {
    return call(work, origin, LIMIT);
  }

  static <T> T call(Callable<T> work, String origin, Duration limit) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "watched");
    thread.setDaemon(true);
    long atLastProgress = cpuNanos();
    thread.start();
    while (true) {
      try {
        return task.get(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        long used = cpuNanos();
        if (PROGRESS.getAndSet(false)) {
          atLastProgress = used;
        } else if (used - atLastProgress > limit.toNanos()) {
          throw livelock(limit, origin);
        }
      } catch (ExecutionException failed) {
        if (failed.getCause() instanceof Error error) {
          throw error;
        }
        throw failed.getCause() instanceof RuntimeException e
            ? e
            : new IllegalStateException(failed);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted", e);
      }
    }
  }

  /** The carriers of virtual threads are among these threads. */
  private static long cpuNanos() {
    return Arrays.stream(THREADS.getAllThreadIds())
            .map(id -> Math.max(0, THREADS.getThreadCpuTime(id)))
            .sum()
        - THREADS.getCurrentThreadCpuTime();
  }

  private static AssertionError livelock(Duration limit, String origin) {
    StringBuilder text = new StringBuilder();
    text.append("no step ended in %s ms of CPU time\n%s".formatted(limit.toMillis(), origin));
    for (Map.Entry<Thread, StackTraceElement[]> stack : Thread.getAllStackTraces().entrySet()) {
      Thread thread = stack.getKey();
      if (thread.getState() == Thread.State.RUNNABLE
          && Arrays.toString(stack.getValue()).contains("org.splaylist.")
          && !thread.equals(Thread.currentThread())) {
        text.append('\n').append(thread.getName()).append(" is running");
        Arrays.stream(stack.getValue()).limit(8).forEach(at -> text.append("\n  at ").append(at));
      }
    }
    return new AssertionError("LIVELOCK: " + text);
  }
}
