package org.splaylist.internal.map;

import org.splaylist.internal.list.Claim;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Progress;
import org.splaylist.internal.list.Remnant;

/**
 * Leaves ordinary leaves behind a batch that has been decided. No answer depends on it, and the
 * batch must not seem to have failed, so whatever goes wrong here is left for later operations.
 */
final class Tidying {
  private Tidying() {}

  /** Goes through the claims of a committed batch, least key first. */
  static <K, V> void afterCommit(SplayList<K, V> list, Progress<K, V> last) {
    for (Progress<K, V> state = last; state.claim != null; state = state.claim.before) {
      Claim<K, V> claim = state.claim;
      try {
        list.tryKeepOlder(claim.node, list.leafOf(claim.node));
        if (state.after.isFrozen()) {
          claim.node.markDead(); // The caller may change the removed key, even if no merge is made.
        }
        reshape(list, claim, state);
      } catch (Throwable fromComparatorOrJvm) {
        // The next search there makes the merge, and the next write the splits.
      }
    }
  }

  private static <K, V> void reshape(
      SplayList<K, V> list, Claim<K, V> claim, Progress<K, V> state) {
    Hints<K, V> hints = list.hints;
    for (int index = 0; hints != null && index < state.removed.length; index++) {
      HotKeys.onRemoval(hints, claim, state.removed[index], 1);
    }
    if (state.after instanceof Remnant<K, V> remnant) {
      Lookup.findByComparator(list, remnant.ownKey, new Place<>()); // The search makes the merge.
    } else {
      Writes.divide(list, claim.node);
    }
    if (hints != null && state.removed.length > 0) {
      hints.onShrinking(claim.node, state.after.size());
    }
  }

  /** Releases the claims that a batch had evaluated when it failed. */
  static <K, V> void afterFailure(SplayList<K, V> list, Progress<K, V> last) {
    for (Progress<K, V> state = last; state.claim != null; state = state.claim.before) {
      release(list, state.claim);
    }
  }

  /** A failed batch's claim works as any leaf, but it keeps the batch's keys and values alive. */
  static <K, V> void release(SplayList<K, V> list, Claim<K, V> claim) {
    try {
      if (list.leafOf(claim.node) == claim) {
        Leaf<K, V> plain = Leaves.unclaimed(claim);
        if (list.tryReplace(claim.node, claim, plain, 0)) {
          Writes.divide(list, claim.node);
        }
      }
    } catch (OutOfMemoryError noRoom) {
      // The next write to the leaf replaces it.
    }
  }
}
