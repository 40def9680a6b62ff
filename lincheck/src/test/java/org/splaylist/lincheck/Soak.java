package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.splaylist.specs.invariants.Shape.Column;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Step;
import org.splaylist.specs.probe.Thresholds;
import org.splaylist.support.Watchdog;

/** The life of one map under 16 threads: bursts of work, with the books checked after each. */
final class Soak {
  static final int THREADS = 16;

  private static final int ROUNDS = 2;

  /** The last has the leaves that users get, in which inserts share arrays. */
  private static final List<Thresholds> LIMITS =
      List.of(
          Thresholds.TINY.withLeaves(1, 1, 1),
          Thresholds.TINY.withLeaves(2, 2, 1).withHitsPerNode(8),
          Thresholds.TINY,
          Thresholds.DEFAULT.withTableSlack(0));

  final Set<Step> steps = EnumSet.noneOf(Step.class);
  long operations;

  private final Executor threads;
  private final SplittableRandom random;
  private final WatchedCoin coin = new WatchedCoin();
  private final Probe<Object, Integer> probe;
  private final List<SoakWorker> workers;

  Soak(Executor threads, Keys keys, SplittableRandom random) {
    this.threads = threads;
    this.random = random;
    probe = keys.emptyMap(LIMITS.get(random.nextInt(LIMITS.size())), coin);
    workers =
        IntStream.range(0, THREADS)
            .mapToObj(id -> new SoakWorker(id, probe.map(), keys, random.split()))
            .toList();
  }

  /** Short bursts, and those of reads alone, leave marks that a watch can tell apart. */
  void run() throws InterruptedException, ExecutionException {
    IntStream.range(0, SoakWorker.KEYS)
        .filter(SoakWorker::isPinned)
        .forEach(workers.get(0)::insert);
    for (int round = 0; round < ROUNDS; round++) {
      burst(1000, true, SoakWorker::doAnything);
      List<Object> keys = new ArrayList<>(probe.shape().keys());
      Collections.shuffle(keys, new Random(random.nextLong()));
      burst(100, false, worker -> worker.readOneOf(keys.subList(0, keys.size() / 2)));
      burst(2, true, SoakWorker::removeOne);
      burstPastStalledThreads();
    }
    burst(1, true, SoakWorker::swell);
    // The index comes and goes, because the threads empty the map again and again.
    burst(1, true, SoakWorker::drain);
    burst(200, true, SoakWorker::insertAndPoll);
  }

  private void burst(int each, boolean writes, Consumer<SoakWorker> work)
      throws InterruptedException, ExecutionException {
    coin.sampleOneIn(writes ? List.of(WatchedCoin.NEVER, 1, 4).get(random.nextInt(3)) : 1);
    Aftermath aftermath = new Aftermath(probe, coin);
    runThreads(each, work);
    steps.addAll(aftermath.steps(writes));
    aftermath.settle();
    checkBooks();
  }

  /** One has frozen a node and one holds a lock. Then the second goes on, and so must the index. */
  private void burstPastStalledThreads() throws InterruptedException, ExecutionException {
    List<Column<Object>> nodes = probe.shape().nodes();
    if (nodes.isEmpty()) {
      return;
    }
    probe.freeze(nodes.get(random.nextInt(nodes.size())).key());
    Aftermath stalled = new Aftermath(probe, coin);
    try (Probe.Held unused = probe.holdTowerAt(random.nextInt(nodes.size()))) {
      runThreads(20, SoakWorker::doAnything);
    }
    steps.addAll(stalled.steps(true));
    burst(20, true, SoakWorker::doAnything);
  }

  private void runThreads(int each, Consumer<SoakWorker> work)
      throws InterruptedException, ExecutionException {
    runTogether(threads, workers, each, work);
    operations += (long) each * THREADS;
  }

  /** Has each worker do the work so many times on a thread of its own, and waits for them all. */
  static <W> void runTogether(Executor threads, List<W> workers, int each, Consumer<W> work)
      throws InterruptedException, ExecutionException {
    CompletionService<W> running = new ExecutorCompletionService<>(threads);
    CountDownLatch ready = new CountDownLatch(workers.size());
    for (W worker : workers) {
      Future<W> unused =
          running.submit(
              () -> {
                ready.countDown();
                ready.await();
                for (int i = 0; i < each; i++) {
                  work.accept(worker);
                  Watchdog.noteProgress();
                }
                return worker;
              });
    }
    for (int left = workers.size(); left > 0; left--) {
      running.take().get();
    }
  }

  /** Iterates, because lookups would count as hits. */
  private void checkBooks() {
    long[] values = new long[SoakWorker.KEYS];
    probe.map().forEach((key, value) -> values[Keys.number(key)] = value);
    for (int key = 0; key < values.length; key++) {
      long entries = 0;
      long count = 0;
      for (SoakWorker worker : workers) {
        entries += worker.entries[key];
        count += worker.counts[key];
      }
      assertEquals(entries, values[key] == 0 ? 0 : 1, "entries with key " + key);
      assertEquals(count, values[key], "the value of key " + key);
    }
  }

  /** A thread that hangs in the map must not keep the build from ending. */
  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    return thread;
  }
}
