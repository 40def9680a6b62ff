package org.splaylist.internal.list;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;

/**
 * The versions of one node, oldest first.
 *
 * <p>What a snapshot keeps refers to pasts, and not to nodes. A buried node can have a grave, which
 * leads to later graves without end, so a snapshot that held one could hold any amount of memory.
 */
final class Past<K, V> {
  private static final VarHandle VERSIONS =
      Handles.of(MethodHandles.lookup(), "versions", Version[].class);
  private static final Version<?, ?>[] NONE = {};

  /** Null once the node is buried. By then its last leaf is a version, if any snapshot sees it. */
  volatile @Nullable Node<K, V> node;

  private volatile Version<?, ?>[] versions = NONE;

  Past(Node<K, V> node) {
    this.node = node;
  }

  /** Returns the version that the node had at this time, if it is kept. */
  @SuppressWarnings("unchecked") // A past has only its own node's versions.
  @Nullable Version<K, V> at(long time) {
    Version<?, ?>[] kept = versions;
    int index = countEndedBy(kept, time);
    return index < kept.length && kept[index].from <= time ? (Version<K, V>) kept[index] : null;
  }

  /**
   * Returns false if another thread has added the same version. A later version shows that too,
   * because a leaf is not replaced until the one before it has been kept.
   */
  boolean tryAdd(Version<K, V> version) {
    while (true) {
      Version<?, ?>[] kept = versions;
      if (kept.length > 0 && kept[kept.length - 1].to >= version.to) {
        return false;
      }
      Version<?, ?>[] more = Arrays.copyOf(kept, kept.length + 1);
      more[kept.length] = version;
      if (VERSIONS.compareAndSet(this, kept, more)) {
        return true;
      }
    }
  }

  /** Only one thread removes a version, so it is there. */
  void remove(Version<K, V> version) {
    while (true) {
      Version<?, ?>[] kept = versions;
      int index = countEndedBy(kept, version.from);
      if (VERSIONS.compareAndSet(this, kept, kept.length == 1 ? NONE : without(kept, index))) {
        return;
      }
    }
  }

  private static Version<?, ?>[] without(Version<?, ?>[] kept, int index) {
    Version<?, ?>[] fewer = Arrays.copyOf(kept, kept.length - 1);
    System.arraycopy(kept, index + 1, fewer, index, fewer.length - index);
    return fewer;
  }

  private static int countEndedBy(Version<?, ?>[] kept, long time) {
    int low = 0;
    for (int high = kept.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (kept[middle].to <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
