package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Probe;

/** The life of one bulk-loaded map under 16 threads that sweep it while they write to it. */
final class SweepSoak implements SoakTest.Life {
  private static final List<Keys> KEYS = List.of(Keys.values());
  private static final List<Integer> CAPACITIES = List.of(Loaded.REAL_CAPACITY, 4);

  /** Each kind of key has each capacity, and one more map is as the public constructor makes it. */
  static final int KINDS_OF_MAP = KEYS.size() * CAPACITIES.size() + 1;

  private static final int NUMBERS = Soak.THREADS * SweepWorker.ZONE;
  private static final int CALLS_PER_BURST = 1000;
  private static final int COMPARISONS_PER_YIELD = 128;

  private final Executor threads;
  private final Keys keys;
  private final WatchedCoin coin = new WatchedCoin();
  private final Probe<Object, Integer> probe;
  private final List<SweepWorker> workers;

  SweepSoak(Executor threads, int kindOfMap, SplittableRandom random) {
    this.threads = threads;
    keys = KEYS.get(kindOfMap % KEYS.size());
    probe = load(kindOfMap);
    workers =
        IntStream.range(0, Soak.THREADS)
            .mapToObj(id -> new SweepWorker(id, probe.map(), keys, random.split()))
            .toList();
  }

  private Probe<Object, Integer> load(int kindOfMap) {
    SortedMap<Object, Integer> sorted = new TreeMap<>();
    IntStream.range(0, NUMBERS).forEach(number -> sorted.put(keys.of(number), Start.VALUE));
    if (kindOfMap == KINDS_OF_MAP - 1) {
      return Probe.of(new ConcurrentSplayListMap<>(sorted));
    }
    int capacity = CAPACITIES.get(kindOfMap / KEYS.size());
    Config<Object> config = keys.config(Loaded.limits(capacity, 1 + capacity / 2));
    if (keys == Keys.COMPARATOR) {
      config = config.withComparator(SweepSoak::compareAndSometimesYield);
    }
    return Probe.<Object, Integer>create(config, coin).load(sorted);
  }

  /** Lets other threads in between a sweep's read and its write, however few cores there are. */
  @SuppressWarnings("ThreadPriorityCheck") // It only adds interleavings.
  static int compareAndSometimesYield(Object first, Object second) {
    if (ThreadLocalRandom.current().nextInt(COMPARISONS_PER_YIELD) == 0) {
      Thread.yield();
    }
    return Keys.order().compare(first, second);
  }

  /** A sample flattens a leaf, so recent entries last longest in the burst that has none. */
  @Override
  public void run() throws InterruptedException, ExecutionException {
    for (int odds : List.of(WatchedCoin.NEVER, 8)) {
      coin.sampleOneIn(odds);
      burst(CALLS_PER_BURST, SweepWorker::doAnything);
      checkBooks();
    }
    probe.map().clear();
    burst(CALLS_PER_BURST / 20, SweepWorker::fillAndClearAll);
    assertEquals(List.of(), probe.entries(), "the entries after every thread's last clear()");
  }

  private void burst(int each, Consumer<SweepWorker> work)
      throws InterruptedException, ExecutionException {
    Soak.runTogether(threads, workers, each, work);
    probe.validateLeniently(Keys.order());
    coin.sampleOneIn(WatchedCoin.NEVER);
    probe.settle().validate(Keys.order());
  }

  private void checkBooks() {
    int[] values = Account.values(probe, NUMBERS);
    for (int zone = 0; zone < Soak.THREADS; zone++) {
      int expected = Start.VALUE;
      for (SweepWorker worker : workers) {
        expected += worker.added[zone];
      }
      assertEquals(expected, values[zone * SweepWorker.ZONE], "the counter of zone " + zone);
      workers.get(zone).checkOwnKeys(values, 0, NUMBERS - 1);
    }
  }

  @Override
  public String toString() {
    return keys + " keys, capacity " + probe.config().thresholds().capacity();
  }
}
