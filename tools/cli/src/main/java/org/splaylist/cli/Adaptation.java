package org.splaylist.cli;

import java.util.concurrent.ConcurrentSkipListMap;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.cli.trace.Trace;

/**
 * How the splay-list adapts to a trace, in counts that do not depend on the machine.
 *
 * @param passes how often the trace was replayed
 * @param picture the list at the end
 */
record Adaptation(int passes, Comparisons splayList, Comparisons jdk, Picture picture) {
  /** The list learns from one read in a hundred, so a short trace is repeated up to this. */
  static final int LEAST_ACCESSES = 5_000_000;

  static <K extends Comparable<K>> Adaptation of(Plan<K> plan, Progress progress) {
    Trace<K> trace = plan.trace();
    int passes = (LEAST_ACCESSES - 1) / trace.size() + 1;
    Comparisons.Counter<K> counter =
        new Comparisons.Counter<>(plan.order().<K>comparatorOrNatural());
    ConcurrentSkipListMap<K, Boolean> skipList = new ConcurrentSkipListMap<>(counter);
    Comparisons jdk = Comparisons.count(trace, passes, plan.load(skipList), counter, progress);
    // The table would answer the hot keys, and so hide what the list has learnt of them.
    ConcurrentSplayListMap<K, Boolean> map =
        ConcurrentSplayListMap.<K>builder().comparator(counter).hotKeyTable(false).build();
    Comparisons splayList = Comparisons.count(trace, passes, plan.load(map), counter, progress);
    Picture picture = Picture.of(plan, map.keyStats());
    return new Adaptation(passes, splayList, jdk, picture);
  }
}
