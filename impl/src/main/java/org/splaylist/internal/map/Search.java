package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.PrefixWatch;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * The search through the index to a leaf, which itself takes no lock. The index leads to a node at
 * or before the key, and one read of a leaf gives the answer.
 *
 * <p>A relink or a dead node can hide part of the index. The search then lands early and walks, but
 * it takes the {@code right} link of every node that it passes, so it climbs back into the hidden
 * part. On its way it finishes the merges, joins and withdrawals that others have left.
 */
final class Search {
  private Search() {}

  /**
   * Returns the value of the key if the relation is equality, and otherwise the key that stands in
   * that relation to it; or null if there is none.
   *
   * @param out null, or else it receives the entry or the gap at which the search ended. For {@link
   *     Access#RESUMED} it has the entry that the same search found before
   */
  static <K, V> @Nullable Object seek(
      SplayList<K, V> list,
      Object key,
      byte kind,
      long rank,
      Relation relation,
      Access access,
      @Nullable Place<K, V> out) {
    KeyOrder<K> order = list.order;
    Node<K, V> before = list.head;
    Hints<K, V> hints = list.hints;
    Node<K, V> node = hints == null ? null : node(hints.index.right());
    int steps = 0;
    // A leaf that this operation has searched already, and the gap at which the key divides it.
    Leaf<K, V> known = null;
    int knownGap = 0;
    if (access == Access.RESUMED && out != null) {
      known = out.leaf;
      knownGap = relation.looksBelow() ? out.place + 1 : out.place;
      if (out.node == before || out.node.key() != null) {
        before = out.node;
        node = null;
      }
    } else if (hints != null && kind != Kinds.OPAQUE) {
      long own = kind == Kinds.TEXT ? order.rankBeside(key, hints.reference) : rank;
      Node<K, V> listed = hints.lead(kind, rank);
      if (listed != null) {
        before = listed;
        node = null;
      }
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
    Walk<K, V> walk = null;
    PrefixWatch watch = known == null || out == null ? null : out.watch;
    while (true) {
      for (; node != null; steps++) {
        K nodeKey = node.key();
        if (nodeKey == null) {
          node = avoid(list, node, key, leastSide);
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

      Leaf<K, V> leaf =
          list.leafOf(before); // The linearization point, unless the answer is beyond it.
      if (leaf.isFrozen()) {
        before.markDead();
        before = list.head;
        atKey = false;
        walk = null;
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
        int side =
            known != null && next == known.next()
                ? -1
                : next.compare(order, key, kind, rank, nextKey);
        if (side >= leastSide) {
          atKey = side == 0;
          if (!next.isIndexed()) {
            walk = Walk.join(list, walk, before, next, key, leastSide);
          }
          node = atKey ? null : onwardFrom(next, walk);
          before = next;
          continue;
        }
      }

      if (known != null && !CarryOver.holds(known, watch)) {
        known = null;
      }
      int least = before == list.head ? 0 : 1;
      int carried = known == null || atKey ? -1 : CarryOver.gap(known, knownGap, leaf, least);
      int place = atKey ? 0 : carried >= 0 ? ~carried : leaf.search(order, key, kind, rank, least);
      if (place >= 0 && !relation.acceptsEqual()) {
        place = ~(relation == Relation.HIGHER ? place + 1 : place);
      }
      Object answer;
      if (relation == Relation.EQUAL) {
        answer = place < 0 ? null : leaf.value(place);
        Place.report(out, before, leaf, place);
      } else if (place >= 0 || relation.looksBelow()) {
        answer = Navigation.keyAt(before, leaf, place >= 0 ? place : ~place - 1, out);
      } else {
        answer = Navigation.keyFrom(list, before, leaf, ~place, out);
        if (answer == null && next != null) {
          known = CarryOver.holds(leaf, watch) ? leaf : null;
          watch = known == null ? order.watch(key) : watch;
          knownGap = ~place;
          continue;
        }
      }
      // Read again, since a join on the way may have made the hints.
      Hints<K, V> latest = list.hints;
      if (latest != null) {
        latest.onSearch(before, leaf, place, relation, access, steps, out == null);
      }
      return answer;
    }
  }

  /** As {@link #seek} for a key past all others. */
  static <K, V> @Nullable K last(SplayList<K, V> list, @Nullable Place<K, V> out) {
    Node<K, V> before = list.head;
    Node<K, V> node = top(list);
    int steps = 0;
    Walk<K, V> walk = null;
    while (true) {
      for (; node != null; steps++) {
        if (node.key() == null) {
          node = avoid(list, node, null, 0);
        } else {
          before = node;
          node = node(node.right());
        }
      }
      Leaf<K, V> leaf = list.leafOf(before); // The linearization point.
      Node<K, V> next = leaf.next();
      if (leaf.isFrozen()) {
        before.markDead();
        before = list.head;
        walk = null;
        node = top(list);
      } else if (next == null) {
        Hints<K, V> hints = list.hints;
        if (hints != null) {
          hints.passIfTooFar(before, steps);
        }
        return Navigation.keyAt(before, leaf, leaf.size() - 1, out);
      } else if (next.key() == null) {
        Writes.merge(list, before, leaf, next);
      } else {
        if (!next.isIndexed()) {
          walk = Walk.join(list, walk, before, next, null, 0);
        }
        node = onwardFrom(next, walk);
        before = next;
      }
    }
  }

  /**
   * Tries to withdraw a dead node, and returns where the search goes next. The node has no key to
   * compare, and going down is always safe. But a node that a stalled thread keeps in the index
   * would hide its tower from every search, so the nearest live member of that tower decides in its
   * stead.
   *
   * @param key null for one that is past all others
   */
  private static <K, V> @Nullable Node<K, V> avoid(
      SplayList<K, V> list, Node<K, V> dead, @Nullable Object key, int leastSide) {
    Node<K, V> down = node(dead.down());
    Hints<K, V> hints = list.hints;
    if (hints == null || hints.rebalancer.tryWithdraw(dead)) {
      return down;
    }
    Node<K, V> right = node(dead.right());
    K nearest = null;
    for (Node<K, V> member = right; member != null; member = node(member.down())) {
      K own = member.key();
      nearest = own == null ? nearest : own;
    }
    return nearest != null && (key == null || list.order.compare(key, nearest) >= leastSide)
        ? right
        : down;
  }

  /**
   * Returns where a search goes from a node that it has walked onto: back into the index by the
   * node's {@code right} link, or, if the node could not join, over others like it.
   */
  private static <K, V> @Nullable Node<K, V> onwardFrom(
      Node<K, V> node, @Nullable Walk<K, V> walk) {
    return walk == null || node.isIndexed() ? node(node.right()) : walk.leadOnFrom(node);
  }

  static <K, V> @Nullable Node<K, V> top(SplayList<K, V> list) {
    Hints<K, V> hints = list.hints;
    return hints == null ? null : node(hints.index.right());
  }

  @SuppressWarnings("unchecked") // A map's index links only its own nodes.
  static <K, V> @Nullable Node<K, V> node(@Nullable Tower tower) {
    return (Node<K, V>) tower;
  }
}
