package org.splaylist.internal.list;

/**
 * Keeps the replaced leaves that open snapshots see, and no others. It is part of snapshots, which
 * {@code proofs-notes/snapshots.md} explains.
 */
final class Versions {
  private Versions() {}

  /**
   * Moves the leaf that a dated one replaced to the node's past, or drops it. Whoever would replace
   * a leaf does this first, so that a chain of older leaves is never longer than one.
   */
  static <K, V> void keepOlder(LeafList<K, V> list, Node<K, V> node, Leaf<K, V> leaf) {
    Leaf<K, V> older = leaf.older;
    if (older == null) {
      return;
    }
    Moment time = leaf.time();
    if (older.time() == time) {
      leaf.dropUnseenOlder();
    } else {
      retain(list, node, older, time);
      leaf.older = null;
    }
  }

  /**
   * Keeps a leaf that was the node's until {@code to}, if a snapshot sees it. All that could see it
   * were opened before that time, so one read of the clock finds them.
   */
  static <K, V> void retain(LeafList<K, V> list, Node<K, V> node, Leaf<K, V> leaf, Moment to) {
    Moment from = leaf.time();
    if (from != to && list.clock().newestIn(from.value, to.value) != null) {
      Version<K, V> version = new Version<>(node.pastOrNew(), leaf, to.value);
      if (version.past.tryAdd(version)) {
        pinOrTrim(list, version);
      }
    }
  }

  /** Pins a version to a snapshot that sees it. If there is none, there never will be. */
  static <K, V> void pinOrTrim(LeafList<K, V> list, Version<K, V> version) {
    Hold<K, V> hold;
    do {
      hold = list.clock().newestIn(version.from, version.to);
    } while (hold != null && !hold.tryPin(version));
    if (hold == null) {
      version.pinnedBefore = null;
      try {
        version.past.remove(version);
      } catch (OutOfMemoryError noRoom) {
        // It goes with its node. A past's only version needs no memory to remove.
      }
    }
  }
}
