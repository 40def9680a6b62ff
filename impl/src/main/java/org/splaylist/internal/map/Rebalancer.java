package org.splaylist.internal.map;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Ageing;
import org.splaylist.internal.index.ForwardPass;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.index.Withdrawal;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.list.SpareNodes;

/**
 * Decides which accesses count, and keeps the hints up to date: the index, the hot-key table, and
 * which keys have nodes. A map of one leaf has none of this, and learns nothing.
 */
final class Rebalancer<K, V> {
  final Index index;

  /** The string beside which the index ranks strings: a copy of one of its first keys. */
  final String reference;

  final Coin coin;

  /** The last node, unless a race or a failed join has left it behind. */
  volatile Node<K, V> last;

  private final SplayList<K, V> list;
  private final Limits limits;
  private final ClockHand<K, V> hand;
  private final SpareNodes<K, V> spares = new SpareNodes<>();

  /** Null until an exact search is sampled. A table of another size starts empty. */
  volatile @Nullable HotKeyTable<K, V> table;

  /** Merged nodes whose withdrawal met a lock, in case no search ever passes them again. */
  private final Queue<Node<K, V>> overdue = new ConcurrentLinkedQueue<>();

  /** A hint, on which threads race freely. */
  private int votesToIgnore;

  Rebalancer(SplayList<K, V> list, Node<K, V> first) {
    this.reference = first.key() instanceof String text ? KeyOrder.referenceFrom(text) : "";
    this.list = list;
    this.last = list.head;
    this.limits = list.limits();
    this.coin = list.newCoin();
    this.index = new Index(limits.maxHits());
    this.hand = new ClockHand<>(list);
  }

  // Accesses.

  /**
   * A search has ended at an entry or a gap, as {@link Place} spells them.
   *
   * @param steps how many nodes it met in the index
   * @param done whether the operation has no more use for the leaf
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
    if (access != Access.QUIET
        && (place >= 0 || !exact)
        && (access == Access.SAMPLED || coin.samplesHit())) {
      onSample(node, leaf, place, relation);
      if (done) {
        Writes.flatten(list, node, leaf);
      }
      return;
    }
    HotKeyTable<K, V> hot = table;
    if (hot != null && done && exact && place >= 0) {
      hot.offerIfRoom(node, leaf, place);
    }
    passIfTooFar(node, steps);
  }

  void passIfTooFar(Node<K, V> node, int steps) {
    // Most searches stop at the first test, and never load the count that passes write.
    if (steps > limits.searchSlack() && steps > limits.searchSlack() + 2 * index.height()) {
      pass(node);
    }
  }

  /** A search for a gap ends once it has met both sides, so each gets half of the hits. */
  private void onSample(Node<K, V> node, Leaf<K, V> leaf, int place, Relation relation) {
    if (place >= 0) {
      if (relation == Relation.EQUAL) {
        offer(node, leaf, place);
      }
      hit(node, leaf, place);
      return;
    }
    int gap = ~place;
    Node<K, V> next = leaf.next();
    boolean greater = (gap < leaf.size() || next != null) && (gap == 0 || coin.picksGreater());
    if (greater && gap == leaf.size() && next != null) {
      hit(next, next.leaf(), 0);
    } else if (greater || gap > 0) {
      hit(node, leaf, greater ? gap : gap - 1);
    }
  }

  /** The hit is the node's, unless it wins its key the vote, and so a node of its own. */
  private void hit(Node<K, V> node, Leaf<K, V> leaf, int place) {
    int truce = votesToIgnore;
    if (truce > 0) {
      votesToIgnore = truce - 1;
    }
    boolean promoted =
        (place > 0 || node == list.head)
            && truce <= 0
            && node.vote(place, limits.votes())
            && !isOverBudget()
            && Writes.trySplit(list, node, leaf, leaf, place, 0);
    if (!promoted) {
      pass(node);
    }
    keepToBudget();
  }

  /** Holds off hot splits for so many hits, so that a removal can get through. */
  void ignoreVotes(int hits) {
    votesToIgnore = hits;
  }

  private void pass(Node<K, V> node) {
    if (node.isIndexed()) {
      ForwardPass.hit(index, node);
      afterPass();
    }
  }

  /** Indexes a node, unless a lock is taken or its predecessor has yet to join. */
  void join(Node<K, V> before, Node<K, V> node) {
    if (before == list.head || before.isIndexed()) {
      // Joining only beside a neighbour keeps the index in the list's order, whatever the keys do.
      ForwardPass.join(
          index, before == list.head ? index : before, node, () -> admits(before, node));
      if (node.leaf().next() == null) {
        last = node;
      }
      afterPass();
    } else {
      retireIfEmpty();
    }
  }

  /** Runs under the locks of both, while the node is not indexed. */
  private boolean admits(Node<K, V> before, Node<K, V> node) {
    node.rankBeside(list.order, reference);
    Leaf<K, V> leaf = before.leaf();
    return !leaf.isFrozen() && leaf.next() == node && !node.leaf().isFrozen();
  }

  /** While the index holds too many hits, each pass pays for halving those of one node. */
  private void afterPass() {
    int hits = index.liveHits();
    boolean crowded = list.ageing && hits > (long) limits.hitsPerNode() * index.nodes();
    if (crowded || hits > limits.maxHits() / 2) {
      Ageing.halve(hand.advance());
    }
    withdrawOverdue();
    retireIfEmpty(); // A withdrawal's own attempt may have met this pass at the head.
  }

  // Changes of the list.

  Node<K, V> blankNode() {
    return spares.take(index.nodes());
  }

  /** The entries of {@code whole} from {@code cut} on have gone to the {@code fresh} node. */
  void onSplit(Node<K, V> node, Node<K, V> fresh, Leaf<K, V> whole, int cut) {
    HotKeyTable<K, V> hot = table;
    if (hot != null) {
      hot.move(whole, cut, fresh, -cut);
    }
    join(node, fresh);
  }

  /** The {@code moved} entries of a dead node follow the {@code kept} ones of its absorber. */
  void onMerge(Node<K, V> absorber, int kept, Node<K, V> dead, Leaf<K, V> moved) {
    HotKeyTable<K, V> hot = table;
    if (hot != null) {
      hot.move(moved, 0, absorber, kept);
      if (Kinds.canChange(moved.kind())) {
        hot.sweep();
      }
      dropTableIfTooBig();
    }
    hand.onMerge(absorber);
    spares.trim(index.nodes());
    if (moved.next() == null) {
      last = absorber;
    }
    if (tryWithdraw(dead)) {
      withdrawOverdue();
    } else {
      overdue.add(dead);
    }
  }

  /** So many entries from this place of a leaf, which the node had, are gone. */
  void onRemoval(Node<K, V> node, Leaf<K, V> leaf, int place, int count) {
    HotKeyTable<K, V> hot = table;
    for (int gone = place; hot != null && gone < place + count; gone++) {
      hot.release(leaf, gone);
    }
    // Adding up the size is dear under contention, and only a small leaf is cause to.
    if (leaf.size() - count < (node == list.head ? 1 : limits.entriesPerNode())) {
      dropTableIfTooBig();
      keepToBudget();
    }
  }

  /** The map must have had this rebalancer at some time after the node was frozen. */
  boolean tryWithdraw(Node<K, V> dead) {
    if (!Withdrawal.tryWithdraw(index, dead)) {
      return false;
    }
    retireIfEmpty();
    return true;
  }

  private void retireIfEmpty() {
    if (index.tryRetire()) {
      list.rebalancer = null;
    }
  }

  private void withdrawOverdue() {
    for (Node<K, V> dead = overdue.peek();
        dead != null && tryWithdraw(dead);
        dead = overdue.peek()) {
      overdue.remove(dead);
    }
  }

  // Memory.

  private boolean isOverBudget() {
    return limits.isOverBudget(index.nodes(), list.size());
  }

  /** It stops when a merge frees no node, as when a withdrawal meets a lock. */
  private void keepToBudget() {
    int nodes = Integer.MAX_VALUE;
    while (index.nodes() < nodes && isOverBudget()) {
      nodes = index.nodes();
      hand.mergeColdNode(limits);
    }
  }

  private void offer(Node<K, V> node, Leaf<K, V> leaf, int place) {
    long hash = list.hotKeyTable ? HotKeyTable.hash(list.order, leaf, place) : KeyOrder.NO_HASH;
    if (hash == KeyOrder.NO_HASH) {
      return;
    }
    // It starts under the limit, so that a few removals do not cost the map its table.
    long allowed = allowedSlots();
    int wanted = (int) Math.min(HotKeyTable.MAX_SLOTS, allowed - allowed / 16);
    HotKeyTable<K, V> hot = table;
    if (hot == null ? wanted > 1 : hot.slots() < wanted - wanted / 4) {
      hot = new HotKeyTable<>(list.order, wanted);
      table = hot;
    }
    if (hot != null) {
      hot.offer(hash, node, place);
    }
  }

  private void dropTableIfTooBig() {
    HotKeyTable<K, V> hot = table;
    if (hot != null && hot.slots() > allowedSlots()) {
      table = null;
    }
  }

  private long allowedSlots() {
    return list.size() - limits.tableSlack();
  }
}
