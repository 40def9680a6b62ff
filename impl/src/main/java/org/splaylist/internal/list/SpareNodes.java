package org.splaylist.internal.list;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Allocates a large map's nodes in batches. One at a time, each would lie between the garbage of
 * many writes, on a page of its own, and a search would miss the TLB at every step. Without
 * batches, searches and writes in maps of 100,000 keys or more lose a fifth to a third of their
 * speed.
 */
public final class SpareNodes<K, V> {
  private static final int NODES_PER_SPARE = 32;
  private static final int MIN_BATCH = 8;
  private static final int MAX_BATCH = 64;
  private static final Node<?, ?>[] NONE = {};
  private static final VarHandle SPARE = MethodHandles.arrayElementVarHandle(Node[].class);

  private volatile Node<?, ?>[] batch = NONE;

  /** How many nodes of the batch are taken. A hint: threads that race on it waste some nodes. */
  private int taken;

  /**
   * Returns a blank node that no other thread has. The batch's size follows {@code nodes}, the
   * number that the map has now.
   */
  @SuppressWarnings("unchecked") // A blank node holds nothing.
  public Node<K, V> take(int nodes) {
    int size = batchFor(nodes);
    if (size >= MIN_BATCH) {
      Node<?, ?>[] spares = batch;
      int slot = taken++;
      Node<K, V> spare =
          slot < spares.length
              ? (Node<K, V>) SPARE.getAndSet(spares, slot, (Node<K, V>) null)
              : null;
      if (spare != null) {
        return spare;
      }
      spares = new Node<?, ?>[size];
      for (int i = 0; i < size; i++) {
        spares[i] = new Node<K, V>();
      }
      taken = 0;
      batch = spares;
    }
    return new Node<>();
  }

  /** Lets go of a batch that the map has become too small for. */
  public void trim(int nodes) {
    if (batch.length > 2 * batchFor(nodes)) {
      batch = NONE;
    }
  }

  private static int batchFor(int nodes) {
    return Math.min(MAX_BATCH, nodes / NODES_PER_SPARE);
  }
}
