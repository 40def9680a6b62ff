package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.openjdk.jol.info.GraphLayout;

/** What several tests need. */
final class Fixtures {
  /** The long runs go in full at night, on the first shard. */
  static final boolean FULL_SIZE =
      "nightly".equals(System.getProperty("splaylist.tier"))
          && Integer.getInteger("splaylist.shard", 0) == 0;

  private Fixtures() {}

  static int scaled(int small, int full) {
    return FULL_SIZE ? full : small;
  }

  static List<Integer> shuffled(int count) {
    List<Integer> keys = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(keys, new Random(count));
    return keys;
  }

  /** Returns a map in which every insert joins the index and every access runs a pass. */
  static <K, V> ConcurrentSplayListMap<K, V> eager(Comparator<? super K> comparator) {
    return ConcurrentSplayListMap.<K>builder()
        .comparator(comparator)
        .rebalancingProbability(1)
        .build();
  }

  /** Returns a map in which every lookup is a search. */
  static <K, V> ConcurrentSplayListMap<K, V> withoutTable(Comparator<? super K> comparator) {
    return ConcurrentSplayListMap.<K>builder().comparator(comparator).hotKeyTable(false).build();
  }

  static <M extends Map<Integer, Integer>> M fill(M map, int count) {
    shuffled(count).forEach(key -> map.put(key, key));
    return map;
  }

  static long bytes(Object root) {
    return GraphLayout.parseInstance(root).totalSize();
  }

  /** Returns the bytes that this thread allocates during some work. */
  static long allocated(Runnable work) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadAllocatedBytes();
    work.run();
    return threads.getCurrentThreadAllocatedBytes() - start;
  }

  static void assertAtMost(double limit, Number actual, String what) {
    assertTrue(actual.doubleValue() <= limit, () -> what + ": " + actual + ", above " + limit);
  }

  /** Counts its calls, on one thread. */
  static final class Counting implements Comparator<Integer> {
    long calls;

    @Override
    public int compare(Integer first, Integer second) {
      calls++;
      return first.compareTo(second);
    }

    /** Returns the mean comparisons of this many lookups, those of their passes included. */
    double perGet(Map<Integer, ?> map, int reads, IntSupplier keys) {
      calls = 0;
      for (int i = 0; i < reads; i++) {
        assertNotNull(map.get(keys.getAsInt()));
      }
      return (double) calls / reads;
    }
  }
}
