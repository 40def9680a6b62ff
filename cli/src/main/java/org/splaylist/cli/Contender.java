package org.splaylist.cli;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Trace;
import org.splaylist.specs.workload.Workload;

/** The two maps that are compared, at their default settings, and how a trace drives either. */
enum Contender {
  SPLAY_LIST,
  JDK;

  private static final long LOAD_SEED = 1;

  /** Makes the map, with the keys that the trace only reads. */
  <K extends Comparable<K>> NavigableMap<K, Boolean> load(Trace<K> trace) {
    return load(
        trace,
        this == JDK
            ? new ConcurrentSkipListMap<K, Boolean>()
            : new ConcurrentSplayListMap<K, Boolean>());
  }

  /** Gives an empty map the keys that the trace only reads. */
  static <K extends Comparable<K>, M extends NavigableMap<K, Boolean>> M load(
      Trace<K> trace, M map) {
    for (K key : loadOrder(trace)) {
      map.put(key, true);
    }
    return map;
  }

  /** Shuffles, because the order of first access would lay the hot entries side by side. */
  static <K extends Comparable<K>> List<K> loadOrder(Trace<K> trace) {
    List<K> keys = trace.keysOnlyRead();
    return Arrays.stream(Workload.shuffled(keys.size(), LOAD_SEED)).mapToObj(keys::get).toList();
  }

  static <K> @Nullable Object apply(NavigableMap<K, Boolean> map, Operation operation, K key) {
    return switch (operation) {
      case GET -> map.get(key);
      case PUT -> map.put(key, true);
      case REMOVE -> map.remove(key);
      case FLOOR -> map.floorKey(key);
      case CEILING -> map.ceilingKey(key);
    };
  }
}
