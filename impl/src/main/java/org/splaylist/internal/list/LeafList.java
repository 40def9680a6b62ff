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
 * <p>Each change is one compare-and-set of a node's leaf: {@link #tryReplace}, {@link #trySplit},
 * {@link #tryFreeze}, {@link #tryMerge}, or a batch's {@link Claim} and its replacement. A node
 * whose leaf is not frozen is in the list, and that leaf has every entry from the node's key up to
 * the next node's. So one read of it answers for that whole range.
 */
public abstract class LeafList<K, V> {
  private static final VarHandle CLOCK = Handles.of(MethodHandles.lookup(), "clock", Clock.class);
  private static final VarHandle COUNT = Handles.of(MethodHandles.lookup(), "count", long.class);
  private static final VarHandle CONTENDED_COUNT =
      Handles.of(MethodHandles.lookup(), "contendedCount", LongAdder.class);

  static {
    // An operation must not be the first to need a class: see SplayList.
    Handles.initialize(
        SpareLeaves.class,
        Versions.class,
        Clock.class,
        Hold.class,
        Past.class,
        Claim.class,
        Progress.class,
        Decision.class);
  }

  public final Node<K, V> head = new Node<>();

  public final KeyOrder<K> order;

  /** Null stands for {@link Clock#START}. */
  private volatile @Nullable Clock clock;

  volatile long count;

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
    if (entries > 0) {
      head.leaf = first;
      count = entries;
    }
  }

  /** Returns a dated leaf that was the node's at one instant of this call. It allocates nothing. */
  public final Leaf<K, V> leafOf(Node<K, V> node) {
    Leaf<K, V> leaf = node.leaf();
    return leaf.time != null ? leaf : settle(node, leaf);
  }

  /**
   * Finishes the write or the committed batch that a reader has met. If the reader used the new
   * entries undated, a snapshot that it then opened could miss them.
   */
  private Leaf<K, V> settle(Node<K, V> node, Leaf<K, V> first) {
    Leaf<K, V> leaf = first;
    do {
      if (!(leaf instanceof Claim<K, V> claim)) {
        leaf.date(clock().now);
        return leaf;
      }
      Progress<K, V> outcome = claim.batch.state().isCommitted() ? claim.outcome : null;
      if (outcome == null) {
        return leaf;
      }
      outcome.after.date(claim.batch.time());
      node.compareAndSetLeaf(claim, outcome.after);
      leaf = node.leaf();
    } while (leaf.time == null);
    return leaf;
  }

  /**
   * Inserts, updates or removes. The leaf must not be frozen, and its node's own key must stay.
   *
   * @param added how many entries that adds to the map
   */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  public final boolean tryReplace(
      Node<K, V> node, Leaf<K, V> leaf, Leaf<K, V> replacement, int added) {
    if (!trySwap(node, leaf, replacement.succeeding(leaf))) {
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
    replacement.date(clock().now); // The write takes effect here, unless a reader has dated it.
    tryKeepOlder(node, replacement);
    return true;
  }

  /** As {@link #tryReplace}, by a leaf that leads to a {@code fresh} node with the rest. */
  public final boolean trySplit(
      Node<K, V> node, Leaf<K, V> leaf, Leaf<K, V> left, Node<K, V> fresh, int added) {
    // This time may be too early. That is harmless, because a snapshot comes to the fresh node only
    // by the left half, or if it was born in time.
    fresh.leaf().datedAt(clock().now);
    if (!tryReplace(node, leaf, left, added)) {
      return false;
    }
    fresh.born = left.time();
    return true;
  }

  /**
   * Starts to merge a node, not the head, into its predecessor. Any thread that meets the frozen
   * node finishes the merge.
   */
  public final boolean tryFreeze(Node<K, V> node, Leaf<K, V> leaf) {
    if (!trySwap(node, leaf, Leaves.frozen(leaf).datedAt(leaf.time()))) {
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
    if (frozen.isBuried()) {
      return null;
    }
    // Leaves of two kinds turn opaque first, so that the grave has the names that the entries keep.
    boolean mixed = leaf.kind() != frozen.kind();
    Leaf<K, V> left = mixed ? Leaves.opaque(this, leaf) : leaf;
    Leaf<K, V> right = mixed ? Leaves.opaque(this, frozen) : frozen;
    Leaf<K, V> buried = Leaves.buried(right, before, left);
    Leaf<K, V> joined = Leaves.joined(order, left, right);
    // Once the absorber has the entries, the own key can be removed and then changed. So searches
    // must stop comparing with it first.
    node.markDead();
    if (!tryReplace(before, leaf, joined, 0)) {
      return null;
    }
    try {
      Versions.keepOlder(this, node, frozen);
      Versions.retain(this, node, frozen, joined.time());
    } catch (OutOfMemoryError noRoom) {
      return frozen; // A snapshot needs the entries, so the node stays unburied.
    }
    node.leaf = buried; // Only this thread will bury the node.
    Past<K, V> past = node.past;
    if (past != null) {
      past.node = null;
    }
    return frozen;
  }

  /** Empties a list of one leaf, even on a full heap. */
  public final boolean tryEmpty(Leaf<K, V> onlyLeaf) {
    try {
      return tryReplace(head, onlyLeaf, Leaves.empty(onlyLeaf.kind()), -onlyLeaf.size());
    } catch (OutOfMemoryError noRoom) {
      return SpareLeaves.tryEmpty(this, onlyLeaf, noRoom);
    }
  }

  /** Lets go of the leaf that a dated one replaced. With no memory, the next writer does that. */
  public final void tryKeepOlder(Node<K, V> node, Leaf<K, V> leaf) {
    try {
      Versions.keepOlder(this, node, leaf);
    } catch (OutOfMemoryError noRoom) {
      // The write has happened, and must not seem to have failed.
    }
  }

  /** The compare-and-set of every write. It loses at once to a batch that has not failed. */
  final boolean trySwap(Node<K, V> node, Leaf<K, V> leaf, Leaf<K, V> replacement) {
    if (leaf instanceof Claim<K, V> claim && !claim.isVoid()) {
      return false;
    }
    Versions.keepOlder(this, node, leaf);
    return node.compareAndSetLeaf(leaf, replacement);
  }

  final Clock clock() {
    Clock present = clock;
    return present == null ? Clock.START : present;
  }

  final boolean compareAndSetClock(Clock expected, Clock replacement) {
    return CLOCK.compareAndSet(this, expected == Clock.START ? null : expected, replacement);
  }

  final void addToSize(long added) {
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
