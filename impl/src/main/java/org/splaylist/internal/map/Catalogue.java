package org.splaylist.internal.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splaylist.internal.list.Hold;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.LeafWalk;

/**
 * A snapshot's own list of its leaves, for when the live index no longer leads to them. The leaves
 * share their arrays with the map's, and none is empty.
 */
final class Catalogue<K, V> {
  private final List<Leaf<K, V>> leaves = new ArrayList<>();

  /** How many entries are before each leaf, and then how many there are in all. */
  private final long[] offsets;

  /** Walks all the leaves of the hold's time. It compares no keys. */
  Catalogue(Hold<K, V> hold) {
    LeafWalk<K, V> walk = new LeafWalk<>(hold);
    walk.startAtHead();
    do {
      if (walk.leaf.size() > 0) {
        leaves.add(walk.leaf.detached());
      }
    } while (walk.tryAdvance());
    offsets = new long[leaves.size() + 1];
    for (int index = 0; index < leaves.size(); index++) {
      offsets[index + 1] = offsets[index] + leaves.get(index).size();
    }
  }

  int leaves() {
    return leaves.size();
  }

  Leaf<K, V> leaf(int index) {
    return leaves.get(index);
  }

  /** Returns whether a leaf's first entry is this very key, with this rank or stamp. */
  static boolean startsWith(Leaf<?, ?> leaf, Object key, long rank) {
    return leaf.size() > 0 && leaf.key(0) == key && leaf.rank(0) == rank;
  }

  /** Returns where the leaf is that starts with this entry. */
  int indexOf(K key, long rank) {
    int index = 0;
    while (!startsWith(leaves.get(index), key, rank)) {
      index++;
    }
    return index;
  }

  long entries() {
    return offsets[leaves.size()];
  }

  /** Returns how many entries are before a place of a leaf. */
  long offset(int index, int place) {
    return offsets[index] + place;
  }

  K keyAt(long offset) {
    int found = Arrays.binarySearch(offsets, offset);
    int index = found >= 0 ? found : ~found - 1;
    return leaves.get(index).key((int) (offset - offsets[index]));
  }
}
