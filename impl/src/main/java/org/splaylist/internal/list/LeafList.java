package org.splaylist.internal.list;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;
import org.splaylist.internal.key.KeyOrder;

/**
 * The list of leaves, which alone decides what the map holds.
 *
 * <pre>
 * H[3 8 12] &gt; [17 20 22 31] &gt; [40] &gt; [41 55 60]
 * </pre>
 *
 * <p>It changes in three ways, each one compare-and-set of a node's leaf: {@link #tryReplace},
 * {@link #tryFreeze} and {@link #tryMerge}. A node whose leaf is not frozen is in the list, and
 * that leaf has every entry from the node's key up to the next node's. So one read of it answers
 * for that whole range.
 */
public abstract class LeafList<K, V> {
  private static final VarHandle COUNT = Handles.of(MethodHandles.lookup(), "count", long.class);
  private static final VarHandle CONTENDED_COUNT =
      Handles.of(MethodHandles.lookup(), "contendedCount", LongAdder.class);

  public final Node<K, V> head = new Node<>();

  public final KeyOrder<K> order;

  private volatile long count;

  /** Null until two writers clash at {@code count}. It then takes all further changes of size. */
  private volatile @Nullable LongAdder contendedCount;

  protected LeafList(KeyOrder<K> order) {
    this.order = order;
  }

  /** Returns the random bits of a stamp. Two entries get the same only by rare chance. */
  protected abstract long newStamp();

  /** Returns the number of entries, which is exact when no write is under way. */
  public final long size() {
    LongAdder more = contendedCount;
    return Math.max(0, more == null ? count : count + more.sum());
  }

  /** Fills an empty list that no other thread can see yet. */
  public final void fill(Leaf<K, V> first, long entries) {
    head.setLeaf(first);
    count = entries;
  }

  /**
   * Inserts, updates, removes or splits. The leaf must not be frozen, and its node's own key must
   * stay.
   *
   * @param added how many entries that adds to the map
   */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  public final boolean tryReplace(
      Node<K, V> node, Leaf<K, V> leaf, Leaf<K, V> replacement, int added) {
    if (!node.compareAndSetLeaf(leaf, replacement)) { // The linearization point of every write.
      return false;
    }
    if (added != 0) {
      try {
        addToSize(added);
      } catch (StackOverflowError | OutOfMemoryError noRoom) {
        // The write has happened, so it must be counted, and a field access needs no stack. The
        // count is lost only if another writer changes it at this instant.
        count += added;
      }
    }
    return true;
  }

  /**
   * Starts to merge a node, not the head, into its predecessor. Any thread that meets the frozen
   * node finishes the merge.
   */
  public final boolean tryFreeze(Node<K, V> node, Leaf<K, V> leaf) {
    if (!node.compareAndSetLeaf(leaf, Leaves.frozen(leaf))) {
      return false;
    }
    node.markDead();
    return true;
  }

  /**
   * Moves the entries of a frozen {@code node} to the end of the leaf that leads to it. That leaves
   * the map's contents as they are. Returns the entries, or null if that leaf has been replaced.
   */
  public final @Nullable Leaf<K, V> tryMerge(Node<K, V> before, Leaf<K, V> leaf, Node<K, V> node) {
    Leaf<K, V> frozen = node.leaf();
    if (frozen.size() == 0) {
      return null; // It is buried already.
    }
    // Leaves of two kinds turn opaque first, so that the grave has the names that the entries keep.
    boolean mixed = leaf.kind() != frozen.kind();
    Leaf<K, V> left = mixed ? Leaves.opaque(this, leaf) : leaf;
    Leaf<K, V> right = mixed ? Leaves.opaque(this, frozen) : frozen;
    Leaf<K, V> buried = Leaves.buried(right, before, left);
    // Once the absorber has the entries, the own key can be removed and then changed. So searches
    // must stop comparing with it first.
    node.markDead();
    if (!before.compareAndSetLeaf(leaf, Leaves.joined(order, left, right))) {
      return null;
    }
    // Only this thread will bury the node, so it writes the field: a call could overflow the stack.
    node.leaf = buried;
    return frozen;
  }

  /** Empties a list of one leaf. It allocates nothing. */
  @SuppressWarnings("unchecked") // The empty leaf holds nothing.
  public final boolean tryEmpty(Leaf<K, V> onlyLeaf) {
    return tryReplace(head, onlyLeaf, (Leaf<K, V>) Leaf.EMPTY, -onlyLeaf.size());
  }

  private void addToSize(long added) {
    LongAdder more = contendedCount;
    while (more == null) {
      long seen = count;
      if (COUNT.compareAndSet(this, seen, seen + added)) {
        return;
      }
      CONTENDED_COUNT.compareAndSet(this, (LongAdder) null, new LongAdder());
      more = contendedCount;
    }
    more.add(added);
  }
}
