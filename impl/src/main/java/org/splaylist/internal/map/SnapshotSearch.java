package org.splaylist.internal.map;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.LeafWalk;
import org.splaylist.internal.list.Node;

/**
 * Finds an entry of a {@link Snapshot}, and then goes from leaf to leaf. The live index suggests a
 * node to start at, and the search walks right from there, through the leaves of the snapshot's
 * time. Once the snapshot has a {@link Catalogue}, it searches that instead.
 */
final class SnapshotSearch<K, V> extends LeafWalk<K, V> {
  /** A search in a map that has not changed walks over this many leaves at most. */
  private static final int FREE_STEPS = 2;

  private static final int WALKING = -1;

  private final Snapshot<K, V> snapshot;
  private final KeyOrder<K> order;

  /** The place in the leaf of the entry that was found. */
  int place;

  /** Where the leaf is in the catalogue, or {@link #WALKING}. */
  int index = WALKING;

  // What is sought. A null key is beyond every other.
  private @Nullable Object key;
  private byte kind;
  private long rank;
  private Relation relation = Relation.EQUAL;

  /** While walking: the last leaf that was passed and is not empty. */
  private @Nullable Leaf<K, V> passed;

  /** While walking: whether the walk began at the head. */
  private boolean fromHead;

  /** While resting: the rank or stamp of the leaf's first entry. */
  private long firstRank;

  SnapshotSearch(Snapshot<K, V> snapshot) {
    super(snapshot.hold);
    this.snapshot = snapshot;
    this.order = snapshot.order();
  }

  /** Goes to the entry that stands in this relation to the key. Returns whether there is one. */
  boolean find(@Nullable Object sought, Relation wanted) {
    int gap = locate(sought, wanted);
    if (gap >= 0 && relation.acceptsEqual()) {
      place = gap;
      return true;
    }
    place = gap < 0 ? ~gap : relation == Relation.HIGHER ? gap + 1 : gap;
    if (relation.looksBelow()) {
      return --place >= 0 || toPassedLeaf();
    }
    return relation != Relation.EQUAL && (place < leaf.size() || toNextLeaf());
  }

  /** Goes to the first leaf that the key is not past, or to the last, and searches it. */
  private int locate(@Nullable Object sought, Relation wanted) {
    key = sought;
    relation = wanted;
    if (sought != null) {
      kind = wanted == Relation.EQUAL ? order.kind(sought) : order.trustedKind(sought);
      rank = order.rank(sought, kind);
    }
    return snapshot.hasCatalogue() || !tryWalk() ? searchCatalogue() : searchLeaf();
  }

  private int searchLeaf() {
    return key == null || leaf.size() == 0
        ? ~(relation.looksBelow() ? leaf.size() : 0)
        : leaf.search(order, key, kind, rank);
  }

  /** Returns whether the key is past all of a leaf's. */
  private boolean isPast(Leaf<K, V> some) {
    return some.size() == 0
        || (key == null ? relation.looksBelow() : some.endsBefore(order, key, kind, rank));
  }

  /** Returns false if it gave up, having wasted too many steps. */
  private boolean tryWalk() {
    passed = null;
    if (!tryStart()) {
      return false;
    }
    for (int steps = 0; isPast(leaf); steps++) {
      Leaf<K, V> left = leaf;
      if (steps >= FREE_STEPS && !snapshot.spendStep()) {
        return false;
      } else if (!tryAdvance()) {
        break;
      }
      passed = left.size() > 0 ? left : passed;
    }
    return true;
  }

  /** Starts at the last indexed node that is not past the key and that the snapshot has. */
  private boolean tryStart() {
    Node<K, V> node =
        key == null && !relation.looksBelow()
            ? null
            : lastNode(key, kind, rank, relation == Relation.LOWER ? 1 : 0);
    while (node != null && !tryStartAt(node)) {
      K own = node.key();
      if (!snapshot.spendStep()) {
        return false;
      }
      node = own == null ? null : lastNode(own, Kinds.OPAQUE, 0, 1);
    }
    fromHead = node == null;
    if (fromHead) {
      startAtHead();
    }
    return true;
  }

  /** Returns the last live node of the index with which the key compares as at least that side. */
  private @Nullable Node<K, V> lastNode(
      @Nullable Object bound, byte boundKind, long boundRank, int leastSide) {
    Hints<K, V> hints = snapshot.list.hints;
    Node<K, V> last = hints == null || bound == null ? null : hints.lead(boundKind, boundRank);
    if (last != null) {
      return last == snapshot.list.head ? null : last;
    }
    for (Node<K, V> node = Search.top(snapshot.list); node != null; ) {
      K own = node.key();
      boolean passes =
          own != null
              && (bound == null
                  || node.compare(order, bound, boundKind, boundRank, own) >= leastSide);
      last = passes ? node : last;
      node = Search.node(passes ? node.right() : node.down());
    }
    return last;
  }

  private int searchCatalogue() {
    Catalogue<K, V> catalogue = snapshot.catalogue();
    int low = 0;
    for (int high = catalogue.leaves() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (isPast(catalogue.leaf(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    letGo(); // Of what a walk had reached. If there are no entries, the leaf stays empty.
    if (catalogue.leaves() > 0) {
      leaf = catalogue.leaf(low);
    }
    int gap = searchLeaf();
    index = low; // Only now, since the comparator may throw.
    return gap;
  }

  private boolean toPassedLeaf() {
    if (index != WALKING) {
      return toCatalogued(index - 1, false);
    } else if (passed == null) {
      return false;
    }
    leaf = passed;
    place = leaf.size() - 1;
    return true;
  }

  private boolean toCatalogued(int other, boolean atFirst) {
    Catalogue<K, V> catalogue = snapshot.catalogue();
    if (other < 0 || other >= catalogue.leaves()) {
      return false;
    }
    index = other;
    leaf = catalogue.leaf(other);
    place = atFirst ? 0 : leaf.size() - 1;
    return true;
  }

  /** Goes to the first entry of the next leaf. The last search must not have looked below. */
  boolean toNextLeaf() {
    if (index != WALKING) {
      return toCatalogued(index + 1, true);
    }
    place = 0;
    while (tryAdvance()) {
      if (leaf.size() > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Goes to the last entry of the leaf before the one at which it rested, whose first key is given.
   * A search for that key can end at another leaf, if the comparator keeps duplicates or the key
   * has been changed. The leaf is then looked for in the catalogue, with no comparison.
   */
  boolean toPreviousLeaf(K firstKey) {
    if (index == WALKING) {
      locate(firstKey, Relation.LOWER);
      if (!Catalogue.startsWith(leaf, firstKey, firstRank)
          || (index == WALKING && passed == null && !fromHead)) {
        index = WALKING; // In case the next line throws.
        index = snapshot.catalogue().indexOf(firstKey, firstRank);
      }
    }
    return toPassedLeaf();
  }

  /** Keeps only what it needs to go on to another leaf. */
  void rest() {
    long first = leaf.rank(0);
    letGo();
    firstRank = first;
    passed = null;
  }
}
