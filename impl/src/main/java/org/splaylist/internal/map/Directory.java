package org.splaylist.internal.map;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Node;

/**
 * The indexed nodes and their ranks as they once were, in sorted arrays, with a table from a rank's
 * top bits to a place there. It finds a node in two or three loads, where the index needs a dozen
 * in a row, but it does not adapt.
 *
 * <p>It is a hint, and immutable. A search checks what it is told, and goes through the index if
 * that is stale. Only kinds that are not tracked have one, because a dead node of such a kind has
 * no grave, and so keeps nothing alive.
 */
final class Directory<K, V> {
  /** A search follows this many nodes that are newer than the directory, and then gives it up. */
  private static final int MAX_NEWER = 2;

  final byte kind;

  /** The head, and then the nodes. */
  private final Node<?, ?>[] nodes;

  /** The rank of each node but the head. */
  private final long[] ranks;

  /** For each bucket, how many ranks are in earlier ones; and then how many there are in all. */
  private final int[] starts;

  private final int shift;

  private Directory(byte kind, Node<?, ?>[] nodes, long[] ranks) {
    this.kind = kind;
    this.nodes = nodes;
    this.ranks = ranks;
    long span = ranks[ranks.length - 1] - ranks[0]; // Unsigned.
    int bucketBits = Integer.SIZE - Integer.numberOfLeadingZeros(ranks.length);
    this.shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(span) - bucketBits);
    int[] counts = new int[(int) (span >>> shift) + 2];
    for (long rank : ranks) {
      counts[(int) ((rank - ranks[0]) >>> shift) + 1]++;
    }
    for (int bucket = 1; bucket < counts.length; bucket++) {
      counts[bucket] += counts[bucket - 1];
    }
    this.starts = counts;
  }

  static boolean serves(byte kind) {
    return !Stamps.isTracked(kind) && kind != Kinds.TEXT;
  }

  /** Lists up to {@code most} indexed nodes of a kind. Returns null if there are none. */
  static <K, V> @Nullable Directory<K, V> of(SplayList<K, V> list, byte kind, int most) {
    Node<?, ?>[] nodes = new Node<?, ?>[most + 1];
    long[] ranks = new long[most];
    int count = 0;
    nodes[0] = list.head;
    for (Node<K, V> node = list.leafOf(list.head).next();
        node != null && count < most;
        node = list.leafOf(node).next()) {
      if (node.kind() == kind && node.isIndexed()) {
        ranks[count++] = node.rank();
        nodes[count] = node;
      }
    }
    return count == 0
        ? null
        : new Directory<>(kind, Arrays.copyOf(nodes, count + 1), Arrays.copyOf(ranks, count));
  }

  int size() {
    return ranks.length;
  }

  /**
   * Returns the head or a live node with a smaller rank, whose next node has none; or null if the
   * directory is too stale for that.
   */
  @SuppressWarnings("unchecked") // A map's directory has only its own nodes.
  @Nullable Node<K, V> find(SplayList<K, V> list, Hints<K, V> hints, long rank) {
    Node<K, V> node = (Node<K, V>) nodes[ranksBelow(rank)];
    for (int newer = 0; newer <= MAX_NEWER && (node == list.head || node.key() != null); newer++) {
      Node<K, V> next = list.leafOf(node).next();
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

  private int ranksBelow(long rank) {
    long[] sorted = ranks;
    if (rank <= sorted[0]) {
      return 0;
    } else if (rank > sorted[sorted.length - 1]) {
      return sorted.length;
    }
    int bucket = (int) ((rank - sorted[0]) >>> shift);
    // The answer is from low to low + left, and less than the array's length.
    int low = starts[bucket];
    for (int left = starts[bucket + 1] - low; left > 1; left -= left >>> 1) {
      int middle = low + (left >>> 1);
      low = sorted[middle] < rank ? middle : low;
    }
    return low + (sorted[low] < rank ? 1 : 0);
  }
}
