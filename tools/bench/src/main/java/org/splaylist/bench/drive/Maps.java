package org.splaylist.bench.drive;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.Orders;
import org.splaylist.SplayListBuilder;
import org.splaylist.bench.cbtree.CbTree;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Subject;

/** Makes each peer, through its public interface. */
public final class Maps {
  /** The value with which every entry starts. */
  public static final Object VALUE = 1_000L;

  private Maps() {}

  public static Map<Object, Object> empty(Subject subject, @Nullable Comparator<Object> order) {
    return switch (subject.peer()) {
      case SPLAY, SPLAY_NO_TABLE, SPLAY_NEVER_SAMPLED, BASELINE -> splayList(subject, order);
      case JDK -> new ConcurrentSkipListMap<>(order);
      case SNAPTREE -> new SnapTreeMap<>(order);
      case TREE_MAP -> new TreeMap<>(order);
      case HASH_MAP -> new ConcurrentHashMap<>();
      case CBTREE_FAIR, CBTREE_UNFAIR ->
          new CbTree<>(order == null ? Maps::compareNaturally : order, subject.oneIn());
    };
  }

  private static Map<Object, Object> splayList(
      Subject subject, @Nullable Comparator<Object> given) {
    Keys keys = subject.load().keys();
    Comparator<Object> order = keys == Keys.RANKED_BYTES ? builtInOrder(subject, given) : given;
    ToLongFunction<Object> prefix = keys.prefix();
    boolean hasTable = subject.peer() == Peer.SPLAY || subject.peer() == Peer.BASELINE;
    if (hasTable && subject.oneIn() == Subject.DEFAULT_ONE_IN && prefix == null) {
      return new ConcurrentSplayListMap<>(order);
    }
    SplayListBuilder<Object> builder =
        ConcurrentSplayListMap.builder()
            .comparator(order)
            .rebalancingProbability(
                subject.peer().learns() ? 1.0 / subject.oneIn() : Double.MIN_VALUE)
            .hotKeyTable(hasTable);
    if (prefix != null) {
      builder.keyPrefix(prefix);
    }
    if (keys == Keys.OWN_WITH_HINTS) {
      builder.keyHash(Object::hashCode);
    }
    return builder.build();
  }

  /** It must come from this copy of the library. A baseline may lack it, and so keeps the other. */
  @SuppressWarnings("unchecked") // The keys are byte arrays.
  private static @Nullable Comparator<Object> builtInOrder(
      Subject subject, @Nullable Comparator<Object> other) {
    return subject.peer() == Peer.BASELINE
        ? other
        : (Comparator<Object>) (Comparator<?>) Orders.unsignedBytes();
  }

  @SuppressWarnings("unchecked") // Every kind of key here is comparable.
  private static int compareNaturally(Object first, Object second) {
    return ((Comparable<Object>) first).compareTo(second);
  }
}
