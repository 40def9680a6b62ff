package org.splaylist.internal.map;

import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Leaves;

/**
 * A walk through a range of a {@link Snapshot}, up or down. The leaves cannot change, so it runs
 * over their arrays, and tests the range's end and whether it is open only once for each leaf.
 */
public final class SnapshotCursor<K, V> {
  private static final Object[] NONE = {};

  private final Snapshot<K, V> snapshot;
  private final Bound end;

  /** 1 to go up, and -1 to go down. */
  private final int step;

  /** Null once the range is known to end in this leaf. */
  private @Nullable SnapshotSearch<K, V> search;

  /** The leaf's keys, each followed by its value. */
  private Object[] entries = NONE;

  private int place;

  /** The first place that is not to be visited, which may be just outside the leaf. */
  private int stop;

  /** Whether the search is at a leaf that this cursor has yet to enter, as after an exception. */
  private boolean pending;

  SnapshotCursor(Snapshot<K, V> snapshot, Bound start, Bound end) {
    this.snapshot = snapshot;
    this.end = end;
    this.step = start.relation().looksBelow() ? -1 : 1;
    SnapshotSearch<K, V> found = snapshot.find(start.key(), start.relation());
    if (found == null) {
      return;
    }
    boolean tracked = Stamps.isTracked(found.leaf.kind());
    search = found;
    pending = true;
    skipLeaf();
    // A search and a view's test of a key ask a comparator that never returns 0 in opposite ways.
    while (tracked && hasEntry() && !start.admits(snapshot.order(), key())) {
      advance();
    }
  }

  public void requireOpen() {
    snapshot.requireOpen();
  }

  public boolean hasEntry() {
    return place != stop;
  }

  public K key() {
    return keyAt(place);
  }

  @SuppressWarnings("unchecked") // Even elements are keys.
  private K keyAt(int somewhere) {
    return (K) entries[2 * somewhere];
  }

  @SuppressWarnings("unchecked") // Odd elements are values.
  public V value() {
    return (V) entries[2 * place + 1];
  }

  /** If it throws, the cursor has not moved. */
  public void advance() {
    if (place + step == stop) {
      skipLeaf();
    } else {
      place += step;
    }
  }

  /**
   * Goes past this entry and the range's others in its leaf, and returns how many they are.
   *
   * <p>This is one method on purpose, as {@link Cursor#move} is. At over 325 bytes HotSpot leaves
   * it out of an iterator's {@code next}, whose entry then need not be allocated.
   */
  int skipLeaf() {
    int skipped = (stop - place) * step;
    SnapshotSearch<K, V> at = search;
    requireOpen();
    try {
      if (at == null || !(pending || (step > 0 ? at.toNextLeaf() : at.toPreviousLeaf(keyAt(0))))) {
        finish();
        return skipped;
      }
    } finally {
      Reference.reachabilityFence(snapshot);
    }
    pending = true;

    // Counts the entries, from the search's on, that are not past the range's end.
    KeyOrder<K> order = snapshot.order();
    int edge = step > 0 ? at.leaf.size() : -1;
    int admitted = (edge - at.place) * step;
    if (end.key() != null && !end.admits(order, at.leaf.key(edge - step))) {
      int most = admitted - 1;
      for (admitted = 0; admitted < most; ) {
        int middle = (admitted + most) >>> 1;
        if (end.admits(order, at.leaf.key(at.place + middle * step))) {
          admitted = middle + 1;
        } else {
          most = middle;
        }
      }
    }

    Object[] reached = Leaves.entries(at.leaf);
    at.rest();
    pending = false;
    entries = reached;
    place = at.place;
    stop = place + admitted * step;
    search = stop == edge ? at : null;
    if (admitted == 0) {
      finish();
    }
    return skipped;
  }

  private void finish() {
    search = null;
    entries = NONE;
    place = stop;
  }
}
