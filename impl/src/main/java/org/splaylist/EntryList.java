package org.splaylist;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * The bottom list: every entry, in order. It alone decides what the map holds.
 *
 * <p>Writers lock one entry, or two adjacent ones from left to right, and check what they saw
 * before they write. Readers take no lock. Nothing here calls a comparator or other user code.
 */
final class EntryList<K, V> {
  private static final VarHandle EPOCH = Handles.of(MethodHandles.lookup(), "epoch", long.class);

  final Node<K, V> head = new Node<>();

  private final LongAdder size = new LongAdder();

  /**
   * Extends the entries' short versions: it moves twice in each cycle of any of them, so no version
   * can come round again while this stands still.
   */
  volatile long epoch;

  /**
   * A hint, which appends keep next to the last entry. It is set only to a live entry whose lock
   * the writer holds, so that entry's remover will see it, and move it.
   */
  private volatile Node<K, V> nearEnd = head;

  /** Returns the node that was last at one instant of this call, or null if it takes a search. */
  @Nullable Node<K, V> lastIfKnown() {
    Node<K, V> hint = nearEnd;
    Node<K, V> next = hint.nextVolatile();
    Node<K, V> last = next == null ? hint : next;
    return last.nextVolatile() == null && last.isLive() ? last : null;
  }

  /** Exact when no write is under way. */
  long size() {
    return Math.max(0, size.sum());
  }

  /**
   * Returns what was the first live entry after {@code node} at one instant of this call, provided
   * that {@code node} is still live afterwards.
   */
  static <K, V> @Nullable Node<K, V> successor(Node<K, V> node) {
    while (true) {
      Node<K, V> next = node.nextVolatile();
      if (next == null || next.isLive()) {
        return next;
      }
      // While a removed entry is linked, its remover holds both links, so the one after is live.
      Node<K, V> afterRemoved = next.nextVolatile();
      if (node.nextVolatile() == next) {
        return afterRemoved;
      }
    }
  }

  /**
   * Returns a node that was directly before {@code entry}, or any node once that is removed. The
   * hint is at most a few entries short, unless keys have changed inside the map.
   */
  Node<K, V> predecessor(Node<K, V> entry, @Nullable Node<K, V> hint) {
    Node<K, V> node = hint == null ? head : hint;
    for (Node<K, V> next = node.nextVolatile();
        next != entry && entry.isLive();
        next = node.nextVolatile()) {
      node = next == null ? head : next;
    }
    return node;
  }

  /**
   * Returns the value that {@code entry}, which is {@code before} or {@code after}, had at an
   * instant when the two were live and adjacent; or null if the caller must search again.
   */
  @Nullable V valueWhileAdjacent(Node<K, V> entry, Node<K, V> before, @Nullable Node<K, V> after) {
    long firstEpoch = epoch;
    int version = entry.versionVolatile();
    V value = entry.valueVolatile();
    // Linearization point: the read of the link. The value is the same on both sides of it, and to
    // change and change back it would have had to move the version.
    boolean adjacent = successor(before) == after && before.isLive();
    boolean steady =
        isSame(entry.valueVolatile(), value)
            && entry.versionVolatile() == version
            && epoch == firstEpoch;
    return adjacent && steady ? value : null;
  }

  /** Links {@code entry}, built to precede {@code after}, unless the gap has changed. */
  boolean link(Node<K, V> before, Node<K, V> entry, @Nullable Node<K, V> after) {
    before.lockEntry();
    try {
      if (!before.isLive() || before.nextVolatile() != after) {
        return false;
      }
      before.setNextVolatile(entry); // Linearization point.
      if (after == null) {
        nearEnd = before;
      }
    } finally {
      before.unlockEntry();
    }
    size.increment();
    return true;
  }

  /**
   * Sets the value of a live entry and returns the old one. Returns null, and changes nothing, if
   * the entry is removed, or if {@code expected} is given and is not the very value it has.
   */
  @Nullable V replace(Node<K, V> entry, @Nullable V expected, V value) {
    entry.lockEntry();
    int version = entry.versionVolatile();
    try {
      V old = entry.valueVolatile();
      if (old == null || (expected != null && !isSame(old, expected))) {
        return null;
      }
      entry.setValueVolatile(value); // Linearization point.
      version = (version + 1) % Node.VERSIONS;
      if (version % (Node.VERSIONS / 2) == 0) {
        EPOCH.getAndAdd(this, 1L);
      }
      return old;
    } finally {
      entry.unlockEntryAtVersion(version);
    }
  }

  /**
   * Removes {@code entry}, which has left the index, and returns its value. Returns null, and
   * changes nothing, if {@code before} is no longer its live predecessor, if {@code expected} is
   * given and is not its very value, or if {@code following} is given and is no longer its gap.
   */
  @Nullable V unlink(
      Node<K, V> before, Node<K, V> entry, @Nullable V expected, @Nullable Gap<K, V> following) {
    V old;
    before.lockEntry();
    try {
      if (!before.isLive() || before.nextVolatile() != entry) {
        return null;
      }
      entry.lockEntry();
      try {
        old = entry.valueVolatile();
        Node<K, V> after = entry.nextVolatile();
        if ((expected != null && !isSame(old, expected))
            || (following != null && following.after != after)) {
          return null;
        }
        entry.setValueVolatile(null); // Linearization point.
        before.setNextVolatile(after);
        if (nearEnd == entry) {
          nearEnd = before;
        }
      } finally {
        entry.unlockEntry();
      }
    } finally {
      before.unlockEntry();
    }
    size.decrement();
    return old;
  }

  /** Appends to a list that no other thread can see yet. */
  void appendUnshared(Node<K, V> last, Node<K, V> entry) {
    last.setNextVolatile(entry);
    size.increment();
  }

  /**
   * Orders two live entries by where they are, with no comparator. It takes as many steps as {@code
   * entry} is from the nearer end of the list.
   */
  int comparePositions(Node<K, V> entry, Node<K, V> other) {
    if (entry == other) {
      return 0;
    }
    Node<K, V> fromHead = head;
    Node<K, V> fromEntry = entry;
    while (true) {
      fromHead = fromHead.nextVolatile();
      fromEntry = fromEntry.nextVolatile();
      if (fromHead == entry || fromEntry == other) {
        return -1;
      }
      if (fromHead == other || fromEntry == null || fromHead == null) {
        return 1;
      }
    }
  }

  /** Identity, because {@code equals} is user code. */
  private static boolean isSame(@Nullable Object first, @Nullable Object second) {
    return first == second;
  }
}
