package org.splaylist.cli;

import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.cli.trace.Operation;

/** The two maps that are compared, at their default settings, and how a trace drives either. */
enum Contender {
  SPLAY_LIST,
  JDK;

  /** Makes the map, with the keys that are loaded first. */
  <K extends Comparable<K>> NavigableMap<K, Boolean> load(Plan<K> plan) {
    Comparator<K> order = plan.order().comparator();
    return plan.load(
        this == JDK
            ? new ConcurrentSkipListMap<K, Boolean>(order)
            : new ConcurrentSplayListMap<K, Boolean>(order));
  }

  static <K> @Nullable Object apply(
      NavigableMap<K, Boolean> map, Operation operation, K key, int scanCount) {
    return switch (operation) {
      case GET -> map.get(key);
      case PUT -> map.put(key, true);
      case REMOVE -> map.remove(key);
      case FLOOR -> map.floorKey(key);
      case CEILING -> map.ceilingKey(key);
      case LOWER -> map.lowerKey(key);
      case HIGHER -> map.higherKey(key);
      case SCAN -> scan(map, key, scanCount);
      case POLL_FIRST -> map.pollFirstEntry();
      case POLL_LAST -> map.pollLastEntry();
    };
  }

  /** Reads each entry's key and value, and returns the last key. */
  private static <K> @Nullable K scan(NavigableMap<K, Boolean> map, K from, int count) {
    K last = null;
    Iterator<Map.Entry<K, Boolean>> entries = map.tailMap(from, true).entrySet().iterator();
    for (int left = count; left > 0 && entries.hasNext(); left--) {
      Map.Entry<K, Boolean> entry = entries.next();
      last = entry.getValue() ? entry.getKey() : last;
    }
    return last;
  }
}
