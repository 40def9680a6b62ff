package org.splaylist.internal.map;

import java.lang.ref.Reference;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.list.Hold;

/**
 * The entries that a list had at one instant. {@code proofs-notes/snapshots.md} explains it. Any
 * number of threads may read it. Each method throws {@link IllegalStateException} once it is
 * closed.
 */
public final class Snapshot<K, V> {
  /** Searches may waste a step for this many entries, and {@link #FREE_STEPS} more. */
  private static final int ENTRIES_PER_STEP = 64;

  private static final int FREE_STEPS = 32;

  final SplayList<K, V> list;
  final Hold<K, V> hold;
  private final long estimatedSize;

  /**
   * How many more steps searches may waste before a catalogue is made. Making one costs a few times
   * as much as they have wasted by then. A hint: threads that race on it get some steps free.
   */
  private int stepsLeft;

  private volatile @Nullable Catalogue<K, V> catalogue;

  Snapshot(SplayList<K, V> list) {
    this.list = list;
    this.estimatedSize = list.size();
    this.stepsLeft =
        (int) Math.min(FREE_STEPS + estimatedSize / ENTRIES_PER_STEP, Integer.MAX_VALUE);
    this.hold = Hold.open(list);
  }

  public KeyOrder<K> order() {
    return list.order;
  }

  public void close() {
    hold.run();
    catalogue = null;
  }

  /** Returns what closes this snapshot once it has been collected, and so does not refer to it. */
  public Runnable closer() {
    return hold;
  }

  public void requireOpen() {
    hold.requireOpen();
  }

  public @Nullable V get(Object key) {
    SnapshotSearch<K, V> at = find(key, Relation.EQUAL);
    return at == null ? null : at.leaf.value(at.place);
  }

  /** Returns the entry nearest to a bound. It does not take a prefix's word for that. */
  public Map.@Nullable Entry<K, V> nearEntry(Bound start) {
    SnapshotSearch<K, V> at = find(start.key(), start.relation());
    return at == null
        ? null
        : new SimpleImmutableEntry<>(at.leaf.key(at.place), at.leaf.value(at.place));
  }

  @Nullable SnapshotSearch<K, V> find(@Nullable Object key, Relation relation) {
    requireOpen();
    SnapshotSearch<K, V> at = new SnapshotSearch<>(this);
    try {
      return at.find(key, relation) ? at : null;
    } finally {
      Reference.reachabilityFence(this); // Or it could be collected, and so closed, in mid-read.
    }
  }

  /** Returns a cursor that goes from the entry nearest to one bound as far as the other admits. */
  public SnapshotCursor<K, V> cursor(Bound start, Bound end) {
    return new SnapshotCursor<>(this, start, end);
  }

  /** Counts a leaf at a time. The count of all the entries is made only once. */
  public long count(Bound low, Bound high) {
    if (low.key() == null && high.key() == null) {
      return catalogue().entries();
    }
    long count = 0;
    for (SnapshotCursor<K, V> at = cursor(low, high); at.hasEntry(); ) {
      count += at.skipLeaf();
    }
    return count;
  }

  /** Returns the size that the list gave just before the snapshot was opened. */
  public long estimatedSize() {
    requireOpen();
    return estimatedSize;
  }

  /** Returns the middle key of those between two others, if there is one. A null bound is open. */
  public @Nullable K keyBetween(@Nullable K low, @Nullable K high) {
    Catalogue<K, V> all = catalogue();
    SnapshotSearch<K, V> first = find(low, Relation.HIGHER);
    SnapshotSearch<K, V> last = find(high, Relation.LOWER);
    if (first == null || last == null) {
      return null;
    }
    requireOpen(); // So both searches used the catalogue.
    long from = all.offset(first.index, first.place);
    long to = all.offset(last.index, last.place);
    return from > to ? null : all.keyAt((from + to) >>> 1);
  }

  boolean hasCatalogue() {
    return catalogue != null;
  }

  /** Threads that race make one each, and they are alike. */
  Catalogue<K, V> catalogue() {
    requireOpen();
    Catalogue<K, V> made = catalogue;
    if (made == null) {
      try {
        made = new Catalogue<>(hold);
      } finally {
        Reference.reachabilityFence(this);
      }
      catalogue = made;
      if (hold.isClosed()) {
        catalogue = null; // A close has overtaken this call.
      }
    }
    return made;
  }

  /** Returns false if searches have wasted enough steps to pay for a catalogue. */
  boolean spendStep() {
    int left = stepsLeft;
    if (left > 0) {
      stepsLeft = left - 1;
    }
    return left > 0;
  }
}
