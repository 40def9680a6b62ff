package org.splaylist.internal.index;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;

/**
 * The part of a node that the {@link Index} keeps. Only this package can change it.
 *
 * <p>A node's lock guards its {@code right}, and the {@code down} and {@code owner} links of the
 * members of its tower. A potential or a depth changes only under the locks of both the node and
 * its owner, so either is enough to read it. Without a lock, each field is only a hint.
 */
public abstract class Tower {
  /** The depth of a node that is not in the index, and of the head. */
  static final byte NO_DEPTH = 0;

  private static final VarHandle LOCKED =
      Handles.of(MethodHandles.lookup(), "locked", boolean.class);

  /** The hits of this node and of every later one, up to the first that is taller. */
  int potential;

  volatile boolean locked;

  /** The index's height less this node's. Expansion raises both, and so leaves this as it is. */
  volatile byte depth;

  /** The nearest node before this one that is at least as tall. Passes steer by it. */
  volatile @Nullable Tower owner;

  // HotSpot lays references out in this order, which puts these two beside the node's rank.
  volatile @Nullable Tower right;
  volatile @Nullable Tower down;

  /** Returns where a search goes if its key is greater: the tallest member of this tower. */
  public final @Nullable Tower right() {
    return right;
  }

  /** Returns where a search goes if its key is smaller: the next member of the owner's tower. */
  public final @Nullable Tower down() {
    return down;
  }

  public final boolean isIndexed() {
    return depth != NO_DEPTH;
  }

  /** Returns the node's own hits. Exact under its lock; otherwise an estimate. */
  public final int hits() {
    int hits = potential;
    for (Tower member = right; member != null; member = member.down) {
      hits -= member.potential;
    }
    return hits;
  }

  final boolean tryLock() {
    return !locked && LOCKED.compareAndSet(this, false, true);
  }
}
