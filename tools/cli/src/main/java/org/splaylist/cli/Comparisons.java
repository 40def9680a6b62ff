package org.splaylist.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Trace;

/**
 * The comparisons that one map made for each lookup, while a trace was replayed in whole passes.
 * They are calls of a comparator, so no rank saves any, and the hot-key table is off.
 *
 * @param firstPass the mean over the first pass; null, like the next, if the trace never reads
 * @param settled the mean over the last tenth of the passes, or the last one
 * @param curve the means over stretches that grow in proportion, for a logarithmic axis
 */
record Comparisons(@Nullable Double firstPass, @Nullable Double settled, List<Point> curve) {
  private static final int FIRST_STRETCH = 2000;
  private static final double GROWTH = 1.15;

  /** The mean over the stretch that ends after this many accesses. */
  record Point(long accesses, double mean) {}

  /** The order of a map whose comparisons are counted, by one thread. */
  static final class Counter<K> implements Comparator<K> {
    private final Comparator<K> order;
    private long calls;

    Counter(Comparator<K> order) {
      this.order = order;
    }

    @Override
    public int compare(K first, K second) {
      calls++;
      return order.compare(first, second);
    }
  }

  private static final class Mean {
    private long comparisons;
    private long lookups;

    void add(long count) {
      comparisons += count;
      lookups++;
    }

    @Nullable Double value() {
      return lookups == 0 ? null : (double) comparisons / lookups;
    }
  }

  /** Replays the trace on a map that is ordered by the counter. */
  static <K extends Comparable<K>> Comparisons count(
      Trace<K> trace,
      int passes,
      NavigableMap<K, Boolean> map,
      Counter<K> counter,
      Progress progress) {
    long total = (long) passes * trace.size();
    int firstSettledPass = passes - Math.max(1, passes / 10);
    Mean first = new Mean();
    Mean settled = new Mean();
    Mean stretch = new Mean();
    List<Point> curve = new ArrayList<>();
    long stretchEnd = Math.min(FIRST_STRETCH, total);
    long done = 0;
    for (int pass = 0; pass < passes; pass++) {
      for (int access = 0; access < trace.size(); access++) {
        Operation operation = trace.operation(access);
        counter.calls = 0;
        // A scan compares keys only to find its start, so the rest of it is spared.
        Contender.apply(map, operation, trace.key(access), 1);
        if (operation.isRead()) {
          stretch.add(counter.calls);
          if (pass == 0) {
            first.add(counter.calls);
          }
          if (pass >= firstSettledPass) {
            settled.add(counter.calls);
          }
        }
        if (++done == stretchEnd) {
          Double mean = stretch.value();
          if (mean != null) {
            curve.add(new Point(done, mean));
          }
          stretch = new Mean();
          long next = Math.max((long) (done * GROWTH), done + FIRST_STRETCH / 2);
          // The last stretch takes in a remainder too short to have a steady mean.
          stretchEnd = next * GROWTH > total ? total : next;
          progress.show("Counting comparisons", done, total);
        }
      }
    }
    return new Comparisons(first.value(), settled.value(), curve);
  }
}
