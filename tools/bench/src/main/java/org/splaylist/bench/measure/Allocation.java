package org.splaylist.bench.measure;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.splaylist.bench.drive.Maps;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Isolation;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.load.Worker;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;

/** Counts the bytes that a map allocates. Keys and values are made beforehand. */
public final class Allocation {
  /** Only the last is counted: compiled code allocates less. */
  private static final int LAPS = 5;

  private static final Object OTHER_VALUE = "other";

  private Allocation() {}

  /** Trains a map, and counts over one more lap of its script. */
  public static Row ofReads(Subject subject, Script script) {
    Driver driver = Isolation.driver(subject, script);
    driver.train(subject.training());
    int reads = script.accesses.length;
    Worker worker = driver.worker(0, 1, 0);
    return Row.of(subject).with("bytes_read", (double) bytesOf(() -> worker.run(reads)) / reads);
  }

  /** Updates every key, removes every key, and inserts every key, each in shuffled order. */
  public static Row ofWrites(Subject subject, Script script) {
    Map<Object, Object> map = Isolation.driver(subject, script).map();
    List<Object> keys = script.stored;
    Row row = Row.of(subject);
    for (int lap = 0; lap < LAPS; lap++) {
      row.with("bytes_update", bytesForEach(keys, key -> map.put(key, OTHER_VALUE)))
          .with("bytes_removal", bytesForEach(keys, map::remove))
          .with("bytes_insert", bytesForEach(keys, key -> map.put(key, Maps.VALUE)));
    }
    return row;
  }

  private static double bytesForEach(List<Object> keys, Consumer<Object> write) {
    return (double) bytesOf(() -> keys.forEach(write)) / keys.size();
  }

  private static long bytesOf(Runnable work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
