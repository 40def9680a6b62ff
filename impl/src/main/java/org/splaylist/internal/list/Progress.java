package org.splaylist.internal.list;

import org.jspecify.annotations.Nullable;

/** A state of a batch. It is immutable, and leads to all the earlier ones. */
public final class Progress<K, V> {
  static final int[] NO_PLACES = {};

  /** The last state of a batch with an expectation that failed. */
  public static final Progress<?, ?> REFUSED = new Progress<>(-1);

  /** The last state of a batch for which the user's code threw, or re-entered it. */
  public static final Progress<?, ?> ABORTED = new Progress<>(-1);

  /** How many of the batch's keys, the least ones, are in no claimed leaf yet. */
  public final int remaining;

  /** The claim that led to this state. It is null in the first state, and in a failed one. */
  public final @Nullable Claim<K, V> claim;

  /** The leaf that is to replace that claim. */
  public final Leaf<K, V> after;

  /** The places of the claim's entries that the batch removes. */
  public final int[] removed;

  /** How many entries all the claims so far add to the map. */
  final int added;

  /** Makes the first state of a batch of so many keys. */
  @SuppressWarnings("unchecked") // The empty leaf holds nothing.
  public Progress(int keys) {
    this.remaining = keys;
    this.claim = null;
    this.after = (Leaf<K, V>) Leaf.EMPTY;
    this.removed = NO_PLACES;
    this.added = 0;
  }

  Progress(int remaining, Claim<K, V> claim, Leaf<K, V> after, int[] removed) {
    this.remaining = remaining;
    this.claim = claim;
    this.after = after.succeeding(claim);
    this.removed = removed;
    this.added = claim.before.added + after.size() - claim.size();
  }

  public boolean isUndecided() {
    return remaining > 0;
  }

  public boolean isCommitted() {
    return remaining == 0;
  }

  public boolean isFailed() {
    return remaining < 0;
  }
}
