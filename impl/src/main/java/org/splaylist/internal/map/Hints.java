package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.list.SpareNodes;

/**
 * All that a map keeps only to find a leaf sooner: the index, the hot-key table, the directory and
 * the last node. No answer depends on any of it. A map of one leaf has no hints, and learns
 * nothing.
 *
 * <p>Searches and writes report here what they have done. This class decides which searches count
 * as hits, and passes each report on to the {@link Rebalancer}, which keeps the index, and to
 * {@link HotKeys}, which keeps the table.
 */
final class Hints<K, V> {
  /**
   * An allocation that fails has cost a collection of the whole heap, so samples seldom retry it.
   */
  static final int SAMPLES_AFTER_FAILURE = 1 << 12;

  /** A directory keeps its dead nodes alive, so it is dropped once one in this many may be. */
  private static final int NODES_PER_DEAD = 16;

  final Index index;

  /** The string beside which the index ranks strings: a copy of the start of an early key. */
  final String reference;

  final Coin coin;
  final Rebalancer<K, V> rebalancer;

  /** The list's last node, at which a write looks first in case it appends. It may be stale. */
  volatile Node<K, V> last;

  /** Null until an exact search is sampled. Only {@link HotKeys} writes it. */
  volatile @Nullable HotKeyTable<K, V> table;

  /** Null until searches have paid for one, and whenever the table is turned off. */
  private volatile @Nullable Directory<K, V> directory;

  /** How often searches have lacked a directory, or been misled by it. Threads race on it. */
  private int misled;

  /** At most so many of the directory's nodes are dead. Threads race on it. */
  private int mergesSinceDirectory;

  /** An empty list that the map can change to, if there is no memory for clearing this one. */
  final SplayList<K, V> emptyTwin;

  /** How many samples must pass before the table may try again to grow. Threads race on it. */
  int samplesBeforeTable;

  /** How many samples and forced passes to drop, after one found no memory. Threads race on it. */
  private int samplesToDrop;

  private final SplayList<K, V> list;
  private final Limits limits;
  private final SpareNodes<K, V> spares = new SpareNodes<>();

  Hints(SplayList<K, V> list, Node<K, V> first) {
    this.reference = first.key() instanceof String text ? KeyOrder.referenceFrom(text) : "";
    this.list = list;
    this.last = list.head;
    this.limits = list.limits();
    this.coin = list.newCoin();
    this.index = new Index(limits.maxHits());
    this.emptyTwin = list.emptyTwin();
    this.rebalancer = new Rebalancer<>(list, index, reference);
  }

  /** Returns the node in whose range a rank is, or its predecessor; or null to use the index. */
  @Nullable Node<K, V> lead(byte kind, long rank) {
    Directory<K, V> present = directory;
    if (present != null && present.kind == kind) {
      return present.find(list, this, rank);
    } else if (present == null && Directory.serves(kind) && list.usesTable()) {
      // A queue or a window searches only its first leaf, and would never repay a directory.
      Node<K, V> second = list.head.leaf().next();
      if (second != null && second.kind() == kind && second.rank() > rank) {
        return list.head;
      }
      onMisled(kind);
    }
    return null;
  }

  // Reports of searches.

  /** A new directory costs a step for each node, so it waits until searches have paid for it. */
  void onMisled(byte kind) {
    int nodes = index.nodes();
    if (nodes > limits.searchSlack() && ++misled > nodes / 2 && hasMemory()) {
      misled = 0;
      mergesSinceDirectory = 0;
      try {
        directory = Directory.of(list, kind, nodes + nodes / 8);
      } catch (OutOfMemoryError noRoom) {
        samplesToDrop = SAMPLES_AFTER_FAILURE;
      }
    }
  }

  /**
   * A search has ended at an entry or a gap, which {@code place} gives as in {@link Place}.
   *
   * @param steps how many nodes it met in the index
   * @param done whether the operation has no more use for the leaf, which may then be replaced
   */
  void onSearch(
      Node<K, V> node,
      Leaf<K, V> leaf,
      int place,
      Relation relation,
      Access access,
      int steps,
      boolean done) {
    boolean exact = relation == Relation.EQUAL;
    if ((place >= 0 || !exact)
        && (access == Access.SAMPLED || (access == Access.COUNTED && coin.samplesHit()))) {
      trySample(node, leaf, place, relation, done);
      return;
    }
    HotKeyTable<K, V> hot = table;
    if (hot != null && done && exact && place >= 0) {
      hot.offerIfRoom(node, leaf, place);
    }
    passIfTooFar(node, steps);
  }

  /** A search that was long forces a pass, sampled or not, which demotes the nodes on its way. */
  void passIfTooFar(Node<K, V> node, int steps) {
    // The first test spares most searches a load of the height, which is costly because passes
    // write it.
    if (steps > limits.searchSlack()
        && steps > limits.searchSlack() + 2 * index.height()
        && hasMemory()) {
      try {
        rebalancer.pass(node);
      } catch (OutOfMemoryError noRoom) {
        samplesToDrop = SAMPLES_AFTER_FAILURE;
      }
    }
  }

  /** A read must not fail for want of a hint. */
  private void trySample(
      Node<K, V> node, Leaf<K, V> leaf, int place, Relation relation, boolean done) {
    if (hasMemory()) {
      try {
        onSample(node, leaf, place, relation);
        if (done) {
          Writes.flatten(list, node, leaf);
        }
      } catch (OutOfMemoryError noRoom) {
        samplesToDrop = SAMPLES_AFTER_FAILURE;
      }
    }
  }

  private boolean hasMemory() {
    int left = samplesToDrop;
    if (left > 0) {
      samplesToDrop = left - 1;
    }
    return left <= 0;
  }

  /**
   * Credits a hit to the entry that was found. A search that ended in a gap needed the entries on
   * both sides of it, so the coin picks one of those.
   */
  private void onSample(Node<K, V> node, Leaf<K, V> leaf, int place, Relation relation) {
    if (place >= 0) {
      if (relation == Relation.EQUAL) {
        HotKeys.offer(list, this, node, leaf, place);
      }
      rebalancer.hit(node, leaf, place);
      return;
    }
    int gap = ~place;
    Node<K, V> next = leaf.next();
    boolean greater = (gap < leaf.size() || next != null) && (gap == 0 || coin.picksGreater());
    if (greater && gap == leaf.size() && next != null) {
      rebalancer.hit(next, list.leafOf(next), 0);
    } else if (greater || gap > 0) {
      rebalancer.hit(node, leaf, greater ? gap : gap - 1);
    }
  }

  // Reports of changes to the list.

  Node<K, V> blankNode() {
    try {
      return spares.take(index.nodes());
    } catch (OutOfMemoryError noRoomForABatch) {
      return new Node<>();
    }
  }

  /** The entries of {@code whole} from {@code cut} on have gone to the {@code fresh} node. */
  void onSplit(Node<K, V> node, Node<K, V> fresh, Leaf<K, V> whole, int cut) {
    HotKeys.onSplit(this, fresh, whole, cut);
    onNewNode(node, fresh);
  }

  /** A split has made {@code node}, or a search has met it in the list and not in the index. */
  void onNewNode(Node<K, V> before, Node<K, V> node) {
    if (node.leaf().next() == null) {
      last = node;
    }
    rebalancer.join(before, node);
  }

  /** The {@code moved} entries of a dead node follow the {@code kept} ones of its absorber. */
  void onMerge(Node<K, V> absorber, int kept, Node<K, V> dead, Leaf<K, V> moved) {
    HotKeys.onMerge(list, this, absorber, kept, moved);
    spares.trim(index.nodes());
    Directory<K, V> present = directory;
    if (present != null && ++mergesSinceDirectory > present.size() / NODES_PER_DEAD) {
      directory = null;
      misled = present.size(); // These merges have paid for the next one.
    }
    if (moved.next() == null) {
      last = absorber;
    }
    rebalancer.onMerge(absorber, dead);
  }

  /** A write has removed {@code count} entries of the node's old {@code leaf}, from a place on. */
  void onRemoval(Node<K, V> node, Leaf<K, V> leaf, int place, int count) {
    HotKeys.onRemoval(this, leaf, place, count);
    onShrinking(node, leaf.size() - count);
  }

  /** A removal has left the node so many entries. */
  void onShrinking(Node<K, V> node, int entries) {
    // Both budgets need the map's size, which is costly to add up while threads contend. So they
    // are tested only when the removal leaves a small leaf.
    if (entries < (node == list.head && index.nodes() > 1 ? 1 : limits.entriesPerNode())) {
      HotKeys.keepToBudget(list, this);
      try {
        rebalancer.keepToBudget();
      } catch (OutOfMemoryError noRoom) {
        // The removal has happened, and must not seem to have failed.
      }
    }
  }
}
