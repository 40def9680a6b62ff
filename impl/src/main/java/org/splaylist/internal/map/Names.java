package org.splaylist.internal.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Grave;
import org.splaylist.internal.list.Leaf;

/**
 * The {@link Leaf#name names} of the entries on one side of a cursor that has lost its place. It is
 * first filled, from the cursor outwards, and then asked.
 */
final class Names<K, V> {
  /** What searches have learnt of the nearest named entry that is still in the map. */
  enum Survivor {
    FOUND,
    NONE,
    /** It may be one that only a walk can find. */
    UNKNOWN
  }

  private final Leaf<K, V> own;
  private final int from;
  private final int step;
  private final List<Leaf<K, V>> merged = new ArrayList<>();
  private long[] names = new long[Long.SIZE];
  private int size;
  private boolean sorted;

  /** Starts with the cursor's own leaf, from a place on: upwards for a step of 1, or downwards. */
  Names(Leaf<K, V> own, int from, int step) {
    this.own = own;
    this.from = from;
    this.step = step;
    add(own, from);
  }

  /** Adds this side of a grave; or, upwards only, a frozen leaf that has no grave yet. */
  void addMerged(Leaf<K, V> leaf) {
    merged.add(leaf);
    if (leaf instanceof Grave<K, V> grave) {
      for (long name : grave.names(step)) {
        add(name);
      }
    } else {
      add(leaf, 0);
    }
  }

  private void add(Leaf<K, V> leaf, int first) {
    for (int place = first; place >= 0 && place < leaf.size(); place += step) {
      add(leaf.name(place));
    }
  }

  private void add(long name) {
    if (size == names.length) {
      names = Arrays.copyOf(names, 2 * size);
    }
    names[size++] = name;
  }

  /** It tries the entry's bare prefix too, because a grave keeps only that for most entries. */
  boolean has(Place<K, V> at) {
    if (!sorted) {
      Arrays.sort(names, 0, size);
      sorted = true;
    }
    return Arrays.binarySearch(names, 0, size, at.leaf.name(at.place)) >= 0
        || Arrays.binarySearch(names, 0, size, at.leaf.rank(at.place)) >= 0;
  }

  /**
   * Searches for each key in turn, and gives {@code out} the first entry that has survived. A key
   * that has been changed leads anywhere, but it has been removed, so it is rightly not found.
   */
  Survivor findNearest(SplayList<K, V> list, Place<K, V> out) {
    Survivor nearest = findIn(list, own, from, out);
    for (int i = 0; i < merged.size() && nearest == Survivor.NONE; i++) {
      Leaf<K, V> leaf = merged.get(i);
      nearest =
          leaf instanceof Grave<K, V> grave
              ? findInGrave(list, grave, out)
              : findIn(list, leaf, 0, out);
    }
    return nearest;
  }

  private Survivor findIn(SplayList<K, V> list, Leaf<K, V> leaf, int first, Place<K, V> out) {
    if (!Stamps.isTracked(leaf.kind())) {
      return Survivor.UNKNOWN; // Its entries get their names only from the merge.
    }
    for (int place = first; place >= 0 && place < leaf.size(); place += step) {
      if (tryFind(list, leaf.key(place), leaf.name(place), out)) {
        return Survivor.FOUND;
      }
    }
    return Survivor.NONE;
  }

  private Survivor findInGrave(SplayList<K, V> list, Grave<K, V> grave, Place<K, V> out) {
    long[] all = grave.names(step);
    for (int distance = 0; distance < all.length; distance++) {
      long name = all[step > 0 ? distance : all.length - 1 - distance];
      if (distance == Grave.KEYS) {
        return Survivor.UNKNOWN;
      } else if (tryFind(list, grave.key(step, distance), name, out)) {
        return Survivor.FOUND;
      }
    }
    return Survivor.NONE;
  }

  /** A null key is one that has been collected. */
  private boolean tryFind(SplayList<K, V> list, @Nullable Object key, long name, Place<K, V> out) {
    Place<K, V> at = new Place<>();
    boolean survives =
        key != null
            && Lookup.findQuietly(list, key, at) != null
            && at.key() == key
            && (at.leaf.rank(at.place) == name || at.leaf.name(at.place) == name);
    if (survives) {
      out.set(at.node, at.leaf, at.place);
    }
    return survives;
  }
}
