package org.splaylist.internal.list;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;

/**
 * A copy of a node's leaf that a batch has put in its place. While the batch is undecided, readers
 * use it as any leaf, and nothing can replace it. If the batch fails it is an ordinary leaf. If the
 * batch is committed, the next reader replaces it by the leaf of its {@link #outcome}.
 */
public final class Claim<K, V> extends Leaf<K, V> {
  private static final VarHandle OUTCOME =
      Handles.of(MethodHandles.lookup(), "outcome", Progress.class);

  public final Decision<K, V> batch;
  public final Node<K, V> node;

  /** The batch's state when this was made. It is still that until this claim has been evaluated. */
  public final Progress<K, V> before;

  /**
   * The time of the copied leaf. The inherited field stays null, so that one test sends a reader to
   * the slow path, for a claim and for a leaf that is not yet dated.
   */
  final Moment since;

  /** The batch's state after this claim. It is set once, before the batch can take that state. */
  volatile @Nullable Progress<K, V> outcome;

  Claim(
      Leaf<K, V> flat, Moment since, Decision<K, V> batch, Node<K, V> node, Progress<K, V> before) {
    super(flat.entries, flat.ranks, 0, flat.kind(), flat.ofHead, flat.next(), false);
    this.since = since;
    this.batch = batch;
    this.node = node;
    this.before = before;
  }

  /**
   * Returns whether the batch is over and has nothing to put in this claim's place. A committed
   * batch has such a claim only if the comparator has led two helpers to different leaves.
   */
  boolean isVoid() {
    Progress<K, V> state = batch.state();
    return state.isFailed() || (state.isCommitted() && outcome == null);
  }

  /** Returns the outcome that was proposed first, so that all helpers agree on one. */
  @SuppressWarnings("unchecked") // The field has that type.
  Progress<K, V> agreeOn(Progress<K, V> proposal) {
    Object first = OUTCOME.compareAndExchange(this, (Progress<K, V>) null, proposal);
    return first == null ? proposal : (Progress<K, V>) first;
  }
}
