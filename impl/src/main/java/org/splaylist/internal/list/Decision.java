package org.splaylist.internal.list;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;

/**
 * What all the {@link Claim}s of one attempt at a batch share: how far it has got, and once it is
 * committed, its one time. {@code proofs-notes/snapshots.md} explains batches.
 */
public abstract class Decision<K, V> {
  private static final VarHandle STATE =
      Handles.of(MethodHandles.lookup(), "state", Progress.class);
  private static final VarHandle TIME = Handles.of(MethodHandles.lookup(), "time", Moment.class);

  private final LeafList<K, V> list;
  private volatile Progress<K, V> state;
  private volatile @Nullable Moment time;

  protected Decision(LeafList<K, V> list, int keys) {
    this.list = list;
    this.state = new Progress<>(keys);
  }

  /**
   * Takes the batch one step on, for a thread that one of its claims holds up. It throws nothing
   * that the user's code does.
   *
   * @param forWrite whether a write is held up, and not a merge or another batch
   */
  public abstract void help(Claim<K, V> claim, boolean forWrite);

  public final Progress<K, V> state() {
    return state;
  }

  /**
   * Claims a leaf that is not frozen, or returns null if it has been replaced. The caller must have
   * seen the batch in this state <i>after</i> reading the leaf. A leaf never returns, so no claim
   * can then be added to a committed batch.
   */
  protected final @Nullable Claim<K, V> tryClaim(
      Node<K, V> node, Leaf<K, V> leaf, Progress<K, V> seen) {
    Claim<K, V> claim = new Claim<>(Leaves.flat(leaf), leaf.time(), this, node, seen);
    return list.trySwap(node, leaf, claim) ? claim : null;
  }

  /** Records what a claim becomes, unless the batch has moved on. The last such step commits it. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  protected final void advance(Claim<K, V> claim, Progress<K, V> proposal) {
    Progress<K, V> outcome = claim.agreeOn(proposal);
    if (compareAndSetState(claim.before, outcome) && outcome.remaining == 0) {
      try {
        list.addToSize(outcome.added);
      } catch (StackOverflowError | OutOfMemoryError noRoom) {
        list.count += outcome.added; // As in LeafList.tryReplace.
      }
    }
  }

  /** Ends the batch with no effect, unless it has moved on from this undecided state. */
  protected final boolean tryFail(Progress<K, V> seen, Progress<?, ?> failure) {
    return compareAndSetState(seen, failure);
  }

  private boolean compareAndSetState(Progress<K, V> expected, Progress<?, ?> replacement) {
    return STATE.compareAndSet(this, expected, replacement);
  }

  /** Returns the time of a committed batch. Whoever first needs one dates the batch. */
  @SuppressWarnings("NullAway") // It is set by then.
  final Moment time() {
    if (time == null) {
      TIME.compareAndSet(this, (Moment) null, list.clock().now);
    }
    return time;
  }

  /** Makes sure that a committed batch has taken effect. */
  protected final void date() {
    time();
  }
}
