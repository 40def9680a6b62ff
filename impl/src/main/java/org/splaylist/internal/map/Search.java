package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * Finds entries, without a lock and without allocating. The index leads to a node at or before the
 * key, and one read of a leaf gives the answer.
 *
 * <p>A relink or a dead node can hide part of the index. The search then lands early and walks, but
 * it takes the {@code right} link of every node that it passes, so it climbs back into the hidden
 * part. On its way it finishes the merges, joins and withdrawals that others have left.
 */
final class Search {
  private Search() {}

  /**
   * Returns the key's value. It is an access, and tries the hot-key table first.
   *
   * @param out null for a read. A write gets the entry or the gap there
   */
  static <K, V> @Nullable V find(SplayList<K, V> list, Object key, @Nullable Place<K, V> out) {
    byte kind = list.order.kind(key);
    long rank = list.order.rank(key, kind);
    Rebalancer<K, V> hints = list.rebalancer;
    if (hints == null) {
      return findInOnlyLeaf(list, key, kind, rank, out);
    } else if (out != null && isAppend(list, hints.last, key, kind, rank, out)) {
      return null;
    }
    HotKeyTable<K, V> table = hints.table;
    V hot = table == null ? null : table.find(key, kind, rank, out);
    if (hot == null) {
      return seekValue(list, key, kind, rank, Access.COUNTED, out);
    }
    // A sample searches after all, which keeps this method small enough to be inlined.
    return hints.coin.samplesTableHit()
        ? seekValue(list, key, kind, rank, Access.SAMPLED, out)
        : hot;
  }

  /** A map with no index has one leaf, unless a join has yet to happen. */
  private static <K, V> @Nullable V findInOnlyLeaf(
      SplayList<K, V> list, Object key, byte kind, long rank, @Nullable Place<K, V> out) {
    Leaf<K, V> leaf = list.head.leaf(); // The linearization point.
    if (leaf.next() != null) {
      return seekValue(list, key, kind, rank, Access.COUNTED, out);
    }
    int place = leaf.search(list.order, key, kind, rank);
    report(out, list.head, leaf, place);
    return place < 0 ? null : leaf.value(place);
  }

  /** Gives {@code out} the gap at the map's end, if the key is past it. That needs no search. */
  private static <K, V> boolean isAppend(
      SplayList<K, V> list, Node<K, V> last, Object key, byte kind, long rank, Place<K, V> out) {
    Leaf<K, V> leaf = last.leaf(); // The linearization point.
    // A node that is not indexed is left to the search, which joins it.
    if (leaf.next() != null
        || leaf.isFrozen()
        || !last.isIndexed()
        || !leaf.endsBefore(list.order, key, kind, rank)) {
      return false;
    }
    out.set(last, leaf, ~leaf.size());
    return true;
  }

  /** Returns the key's value. It is no access. */
  static <K, V> @Nullable V findQuietly(SplayList<K, V> list, Object key, Place<K, V> out) {
    byte kind = list.order.kind(key);
    return seekValue(list, key, kind, list.order.rank(key, kind), Access.QUIET, out);
  }

  @SuppressWarnings("unchecked") // An exact search returns a value.
  private static <K, V> @Nullable V seekValue(
      SplayList<K, V> list,
      Object key,
      byte kind,
      long rank,
      Access access,
      @Nullable Place<K, V> out) {
    return (V) seek(list, key, kind, rank, Relation.EQUAL, access, out);
  }

  /**
   * Returns the key that stood in {@code relation}, which is not equality, to the given one at one
   * instant of this call. A null key is beyond every other.
   *
   * @param counts whether this is an access, from which the index may learn
   * @param out receives that entry, with the value that it had at that instant; or else a gap
   */
  @SuppressWarnings("unchecked") // Any other search returns a key.
  static <K, V> @Nullable K near(
      SplayList<K, V> list,
      @Nullable Object key,
      Relation relation,
      boolean counts,
      @Nullable Place<K, V> out) {
    if (key == null) {
      return relation.looksBelow() ? last(list, out) : first(list, out);
    }
    byte kind = list.order.kind(key);
    return (K)
        seek(
            list,
            key,
            kind,
            list.order.rank(key, kind),
            relation,
            counts ? Access.COUNTED : Access.QUIET,
            out);
  }

  private static <K, V> @Nullable Object seek(
      SplayList<K, V> list,
      Object key,
      byte kind,
      long rank,
      Relation relation,
      Access access,
      @Nullable Place<K, V> out) {
    KeyOrder<K> order = list.order;
    Node<K, V> before = list.head;
    Rebalancer<K, V> hints = list.rebalancer;
    Node<K, V> node = hints == null ? null : node(hints.index.right());
    int steps = 0;
    if (hints != null && kind != Kinds.OPAQUE) {
      long own = kind == Kinds.TEXT ? order.rankBeside(key, hints.reference) : rank;
      // While ranks decide, go without a branch that could be mispredicted. HotSpot makes each
      // choice a conditional move only because their two conditions are spelt differently.
      while (node != null && node.kind() == kind) {
        long nodeRank = node.rank();
        if (nodeRank == own || node.key() == null) {
          break;
        }
        Tower right = node.right();
        Tower down = node.down();
        before = own > nodeRank ? node : before;
        node = node(own >= nodeRank ? right : down);
        steps++;
      }
    }

    // A search for the lower key treats an equal node as past its key.
    int leastSide = relation == Relation.LOWER ? 1 : 0;
    Node<K, V> bound = null; // The last node found to be past the key, which is not compared again.
    boolean atKey = false;
    while (true) {
      for (; node != null; steps++) {
        K nodeKey = node.key();
        if (nodeKey == null) {
          node = avoid(list, node);
          continue;
        }
        int side = node.compare(order, key, kind, rank, nodeKey);
        if (side < leastSide) {
          bound = node;
          node = node(node.down());
        } else {
          before = node;
          atKey = side == 0;
          node = atKey ? null : node(node.right());
        }
      }

      Leaf<K, V> leaf = before.leaf(); // The linearization point, unless the answer is beyond it.
      if (leaf.isFrozen()) {
        before.markDead();
        before = list.head;
        atKey = false;
        node = top(list);
        continue;
      }
      Node<K, V> next = leaf.next();
      if (!atKey && next != null && next != bound) {
        K nextKey = next.key();
        if (nextKey == null) {
          Writes.merge(list, before, leaf, next);
          continue;
        }
        int side = next.compare(order, key, kind, rank, nextKey);
        if (side >= leastSide) {
          atKey = side == 0;
          node = stepOnto(list, before, next, atKey);
          before = next;
          continue;
        }
      }

      int place = atKey ? 0 : leaf.search(order, key, kind, rank, before == list.head ? 0 : 1);
      if (place >= 0 && !relation.acceptsEqual()) {
        place = ~(relation == Relation.HIGHER ? place + 1 : place);
      }
      Object answer;
      if (relation == Relation.EQUAL) {
        answer = place < 0 ? null : leaf.value(place);
        report(out, before, leaf, place);
      } else if (place >= 0 || relation.looksBelow()) {
        answer = keyAt(before, leaf, place >= 0 ? place : ~place - 1, out);
      } else {
        answer = keyFrom(list, before, leaf, ~place, out);
        if (answer == null && next != null) {
          continue;
        }
      }
      Rebalancer<K, V> rebalancer = list.rebalancer;
      if (rebalancer != null) {
        rebalancer.onSearch(before, leaf, place, relation, access, steps, out == null);
      }
      return answer;
    }
  }

  private static <K, V> @Nullable K first(SplayList<K, V> list, @Nullable Place<K, V> out) {
    while (true) {
      Leaf<K, V> leaf = list.head.leaf();
      K first = keyFrom(list, list.head, leaf, 0, out);
      if (first != null || leaf.next() == null) {
        return first;
      }
    }
  }

  /** As {@link #seek} for a key past all others, and so with no comparison. */
  private static <K, V> @Nullable K last(SplayList<K, V> list, @Nullable Place<K, V> out) {
    Node<K, V> before = list.head;
    Node<K, V> node = top(list);
    int steps = 0;
    while (true) {
      for (; node != null; steps++) {
        if (node.key() == null) {
          node = avoid(list, node);
        } else {
          before = node;
          node = node(node.right());
        }
      }
      Leaf<K, V> leaf = before.leaf(); // The linearization point.
      Node<K, V> next = leaf.next();
      if (leaf.isFrozen()) {
        before.markDead();
        before = list.head;
        node = top(list);
      } else if (next == null) {
        Rebalancer<K, V> rebalancer = list.rebalancer;
        if (rebalancer != null) {
          rebalancer.passIfTooFar(before, steps);
        }
        return keyAt(before, leaf, leaf.size() - 1, out);
      } else if (next.key() == null) {
        Writes.merge(list, before, leaf, next);
      } else {
        node = stepOnto(list, before, next, false);
        before = next;
      }
    }
  }

  /**
   * Returns the key at a place, or the next node's if the place is past the leaf's end. Null means
   * that there is none if the leaf is the last, and otherwise that the caller must look again.
   */
  static <K, V> @Nullable K keyFrom(
      SplayList<K, V> list,
      Node<K, V> node,
      Leaf<K, V> leaf,
      int place,
      @Nullable Place<K, V> out) {
    Node<K, V> next = leaf.next();
    if (place < leaf.size() || next == null) {
      return keyAt(node, leaf, place < leaf.size() ? place : ~place, out);
    }
    Leaf<K, V> following = next.leaf(); // The linearization point, if the first leaf is unchanged.
    if (following.isFrozen()) {
      Writes.merge(list, node, leaf, next);
      return null;
    }
    return node.leaf() == leaf ? keyAt(next, following, 0, out) : null;
  }

  static <K, V> @Nullable K keyBetween(SplayList<K, V> list, @Nullable K low, @Nullable K high) {
    KeyOrder<K> order = list.order;
    for (Node<K, V> node = top(list); node != null; ) {
      K key = node.key();
      if (key == null || (high != null && order.compare(key, high) >= 0)) {
        node = node(node.down());
      } else if (low != null && order.compare(key, low) <= 0) {
        node = node(node.right());
      } else {
        return key;
      }
    }
    Place<K, V> at = new Place<>();
    if (near(list, low, Relation.HIGHER, false, at) == null) {
      return null;
    }
    int end = at.place;
    while (end < at.leaf.size() && (high == null || order.compare(at.leaf.key(end), high) < 0)) {
      end++;
    }
    return end == at.place ? null : at.leaf.key((at.place + end - 1) / 2);
  }

  private static <K, V> @Nullable K keyAt(
      Node<K, V> node, Leaf<K, V> leaf, int place, @Nullable Place<K, V> out) {
    report(out, node, leaf, place);
    return place < 0 ? null : leaf.key(place);
  }

  private static <K, V> void report(
      @Nullable Place<K, V> out, Node<K, V> node, Leaf<K, V> leaf, int place) {
    if (out != null) {
      out.set(node, leaf, place);
    }
  }

  /** A dead node has no key to steer by, so the search looks before it. */
  private static <K, V> @Nullable Node<K, V> avoid(SplayList<K, V> list, Node<K, V> dead) {
    Node<K, V> down = node(dead.down());
    Rebalancer<K, V> rebalancer = list.rebalancer;
    if (rebalancer != null) {
      rebalancer.tryWithdraw(dead);
    }
    return down;
  }

  /** Returns the way back into the index from a node that only the list led to. */
  private static <K, V> @Nullable Node<K, V> stepOnto(
      SplayList<K, V> list, Node<K, V> before, Node<K, V> next, boolean arrived) {
    if (!next.isIndexed()) {
      list.rebalancerOrNew(next).join(before, next);
    }
    return arrived ? null : node(next.right());
  }

  private static <K, V> @Nullable Node<K, V> top(SplayList<K, V> list) {
    Rebalancer<K, V> rebalancer = list.rebalancer;
    return rebalancer == null ? null : node(rebalancer.index.right());
  }

  @SuppressWarnings("unchecked") // A map's index links only its own nodes.
  private static <K, V> @Nullable Node<K, V> node(@Nullable Tower tower) {
    return (Node<K, V>) tower;
  }
}
