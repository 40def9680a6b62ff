package org.splaylist.internal.map;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Node;

/**
 * The indexed nodes as they once were, in a sorted array, with a table from a rank's top bits to a
 * place there. It finds a node in two or three loads, where the index needs a dozen in a row, but
 * it does not adapt.
 *
 * <p>It is a hint, and immutable. A search checks what it is told, and goes through the index if
 * that is stale. Only kinds that are not tracked have one, because a dead node of such a kind has
 * no grave, and so keeps nothing alive. It reads leaves that may not be dated, which is safe
 * because it offers only nodes that have joined the index.
 */
final class Directory<K, V> {
  /** A search follows this many nodes that are newer than the directory, and then gives it up. */
  private static final int MAX_NEWER = 2;

  final byte kind;

  /** The head, and then the nodes. */
  private final Node<?, ?>[] nodes;

  /** The ranks of the first and the last of those nodes. */
  private final long least;

  private final long greatest;

  /** For each bucket of ranks, how many nodes are in earlier ones; and then how many in all. */
  private final int[] starts;

  private final int shift;

  private Directory(byte kind, Node<?, ?>[] nodes) {
    int count = nodes.length - 1;
    this.kind = kind;
    this.nodes = nodes;
    this.least = nodes[1].rank();
    this.greatest = nodes[count].rank();
    long span = greatest - least; // Unsigned.
    int bucketBits = Math.max(1, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(count));
    this.shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(span) - bucketBits);
    int[] counts = new int[bucket(greatest) + 2];
    for (int index = 1; index <= count; index++) {
      counts[bucket(nodes[index].rank()) + 1]++;
    }
    for (int bucket = 1; bucket < counts.length; bucket++) {
      counts[bucket] += counts[bucket - 1];
    }
    this.starts = counts;
  }

  private int bucket(long rank) {
    return (int) ((rank - least) >>> shift);
  }

  static boolean serves(byte kind) {
    return !Stamps.isTracked(kind) && kind != Kinds.TEXT;
  }

  /** Lists up to {@code most} indexed nodes of a kind. Returns null if there are none. */
  static <K, V> @Nullable Directory<K, V> of(SplayList<K, V> list, byte kind, int most) {
    Node<?, ?>[] nodes = new Node<?, ?>[most + 1];
    int count = 0;
    nodes[0] = list.head;
    for (Node<K, V> node = list.head.leaf().next();
        node != null && count < most;
        node = node.leaf().next()) {
      if (node.kind() == kind && node.isIndexed()) {
        nodes[++count] = node;
      }
    }
    return count == 0 ? null : new Directory<>(kind, Arrays.copyOf(nodes, count + 1));
  }

  int size() {
    return nodes.length - 1;
  }

  /**
   * Returns the head or a live node with a smaller rank, whose next node has none; or null if the
   * directory is too stale for that.
   */
  @SuppressWarnings("unchecked") // A map's directory has only its own nodes.
  @Nullable Node<K, V> find(SplayList<K, V> list, Hints<K, V> hints, long rank) {
    Node<K, V> node = (Node<K, V>) nodes[lastBelow(rank)];
    for (int newer = 0; newer <= MAX_NEWER && (node == list.head || node.key() != null); newer++) {
      Node<K, V> next = node.leaf().next();
      if (next == null || (next.kind() == kind && isPast(next.rank(), rank))) {
        return node;
      } else if (next.kind() != kind || next.rank() == rank || !next.isIndexed()) {
        return null; // A new directory would do no better.
      }
      hints.onMisled(kind);
      node = next;
    }
    hints.onMisled(kind);
    return null;
  }

  /** Ranks that tie may be those of any number of nodes, which the index must tell apart. */
  private boolean isPast(long nodeRank, long rank) {
    return nodeRank > rank || (nodeRank == rank && Kinds.isExact(kind, rank));
  }

  /** Returns where the last node with a smaller rank is, or 0 for the head. */
  private int lastBelow(long rank) {
    if (rank <= least || rank > greatest) {
      return rank <= least ? 0 : size();
    }
    int bucket = bucket(rank);
    int low = starts[bucket];
    for (int left = starts[bucket + 1] - low + 1; left > 1; left -= left >>> 1) {
      int middle = low + (left >>> 1);
      low = nodes[middle].rank() < rank ? middle : low;
    }
    return low;
  }
}
