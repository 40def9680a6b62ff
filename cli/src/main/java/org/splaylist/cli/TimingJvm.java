package org.splaylist.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Trace;

/** Times one map in a JVM of its own, so that neither map shapes the other's compiled code. */
final class TimingJvm<K extends Comparable<K>> {
  /** Starts the line with the result, among whatever the user's JVM options print. */
  static final String RESULT = "splaylist-timing ";

  private static final int BATCH = 1024;

  private final Trace<K> trace;
  private final NavigableMap<K, Boolean> map;
  private final List<K> stored;
  private final List<K> copies;
  private final LongAdder accesses = new LongAdder();

  /** Uses every result, so that the compiler can drop no lookup. */
  private final LongAdder found = new LongAdder();

  private TimingJvm(Contender contender, Trace<K> trace) {
    this.trace = trace;
    map = contender.load(trace);
    stored = new ArrayList<>(trace.keys());
    copies = new ArrayList<>(stored.stream().map(trace.keyType()::copy).toList());
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, thrown) -> {
          try {
            thrown.printStackTrace();
          } finally {
            Runtime.getRuntime().halt(Main.UNFINISHED);
          }
        });
    ProcessHandle.current().parent().ifPresent(TimingJvm::exitWith);
    TimingJob job = TimingJob.readFrom(System.in);
    System.out.println(new TimingJvm<>(job.contender(), job.trace()).measure(job));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to read it once it completes.
  private static void exitWith(ProcessHandle parent) {
    parent.onExit().thenRun(() -> System.exit(Main.UNFINISHED));
  }

  private String measure(TimingJob job) throws InterruptedException {
    System.gc(); // A long-lived map has been through a collection, which moves its nodes.
    Phaser start = new Phaser(job.threads() + 1);
    for (int i = 0; i < job.threads(); i++) {
      int offset = (int) ((long) trace.size() * i / job.threads());
      Thread thread = new Thread(() -> loop(start, offset));
      thread.setDaemon(true);
      thread.start();
    }
    start.arriveAndAwaitAdvance();
    TimeUnit.NANOSECONDS.sleep(job.warmUp().toNanos());
    long cpuBefore = cpuNanos();
    long began = System.nanoTime();
    long before = accesses.sum();
    long timed;
    do {
      TimeUnit.NANOSECONDS.sleep(job.timed().toNanos());
      timed = accesses.sum() - before;
    } while (timed == 0);
    long nanos = System.nanoTime() - began;
    int wanted = Math.min(job.threads(), Runtime.getRuntime().availableProcessors());
    double cpuShare = cpuBefore < 0 ? 1 : (double) (cpuNanos() - cpuBefore) / nanos / wanted;
    return RESULT + before + " " + 1e9 * timed / nanos + " " + cpuShare + " " + found.sum();
  }

  /** Returns the processor time of this JVM, or -1 if the system does not tell. */
  private static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().map(Duration::toNanos).orElse(-1L);
  }

  private void loop(Phaser start, int offset) {
    start.arriveAndAwaitAdvance();
    int next = offset;
    while (true) {
      next = batch(next);
    }
  }

  private int batch(int first) {
    int access = first;
    int hits = 0;
    for (int i = 0; i < BATCH; i++) {
      Operation operation = trace.operation(access);
      K key = (operation == Operation.PUT ? stored : copies).get(trace.keyIndex(access));
      hits += Contender.apply(map, operation, key) == null ? 0 : 1;
      access = access + 1 == trace.size() ? 0 : access + 1;
    }
    found.add(hits);
    accesses.add(BATCH);
    return access;
  }
}
