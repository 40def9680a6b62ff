package org.splaylist;

import org.jspecify.annotations.Nullable;

/**
 * Takes one entry out of the index, and its hits out of the potentials on its path, under
 * hand-over-hand locks. An entry leaves the index <i>before</i> it leaves the list, so the index
 * never holds a removed key, and a remover that stalls holds up no reader.
 *
 * <p>Half a subtraction cannot be left behind, so a withdrawal always finishes. It waits for locks,
 * and where the comparator throws it finds its way by position in the list.
 */
final class Withdrawal<K, V> {
  private final Index<K, V> index;
  private final EntryList<K, V> entries;
  private final KeyOrder<K> order;
  private final Node<K, V> target;
  private @Nullable Error comparatorError;

  private Withdrawal(
      Index<K, V> index, EntryList<K, V> entries, KeyOrder<K> order, Node<K, V> target) {
    this.index = index;
    this.entries = entries;
    this.order = order;
    this.target = target;
  }

  /**
   * Withdraws an indexed {@code target}, whose membership lock the caller holds. One that was seen
   * {@code atEnd} of the list needs no comparator.
   */
  static <K, V> void run(
      Index<K, V> index,
      EntryList<K, V> entries,
      KeyOrder<K> order,
      Node<K, V> target,
      boolean atEnd) {
    // Ageing skips an entry whose membership is locked, so from here its hits can only grow.
    target.lockTower();
    int hits = Towers.hits(target);
    target.unlockTower();

    Withdrawal<K, V> withdrawal = new Withdrawal<>(index, entries, order, target);
    if (!withdrawal.walk(hits, atEnd)) {
      // Only a key that changed inside the map, or a comparator that contradicts itself, gets here.
      // The first walk has spoilt some counts, but the index is in list order, so this one arrives.
      withdrawal.walk(0, true);
    }
    if (withdrawal.comparatorError != null) {
      throw withdrawal.comparatorError;
    }
  }

  /** Subtracts {@code hits} on the way to the target. Returns whether it was there to remove. */
  private boolean walk(int hits, boolean byPosition) {
    Node<K, V> owner = index.head;
    owner.lockTower();
    try {
      index.liveHits -= hits;
      Node<K, V> above = null;
      for (Node<K, V> node = owner.rightAcquire();
          node != null;
          node = Towers.below(owner, above)) {
        if (node == target) {
          removeFromTower(owner, above, hits);
          return true;
        } else if (isBefore(node, byPosition)) {
          above = node;
        } else {
          node.lockTower();
          node.potential -= hits;
          owner.unlockTower();
          owner = node;
          above = null;
        }
      }
      return false;
    } finally {
      owner.unlockTower();
    }
  }

  /** Hits that arrived after {@code subtracted} was read stay in the sums, as the owner's. */
  private void removeFromTower(Node<K, V> owner, @Nullable Node<K, V> above, int subtracted) {
    target.lockTower();
    if (owner == index.head) {
      index.liveHits -= Towers.hits(target) - subtracted; // The head keeps no hits.
    }
    Towers.remove(owner, above, target);
    target.unlockTower();
    index.addKeys(-1);
  }

  /** Both are live: the target by its membership lock, the node by its place in a locked tower. */
  private boolean isBefore(Node<K, V> node, boolean byPosition) {
    if (!byPosition) {
      try {
        return order.compare(target, node) < 0;
      } catch (Error error) {
        comparatorError = error;
      } catch (Exception comparatorFailure) {
        // The search for the entry succeeded, so the removal goes ahead.
      }
    }
    return entries.comparePositions(target, node) < 0;
  }
}
