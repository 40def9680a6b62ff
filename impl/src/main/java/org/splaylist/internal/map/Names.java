package org.splaylist.internal.map;

import java.util.Arrays;
import org.splaylist.internal.list.Leaf;

/** A set of entries' {@link Leaf#name names}, which is first filled and then asked. */
final class Names {
  private long[] names = new long[Long.SIZE];
  private int size;
  private boolean sorted;

  void add(Leaf<?, ?> leaf, int from, int to) {
    for (int place = from; place < to; place++) {
      add(leaf.name(place));
    }
  }

  void addAll(long[] more) {
    for (long name : more) {
      add(name);
    }
  }

  private void add(long name) {
    if (size == names.length) {
      names = Arrays.copyOf(names, 2 * size);
    }
    names[size++] = name;
  }

  /** It tries the entry's bare prefix too, because a grave keeps only that for most entries. */
  boolean has(Place<?, ?> at) {
    if (!sorted) {
      Arrays.sort(names, 0, size);
      sorted = true;
    }
    return Arrays.binarySearch(names, 0, size, at.leaf.name(at.place)) >= 0
        || Arrays.binarySearch(names, 0, size, at.leaf.rank(at.place)) >= 0;
  }
}
