package org.splaylist.cli;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import java.io.IOException;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.splaylist.cli.Throughput.Run;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Trace;

/** Times one map in a JVM of its own, so that neither map shapes the other's compiled code. */
final class TimingJvm<K extends Comparable<K>> {
  /** Starts the line with the result, among whatever the user's JVM options print. */
  static final String RESULT = "splaylist-timing ";

  /**
   * What follows {@link #RESULT}, as JSON. The sum of the hits keeps the lookups from being
   * dropped.
   */
  record Answer(Run run, Footprint footprint, long found) {}

  /** A scan of this many entries takes about as long as a lookup. */
  private static final int ENTRIES_PER_LOOKUP = 16;

  private static final int LOOKUPS_IN_A_BATCH = 1024;

  private final Trace<K> trace;
  private final int batchSize;
  private final AtomicReference<@Nullable NavigableMap<K, Boolean>> map = new AtomicReference<>();
  private final List<K> stored;
  private final List<K> copies;
  private final LongAdder accesses = new LongAdder();
  private final LongAdder found = new LongAdder();
  private volatile boolean stopped;

  private TimingJvm(Contender contender, Plan<K> plan) {
    trace = plan.trace();
    batchSize = batchSize(trace);
    map.set(contender.load(plan));
    stored = new ArrayList<>(trace.keys());
    copies = new ArrayList<>(stored.stream().map(trace.keyType()::copy).toList());
  }

  /** Accesses are counted by the batch, so a batch of long scans must be a small one. */
  private static int batchSize(Trace<?> trace) {
    long scanned =
        IntStream.range(0, trace.size())
            .mapToLong(access -> Math.min(trace.scanCount(access), trace.keys().size()))
            .sum();
    return (int)
        Math.max(1, LOOKUPS_IN_A_BATCH / (1 + scanned / trace.size() / ENTRIES_PER_LOOKUP));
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
    Answer answer = new TimingJvm<>(job.contender(), Plan.of(job.trace(), job.order())).answer(job);
    System.out.println(RESULT + new Gson().toJson(answer));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to read it once it completes.
  private static void exitWith(ProcessHandle parent) {
    parent.onExit().thenRun(() -> System.exit(Main.UNFINISHED));
  }

  private Answer answer(TimingJob job) throws InterruptedException {
    Run run = time(job);
    try {
      Footprint footprint = job.weighs() ? Footprint.ofDropping(map) : new Footprint(0, null);
      return new Answer(run, footprint, found.sum());
    } finally {
      Reference.reachabilityFence(this); // It holds the keys, which are not to be weighed.
    }
  }

  private Run time(TimingJob job) throws InterruptedException {
    System.gc(); // A long-lived map has been through a collection, which moves its nodes.
    Phaser start = new Phaser(job.threads() + 1);
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < job.threads(); i++) {
      int offset = (int) ((long) trace.size() * i / job.threads());
      Thread thread = new Thread(() -> loop(start, offset));
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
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
    stopped = true;
    for (Thread thread : threads) {
      thread.join();
    }
    return new Run(before, 1e9 * timed / nanos, cpuShare);
  }

  /** Returns the processor time of this JVM, or -1 if the system does not tell. */
  private static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().map(Duration::toNanos).orElse(-1L);
  }

  private void loop(Phaser start, int offset) {
    NavigableMap<K, Boolean> timed = requireNonNull(map.get());
    start.arriveAndAwaitAdvance();
    int next = offset;
    while (!stopped) {
      next = batch(timed, next);
    }
  }

  private int batch(NavigableMap<K, Boolean> timed, int first) {
    int access = first;
    int hits = 0;
    for (int i = 0; i < batchSize; i++) {
      Operation operation = trace.operation(access);
      K key = (operation == Operation.PUT ? stored : copies).get(trace.keyIndex(access));
      hits += Contender.apply(timed, operation, key, trace.scanCount(access)) == null ? 0 : 1;
      access = access + 1 == trace.size() ? 0 : access + 1;
    }
    found.add(hits);
    accesses.add(batchSize);
    return access;
  }
}
