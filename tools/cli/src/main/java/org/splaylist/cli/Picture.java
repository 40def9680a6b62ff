package org.splaylist.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.splaylist.KeyStats;
import org.splaylist.cli.trace.Trace;

/**
 * A list's shape beside its keys' popularity, small enough for a page however many keys it has.
 *
 * @param towers the own keys of the nodes on the top levels, in the map's order
 * @param groups every key of the map, counted by popularity and height, which is -1 for a key that
 *     has no node of its own
 */
record Picture(List<Tower> towers, List<Group> groups) {
  static final int MAX_TOWERS = 48;

  /** The key is text, because JavaScript would round a long one. */
  record Tower(String key, int height, int accesses) {}

  /** The keys of one height with {@code accesses} or more accesses, but under twice as many. */
  record Group(int accesses, int height, int keys) {}

  static <K extends Comparable<K>> Picture of(Plan<K> plan, List<KeyStats<K>> snapshot) {
    Trace<K> trace = plan.distinct();
    int[] counts = trace.accessCounts();
    Map<K, Integer> accesses = new TreeMap<>(plan.order().<K>comparatorOrNatural());
    for (int i = 0; i < counts.length; i++) {
      accesses.put(trace.keys().get(i), counts[i]);
    }
    Map<Integer, Map<Integer, Integer>> keysByHeight = new TreeMap<>();
    for (KeyStats<K> stats : snapshot) {
      keysByHeight
          .computeIfAbsent(stats.height(), height -> new TreeMap<>())
          .merge(Integer.highestOneBit(accesses.getOrDefault(stats.key(), 0)), 1, Integer::sum);
    }
    List<Group> groups = new ArrayList<>();
    keysByHeight.forEach(
        (height, row) -> row.forEach((least, keys) -> groups.add(new Group(least, height, keys))));
    List<Tower> towers =
        topLevels(snapshot).stream()
            .map(s -> new Tower(s.key().toString(), s.height(), accesses.getOrDefault(s.key(), 0)))
            .toList();
    return new Picture(towers, groups);
  }

  /** Takes whole levels while they fit. If even the highest does not, it takes that one's start. */
  private static <K> List<KeyStats<K>> topLevels(List<KeyStats<K>> snapshot) {
    List<Integer> tallest =
        snapshot.stream()
            .map(KeyStats::height)
            .filter(height -> height >= 0)
            .sorted(Comparator.reverseOrder())
            .limit(MAX_TOWERS + 1)
            .toList();
    int lowest =
        tallest.size() <= MAX_TOWERS ? 0 : Math.min(tallest.get(MAX_TOWERS) + 1, tallest.get(0));
    return snapshot.stream().filter(stats -> stats.height() >= lowest).limit(MAX_TOWERS).toList();
  }
}
