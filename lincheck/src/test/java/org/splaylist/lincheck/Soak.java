package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splaylist.Probe;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Thresholds;
import org.splaylist.specs.probe.ScriptedCoin;

/** The life of one map under 16 threads: bursts of work, with the books checked after each. */
final class Soak {
  static final int THREADS = 16;

  private static final int ROUNDS = 4;
  private static final int HANG_SECONDS = 30;

  final Set<Step> steps = EnumSet.noneOf(Step.class);
  long operations;

  private final Executor threads;
  private final SplittableRandom random;
  private final Probe<Integer, Integer> probe;
  private final List<SoakWorker> workers;
  private Shape<Integer> shape;

  Soak(Executor threads, SplittableRandom random) {
    this.threads = threads;
    this.random = random;
    int odds = random.nextBoolean() ? 1 : 4;
    BooleanSupplier flip = () -> ThreadLocalRandom.current().nextInt(odds) == 0;
    Config<Integer> config =
        Config.<Integer>defaults()
            .withThresholds(random.nextBoolean() ? Thresholds.TINY : Thresholds.DEFAULT)
            .withComparator(random.nextBoolean() ? null : Soak::compareAndSometimesYield);
    probe = Probe.create(config, ScriptedCoin.never().hits(flip).inserts(flip).greater(flip));
    workers =
        Stream.generate(() -> new SoakWorker(probe.map(), random.split())).limit(THREADS).toList();
    IntStream.range(0, SoakWorker.KEYS)
        .filter(SoakWorker::isPinned)
        .forEach(workers.get(0)::insert);
    shape = probe.validate(Comparator.naturalOrder());
  }

  /** Passes compare under tower locks, so this is how many threads meet there on few cores. */
  @SuppressWarnings("ThreadPriorityCheck") // It only adds interleavings.
  private static int compareAndSometimesYield(Integer first, Integer second) {
    if (ThreadLocalRandom.current().nextInt(256) == 0) {
      Thread.yield();
    }
    return first.compareTo(second);
  }

  /** Bursts of reads alone and of removals alone leave marks that {@link Step} can tell apart. */
  void run() throws InterruptedException, ExecutionException, TimeoutException {
    for (int round = 0; round < ROUNDS; round++) {
      burst(500, SoakWorker::doAnything, key -> true, key -> !SoakWorker.isPinned(key));
      List<Integer> keys = new ArrayList<>(shape.keys());
      Collections.shuffle(keys, new Random(random.nextLong()));
      List<Integer> read = keys.subList(0, keys.size() / 2);
      burst(200, worker -> worker.readOneOf(read), read::contains, key -> false);
      burst(2, SoakWorker::removeOne, key -> false, key -> !SoakWorker.isPinned(key));
    }
  }

  private void burst(
      int each, Consumer<SoakWorker> work, Predicate<Integer> asked, Predicate<Integer> removed)
      throws InterruptedException, ExecutionException, TimeoutException {
    CompletionService<SoakWorker> running = new ExecutorCompletionService<>(threads);
    CountDownLatch ready = new CountDownLatch(THREADS);
    for (SoakWorker worker : workers) {
      Future<SoakWorker> unused =
          running.submit(
              () -> {
                ready.countDown();
                ready.await();
                for (int i = 0; i < each; i++) {
                  work.accept(worker);
                }
                return worker;
              });
    }
    for (int left = THREADS; left > 0; left--) {
      Future<SoakWorker> done = running.poll(HANG_SECONDS, TimeUnit.SECONDS);
      if (done == null) {
        throw new TimeoutException(left + " threads hung for " + HANG_SECONDS + " s");
      }
      done.get();
    }
    operations += (long) each * THREADS;
    Shape<Integer> before = shape;
    shape = probe.validate(Comparator.naturalOrder());
    steps.addAll(Step.between(before, shape, asked, removed));
    checkBooks();
  }

  /** Iterates, because a lookup could count as a hit and change the shape. */
  private void checkBooks() {
    long[] values = new long[SoakWorker.KEYS];
    probe.map().forEach((key, value) -> values[key] = value);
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
}
