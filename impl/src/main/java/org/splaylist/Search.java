package org.splaylist;

import org.jspecify.annotations.Nullable;

/**
 * Finds entries, without a lock and without allocating. The index leads to an entry before the key,
 * and the list confirms the answer.
 *
 * <p>A relink can hide part of the index. The search then lands early and walks, but it takes the
 * {@code right} link of every entry that it passes, so it climbs back into the hidden part.
 */
final class Search<K, V> {
  private final EntryList<K, V> entries;
  private final Node<K, V> head;
  private final KeyOrder<K> order;
  private final Rebalancer<K, V> rebalancer;
  private final HotKeyTable<K, V> hotKeys;

  Search(EntryList<K, V> entries, KeyOrder<K> order, Rebalancer<K, V> rebalancer) {
    this.entries = entries;
    this.head = entries.head;
    this.order = order;
    this.rebalancer = rebalancer;
    this.hotKeys = rebalancer.hotKeys;
  }

  /** Returns the key's entry, live at one instant of this call, or null if at one it had none. */
  @Nullable Node<K, V> find(Object key) {
    byte kind = order.kind(key);
    long rank = KeyOrder.rank(key, kind);
    Node<K, V> hot = hotKeys.find(key, kind, rank);
    if (hot != null) {
      rebalancer.onTableMatch(hot);
      return hot;
    }
    return seek(key, kind, rank, Relation.EQUAL, Access.READ, null);
  }

  /**
   * Returns the entry that stood in {@code relation} to the key at one instant of this call.
   *
   * @param gap receives the place where the search ended
   */
  @Nullable Node<K, V> seek(Object key, Relation relation, Access access, @Nullable Gap<K, V> gap) {
    byte kind = order.kind(key);
    return seek(key, kind, KeyOrder.rank(key, kind), relation, access, gap);
  }

  /** An exact search for a key that may be inserted. One past the last key needs no index. */
  @Nullable Node<K, V> seekToWrite(K key, Gap<K, V> gap) {
    byte kind = order.kind(key);
    long rank = KeyOrder.rank(key, kind);
    Node<K, V> last = entries.lastIfKnown();
    if (last != null && last != head && order.compare(key, kind, rank, last) > 0) {
      gap.set(last, null, false);
      return null;
    }
    return seek(key, kind, rank, Relation.EQUAL, Access.WRITE, gap);
  }

  private @Nullable Node<K, V> seek(
      Object key, byte kind, long rank, Relation relation, Access access, @Nullable Gap<K, V> gap) {
    Node<K, V> before = head;
    Node<K, V> bound = null; // The last node found to be past the key, which is not compared again.
    Node<K, V> equal = null;
    Node<K, V> node = head.rightAcquire();
    int comparisons = 0;
    if (kind != KeyOrder.OPAQUE) {
      // While ranks decide, go without a branch that could be mispredicted. HotSpot makes each
      // choice a conditional move only because their two conditions are spelt differently.
      while (node != null && node.kind == kind && node.rank != rank) {
        long nodeRank = node.rank;
        Node<K, V> right = node.rightAcquire();
        Node<K, V> down = node.downAcquire();
        before = rank > nodeRank ? node : before;
        node = rank >= nodeRank ? right : down;
        comparisons++;
      }
    }
    while (true) {
      // The index has no more to give, or no entry is left between the bounds.
      boolean inList = false;
      if (node == null || before.nextVolatile() == bound) {
        inList = true;
        node = EntryList.successor(before);
        if (!before.isLive()) {
          before = head;
          node = head.rightAcquire();
          continue;
        }
        if (node == null || node == bound) {
          break;
        }
      }
      int side = order.compare(key, kind, rank, node);
      comparisons++;
      if (side == 0 && !relation.acceptsEqual()) {
        equal = node;
        side = relation == Relation.HIGHER ? 1 : -1;
      }
      if (side < 0) {
        if (inList) {
          break;
        }
        bound = node;
        node = node.downAcquire();
      } else if (!node.isLive()) {
        node = node.downAcquire(); // A removed entry leads nowhere: look before it.
      } else if (side > 0) {
        before = node;
        node = node.rightAcquire();
      } else {
        return matched(node, access, comparisons, gap);
      }
    }
    // Linearization point: the last read of a link in successor, when before was live.
    if (gap != null) {
      gap.set(before, node, node != null && node == equal);
    }
    if (access == Access.READ) {
      rebalancer.onGap(before, node, relation != Relation.EQUAL, comparisons);
    }
    if (relation.looksBelow()) {
      return before == head ? null : before;
    }
    return relation == Relation.EQUAL ? null : node;
  }

  private Node<K, V> matched(
      Node<K, V> entry, Access access, int comparisons, @Nullable Gap<K, V> gap) {
    if (gap != null) {
      gap.set(null, null, false);
    }
    if (access != Access.SILENT) {
      rebalancer.onMatch(entry, comparisons);
    }
    return entry;
  }

  /** Returns the node, maybe the head, that was last in the list at one instant of this call. */
  Node<K, V> last() {
    Node<K, V> last = entries.lastIfKnown();
    return last != null ? last : lastBefore(null);
  }

  /**
   * Returns the node, maybe the head, that was last in the list at one instant of this call, or was
   * directly before {@code end}. It makes no comparison.
   */
  Node<K, V> lastBefore(@Nullable Node<K, V> end) {
    Node<K, V> last = head;
    Node<K, V> node = head.rightAcquire();
    while (true) {
      if (node != null && (node == end || !node.isLive())) {
        node = node.downAcquire();
      } else if (node != null) {
        last = node;
        node = node.rightAcquire();
      } else {
        Node<K, V> next = EntryList.successor(last);
        if (!last.isLive()) {
          last = head;
        } else if (next == null || next == end) {
          return last;
        } else {
          last = next;
        }
        node = last.rightAcquire();
      }
    }
  }
}
