package org.splaylist.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import org.splaylist.cli.trace.KeyType;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Trace;
import org.splaylist.support.Workload;

/**
 * What every map of a replay goes through: the keys that are loaded first, and then the trace.
 *
 * @param distinct the trace with one spelling for keys that the order holds equal, to count keys by
 * @param loaded shuffled, because the order of first access would lay the hot entries side by side
 * @param notes the trace's, and what was loaded if a user may expect otherwise
 */
record Plan<K extends Comparable<K>>(
    Trace<K> trace, Order order, Trace<K> distinct, List<K> loaded, List<String> notes) {
  private static final long LOAD_SEED = 1;

  /**
   * Loads the keys that are never put or removed. But if the trace puts keys itself, one that only
   * navigation asks for is meant to fall between them, and is left out.
   */
  static <K extends Comparable<K>> Plan<K> of(Trace<K> trace, Order order) {
    Trace<K> distinct = trace;
    if (order == Order.CASE_INSENSITIVE) {
      if (!trace.keyType().equals(KeyType.STRING)) {
        throw Failure.badInput("--order " + order + " is for strings, and these keys are integers");
      }
      distinct = trace.withEqualKeysMerged(order.comparatorOrNatural());
    }
    BitSet unwritten = new BitSet();
    BitSet probed = new BitSet();
    BitSet got = new BitSet();
    unwritten.set(0, distinct.keys().size());
    boolean fills = false;
    for (int access = 0; access < distinct.size(); access++) {
      Operation operation = distinct.operation(access);
      fills |= operation == Operation.PUT;
      if (operation.isRead()) {
        (operation.navigates() ? probed : got).set(distinct.keyIndex(access));
      } else if (operation.hasKey()) {
        unwritten.clear(distinct.keyIndex(access));
      }
    }
    probed.and(unwritten);
    probed.andNot(got);
    if (fills) {
      unwritten.andNot(probed);
    }
    List<K> keys = unwritten.stream().mapToObj(distinct.keys()::get).toList();
    List<K> loaded =
        Arrays.stream(Workload.shuffled(keys.size(), LOAD_SEED)).mapToObj(keys::get).toList();
    List<String> notes = new ArrayList<>(trace.notes());
    if (!probed.isEmpty() || (fills && !loaded.isEmpty())) {
      notes.add(describeLoading(loaded.size(), probed.cardinality(), fills));
    }
    return new Plan<>(trace, order, distinct, loaded, List.copyOf(notes));
  }

  private static String describeLoading(int loaded, int probed, boolean fills) {
    String start = "loaded first: " + keys(loaded) + " that the trace reads and never writes";
    if (probed == 0) {
      return start;
    }
    return start
        + (fills ? "; not loaded: " : "; among them ")
        + keys(probed)
        + " that only navigation asks for, since the trace "
        + (fills ? "fills the map itself" : "has no put");
  }

  private static String keys(int number) {
    return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? "key" : "keys");
  }

  /** Gives an empty map the keys that are loaded first. */
  <M extends NavigableMap<K, Boolean>> M load(M map) {
    loaded.forEach(key -> map.put(key, true));
    return map;
  }
}
