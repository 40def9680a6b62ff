package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Claim;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.LeafList;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.list.Remnant;

/**
 * Single attempts to change the {@link LeafList} where a search ended, each followed by the upkeep
 * of the hints. An attempt that fails has changed no entry.
 */
final class Writes {
  private static final int MAX_DOUBLINGS = 4;
  private static final int MAX_TRUCE_DOUBLINGS = 22;
  private static final int FREEZES_BEFORE_TRUCE = 3;

  /** Even in a truce, a leaf of this many times the capacity is split. */
  private static final int MOST_OVERSIZE = 4;

  /** Only a batch makes a leaf of more entries than this. */
  static final int LARGE = 256;

  private Writes() {}

  /** Updates the entry, or inserts one in the gap. */
  static <K, V> boolean tryPut(SplayList<K, V> list, Place<K, V> at, K key, V value) {
    Leaf<K, V> leaf = at.leaf;
    if (at.hasEntry()) {
      return tryStore(list, at, Leaves.withValue(leaf, at.place, value), 0);
    }
    if (leaf.size() == 0 && leaf.next() == null) {
      list.order.compare(key, key); // Nothing else has checked that a first key can be compared.
      list.order.beforeFirstInsert(key);
    }
    byte kind = list.order.kind(key);
    long rank = list.order.rank(key, kind);
    boolean stamped = kind == Kinds.OPAQUE;
    if (kind == Kinds.PREFIXED) {
      if (at.fit == Prefixes.UNCHECKED) {
        at.fit = fit(list, at, key, rank);
      }
      // If an adjacent key has been removed meanwhile, the user may have changed it. The check then
      // means nothing, so the write retries.
      if (list.leafOf(at.node) != leaf || at.fit == Prefixes.UNCHECKED) {
        return false;
      } else if (at.fit == Prefixes.CONTRADICTS) {
        throw Prefixes.contradiction(rank);
      }
      stamped = at.fit == Prefixes.SHARED || !list.order.tryBreakWatch(rank);
    }
    long kept = stamped ? Stamps.of(list.newStamp()) : rank;
    return tryStore(list, at, Leaves.with(list, leaf, ~at.place, key, value, kind, kept), 1);
  }

  /** The gap cannot be checked if it ends at a node that is dead. */
  private static <K, V> byte fit(SplayList<K, V> list, Place<K, V> at, K key, long rank) {
    Leaf<K, V> leaf = at.leaf;
    int gap = ~at.place;
    Node<K, V> next = leaf.next();
    if (list.order.ownPrefix() == null) {
      return (byte) Prefixes.fitTrusted(list.order, leaf, gap, rank);
    }
    K before = gap == 0 ? null : leaf.key(gap - 1);
    K after = gap < leaf.size() ? leaf.key(gap) : next == null ? null : next.key();
    return after == null && next != null
        ? Prefixes.UNCHECKED
        : (byte) Prefixes.fit(list.order, before, key, rank, after);
  }

  /**
   * Removes so many entries of a leaf. If the first is a node's own, this only freezes the node and
   * fails: the next search merges it, and then finds an entry like any other.
   */
  static <K, V> boolean tryRemove(SplayList<K, V> list, Place<K, V> at, int count) {
    if (at.place == 0 && at.node != list.head) {
      list.tryFreeze(at.node, at.leaf);
      return false;
    } else if (!tryStore(list, at, Leaves.without(at.leaf, at.place, at.place + count), -count)) {
      return false;
    }
    Hints<K, V> hints = list.hints;
    if (hints != null) {
      hints.onRemoval(at.node, at.leaf, at.place, count);
    }
    return true;
  }

  /** Splits the changed leaf, in the same compare-and-set, if it is over its capacity. */
  private static <K, V> boolean tryStore(
      SplayList<K, V> list, Place<K, V> at, Leaf<K, V> changed, int added) {
    Limits limits = list.limits();
    int headWeight = at.node == list.head ? 1 : 0;
    int weight = changed.size() + headWeight;
    if (weight <= limits.capacity() || isSplitHeldOff(list, weight)) {
      return list.tryReplace(at.node, at.leaf, changed, added);
    }
    // A leaf is cut in half, unless the insert is at either end of the map. Sorted inserts never
    // return to the leaf behind them, so that one is left nearly full. The margin keeps a map used
    // as a stack from splitting and merging at every step. Elsewhere the half with the new entry is
    // a little smaller, because it is the likelier to get more.
    int cut = weight / 2 - headWeight;
    if (added > 0 && weight == limits.capacity() + 1) {
      if (changed.next() == null && ~at.place == at.leaf.size()) {
        cut = at.leaf.size() - limits.margin();
      } else if (~at.place == 0) {
        cut = limits.margin();
      } else {
        int lean = (limits.margin() + 1) / 2;
        cut =
            ~at.place < cut ? Math.max(~at.place + 1, cut - lean) : Math.min(~at.place, cut + lean);
      }
    }
    Node<K, V> fresh = trySplit(list, at.node, at.leaf, changed, cut, added);
    if (fresh != null && weight > 2 * limits.capacity()) {
      divide(list, at.node);
      divide(list, fresh);
    }
    return fresh != null;
  }

  private static boolean isSplitHeldOff(SplayList<?, ?> list, int weight) {
    Hints<?, ?> hints = list.hints;
    return hints != null
        && weight < MOST_OVERSIZE * list.limits().capacity()
        && hints.rebalancer.spendTruce();
  }

  /**
   * Replaces {@code leaf} by {@code changed}, whose entries from {@code cut} on get a new node.
   * Returns that node, or null if it lost.
   */
  static <K, V> @Nullable Node<K, V> trySplit(
      SplayList<K, V> list,
      Node<K, V> node,
      Leaf<K, V> leaf,
      Leaf<K, V> changed,
      int cut,
      int added) {
    Hints<K, V> hints = list.hints;
    Node<K, V> fresh = hints == null ? new Node<>() : hints.blankNode();
    Leaf<K, V> left = Leaves.splitAt(list.order, changed, cut, fresh);
    // A list of several leaves needs hints for its empty twin, so they are allocated beforehand.
    Hints<K, V> first = hints == null ? new Hints<>(list, fresh) : null;
    if (!list.trySplit(node, leaf, left, fresh, added)) {
      return null;
    }
    try {
      (first == null ? list.hintsOrNew(fresh) : list.hintsOr(first))
          .onSplit(node, fresh, changed, cut);
    } catch (OutOfMemoryError noRoom) {
      // The write has happened. A later search will join the node to the index.
    }
    return fresh;
  }

  /**
   * Splits a leaf that a batch has made too large, into nearly full ones. Whoever splits, merges or
   * claims the leaf first takes over that duty, for every part that it makes.
   */
  static <K, V> void divide(SplayList<K, V> list, Node<K, V> node) {
    Limits limits = list.limits();
    int fill = limits.capacity() - limits.margin();
    int headWeight = node == list.head ? 1 : 0;
    try {
      for (Leaf<K, V> leaf = list.leafOf(node);
          leaf.size() + headWeight > limits.capacity()
              && !leaf.isFrozen()
              && !(leaf instanceof Claim);
          leaf = list.leafOf(node)) {
        long weight = (long) leaf.size() + headWeight;
        long parts = (weight + fill - 1) / fill;
        int cut = (int) (weight * (parts / 2) / parts) - headWeight;
        Node<K, V> fresh = trySplit(list, node, leaf, leaf, cut, 0);
        if (fresh != null) {
          divide(list, fresh);
        }
      }
    } catch (OutOfMemoryError noRoom) {
      // The next write to the leaf goes on with it.
    }
  }

  /** Puts a leaf's recent entries in its arrays, where reads find them sooner. */
  static <K, V> void flatten(SplayList<K, V> list, Node<K, V> node, Leaf<K, V> leaf) {
    Leaf<K, V> flat = Leaves.flat(leaf);
    if (flat != leaf) {
      list.tryReplace(node, leaf, flat, 0);
    }
  }

  /**
   * Finishes the merge of a frozen {@code node}, unless the leaf that led to it was replaced. If a
   * batch has claimed that leaf, it helps the batch instead.
   */
  static <K, V> void merge(
      SplayList<K, V> list, Node<K, V> before, Leaf<K, V> leaf, Node<K, V> node) {
    if (leaf instanceof Claim<K, V> claim && claim.batch.state().isUndecided()) {
      claim.batch.help(claim, false);
      return;
    }
    Leaf<K, V> moved = list.tryMerge(before, leaf, node);
    if (moved == null) {
      return;
    }
    Hints<K, V> hints = list.hints;
    if (hints != null) {
      hints.onMerge(before, leaf.size(), node, moved);
    }
    // Other merges are of two ordinary leaves, and the removal that they serve makes the split.
    if (moved instanceof Remnant || leaf.size() + moved.size() > LARGE) {
      divide(list, before);
    }
  }

  /** If the leaf is a claim, helps its batch until that is decided, and returns true. */
  static <K, V> boolean finishBatch(Leaf<K, V> leaf) {
    if (!(leaf instanceof Claim<K, V> claim)) {
      return false;
    }
    while (claim.batch.state().isUndecided()) {
      claim.batch.help(claim, true);
    }
    return true;
  }

  /**
   * Spins for a bounded time after a lost race, so that the winner keeps the leaf in its cache for
   * some more writes. It waits for no other thread. If the node is frozen it does not spin, since
   * the retry itself will finish the merge. If it lost to a batch, it finishes that instead.
   */
  static <K, V> void pause(SplayList<K, V> list, Place<K, V> at, int losses) {
    if (finishBatch(at.leaf)) {
      return;
    }
    if (!at.node.leaf().isFrozen()) {
      for (int left = list.limits().spins() << Math.min(losses, MAX_DOUBLINGS); left > 0; left--) {
        Thread.onSpinWait();
      }
    } else if (losses >= FREEZES_BEFORE_TRUCE) {
      // A removal must merge its key's node, but a vote or a write to the merged leaf can split it
      // at that key again. So splits are held off, for twice as long each time.
      Hints<K, V> hints = list.hints;
      if (hints != null) {
        hints.rebalancer.startTruce(1 << Math.min(losses, MAX_TRUCE_DOUBLINGS));
      }
    }
  }
}
