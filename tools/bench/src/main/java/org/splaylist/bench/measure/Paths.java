package org.splaylist.bench.measure;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.KeyStats;
import org.splaylist.bench.cbtree.CbTree;
import org.splaylist.bench.drive.MapDriver;
import org.splaylist.bench.drive.Maps;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;

/** What a trained map's shape is like. These are counts, which a busy machine does not change. */
public final class Paths {
  private static final class CountingOrder implements Comparator<Object> {
    long calls;

    @Override
    public int compare(Object first, Object second) {
      calls++;
      return Long.compare((Long) first, (Long) second);
    }
  }

  private record Spot(int leastReads, int height) {}

  private Paths() {}

  /** Measures path length: the comparator's calls in one search, those within a leaf included. */
  public static Row length(Subject subject, Script script, int lookups) {
    CountingOrder order = new CountingOrder();
    Driver driver = new MapDriver(subject, script, () -> Maps.empty(subject, order));
    driver.train(subject.training());
    // A CBTree compares again when it rotates. The splay-list's forward pass compares nothing.
    Map<Object, Object> map =
        driver.map() instanceof CbTree<Object, Object> tree ? tree.withoutCounting() : driver.map();
    order.calls = 0;
    for (int i = 0; i < lookups; i++) {
      Object key = script.accesses[(int) ((subject.training() + i) % script.accesses.length)];
      Objects.requireNonNull(map.get(key), "the map has lost a key");
    }
    return Row.of(subject).with("path_length", (double) order.calls / lookups);
  }

  /** Counts a splay-list's keys by height, and by reads in a lap rounded down to a power of two. */
  public static List<Row> heights(Subject subject, Script script) {
    Driver driver = new MapDriver(subject, script);
    driver.train(subject.training());
    Map<Object, Integer> reads = new HashMap<>();
    for (Object key : script.accesses) {
      reads.merge(key, 1, Integer::sum);
    }
    Map<Spot, Integer> keys =
        new TreeMap<>(Comparator.comparingInt(Spot::leastReads).thenComparingInt(Spot::height));
    for (KeyStats<Object> stats :
        ((ConcurrentSplayListMap<Object, Object>) driver.map()).keyStats()) {
      int leastReads = Integer.highestOneBit(reads.getOrDefault(stats.key(), 0));
      keys.merge(new Spot(leastReads, stats.height()), 1, Integer::sum);
    }
    return keys.entrySet().stream()
        .map(
            spot ->
                Row.of(subject)
                    .with("lap", script.accesses.length)
                    .with("least_reads", spot.getKey().leastReads())
                    .with("height", spot.getKey().height())
                    .with("count", spot.getValue()))
        .toList();
  }
}
