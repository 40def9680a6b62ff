package org.splaylist.bench.measure;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import org.splaylist.KeyStats;
import org.splaylist.Probe;
import org.splaylist.bench.drive.MapDriver;
import org.splaylist.bench.drive.Maps;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.load.Worker;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Flips;

/** Trains a splay-list, stops its coin, and looks for any trace that further reads leave. */
public final class QuietReads {
  private static final int MOST_LAPS = 10;

  private static final class StoppableCoin implements Flips {
    private final SplittableRandom random = new SplittableRandom(1);
    private final int oneIn;
    private boolean stopped;

    StoppableCoin(int oneIn) {
      this.oneIn = oneIn;
    }

    @Override
    public boolean samplesHit() {
      return !stopped && random.nextInt(oneIn) == 0;
    }

    @Override
    public boolean samplesInsert(boolean appended) {
      return random.nextInt(4) == 0;
    }

    @Override
    public boolean picksGreater() {
      return random.nextBoolean();
    }
  }

  private QuietReads() {}

  public static Row measure(Subject subject, Script script) {
    StoppableCoin coin = new StoppableCoin(subject.oneIn());
    Config<Object> config =
        Maps.probe(Maps.empty(subject, subject.load().keys().comparator())).config();
    Probe<Object, Object> probe = Probe.create(config, coin);
    Driver driver = new MapDriver(subject, script, probe::map);
    driver.train(subject.training());
    int reads = script.accesses.length;
    Worker worker = driver.worker(0, 1, 0);
    double sampling = (double) allocatedBy(worker, reads) / reads;

    coin.stopped = true;
    // A search that goes too far is sampled whatever the coin says. Laps use those up.
    int hits = -1;
    for (int lap = 0; lap < MOST_LAPS && probe.liveHits() != hits; lap++) {
      hits = probe.liveHits();
      worker.run(reads);
    }
    List<KeyStats<Object>> before = probe.map().snapshot();
    long bytes = allocatedBy(worker, reads);
    return Row.of(subject)
        .with("reads", reads)
        .with("bytes_per_read_sampling", sampling)
        .with("bytes_unsampled", bytes)
        .with("index_changed", before.equals(probe.map().snapshot()) ? "no" : "yes");
  }

  static long allocatedBy(Worker worker, int operations) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    worker.run(operations);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
