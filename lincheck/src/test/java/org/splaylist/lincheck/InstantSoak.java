package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Thresholds;

/**
 * The life of one {@link Ledger} under two threads of batches, two of snapshots, and two of single
 * writes.
 */
final class InstantSoak implements SoakTest.Life {
  private static final List<Keys> KEYS = List.of(Keys.values());

  /** Each kind of key has leaves as users get them, and small ones. The last map is a user's. */
  static final int KINDS_OF_MAP = 2 * KEYS.size() + 1;

  private static final int ROUNDS_PER_BURST = 30;

  private final Executor threads;
  private final Keys keys;
  private final WatchedCoin coin = new WatchedCoin();
  private final Probe<Object, Integer> probe;
  private final List<LedgerReader> readers = new ArrayList<>();
  private final List<Runnable> workers = new ArrayList<>();

  InstantSoak(Executor threads, int kindOfMap, SplittableRandom random) {
    this.threads = threads;
    keys = KEYS.get(kindOfMap % KEYS.size());
    probe = load(kindOfMap);
    for (int id = 0; id < Ledger.WRITERS; id++) {
      workers.add(new LedgerWriter(id, probe.map(), keys, random.split()));
    }
    while (readers.size() < 2) {
      readers.add(new LedgerReader(probe.map(), keys, random.split()));
    }
    workers.addAll(readers);
  }

  private Probe<Object, Integer> load(int kindOfMap) {
    SortedMap<Object, Integer> first = new TreeMap<>();
    Ledger.first().forEach((number, value) -> first.put(keys.of(number), value));
    if (kindOfMap == KINDS_OF_MAP - 1) {
      return Probe.of(new ConcurrentSplayListMap<>(first));
    }
    Config<Object> config =
        keys.config(kindOfMap < KEYS.size() ? Thresholds.DEFAULT : Loaded.limits(4, 3));
    if (keys == Keys.COMPARATOR) {
      config = config.withComparator(SweepSoak::compareAndSometimesYield);
    }
    return Probe.<Object, Integer>create(config, coin).load(first);
  }

  /** The readers keep snapshots from one burst to the next. */
  @Override
  public void run() throws InterruptedException, ExecutionException {
    for (int odds : List.of(WatchedCoin.NEVER, 8)) {
      coin.sampleOneIn(odds);
      Soak.runTogether(threads, workers, ROUNDS_PER_BURST, Runnable::run);
      Aftermath.requireSettledLeaves(probe.validateLeniently(Keys.order()));
      Ledger.check(Account.values(probe, Ledger.NUMBERS));
    }
    readers.forEach(LedgerReader::closeAll);
    coin.sampleOneIn(WatchedCoin.NEVER);
    probe.settle().validate(Keys.order()); // It fails on a version that no open snapshot has.
    assertEquals(0, probe.openSnapshots(), "open snapshots");
  }

  @Override
  public String toString() {
    return keys + " keys, capacity " + probe.config().thresholds().capacity();
  }
}
