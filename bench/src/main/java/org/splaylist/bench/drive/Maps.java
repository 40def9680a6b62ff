package org.splaylist.bench.drive;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.Probe;
import org.splaylist.bench.cbtree.CbTree;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Subject;

/** Makes each peer, through its public interface. */
public final class Maps {
  /** The value of every entry. */
  public static final Object VALUE = "value";

  private Maps() {}

  public static Map<Object, Object> empty(Subject subject, @Nullable Comparator<Object> order) {
    return switch (subject.peer()) {
      case SPLAY, SPLAY_NO_TABLE -> splayList(subject, order);
      case JDK -> new ConcurrentSkipListMap<>(order);
      case SNAPTREE -> new SnapTreeMap<>(order);
      case TREE_MAP -> new TreeMap<>(order);
      case HASH_MAP -> new ConcurrentHashMap<>();
      case CBTREE_FAIR, CBTREE_UNFAIR ->
          new CbTree<>(order == null ? Maps::compareNaturally : order, subject.oneIn());
    };
  }

  /** Looks inside a splay-list that is not isolated. */
  public static Probe<Object, Object> probe(Map<Object, Object> splayList) {
    return Probe.of((ConcurrentSplayListMap<Object, Object>) splayList);
  }

  private static Map<Object, Object> splayList(
      Subject subject, @Nullable Comparator<Object> order) {
    if (subject.peer() == Peer.SPLAY && subject.oneIn() == Subject.DEFAULT_ONE_IN) {
      return new ConcurrentSplayListMap<>(order);
    }
    return ConcurrentSplayListMap.builder()
        .comparator(order)
        .rebalancingProbability(1.0 / subject.oneIn())
        .hotKeyTable(subject.peer() == Peer.SPLAY)
        .build();
  }

  @SuppressWarnings("unchecked") // Every kind of key here is comparable.
  private static int compareNaturally(Object first, Object second) {
    return ((Comparable<Object>) first).compareTo(second);
  }
}
