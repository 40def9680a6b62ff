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

  SnapshotSearch(Snapshot<K, V> snapshot) {
    super(snapshot.hold);
    this.snapshot = snapshot;
    this.order = snapshot.order();
  }

  /** Goes to the entry that stands in this relation to the key. Returns whether there is one. */
  boolean find(@Nullable Object sought, Relation wanted) {
    key = sought;
    relation = wanted;
    if (sought != null) {
      kind = wanted == Relation.EQUAL ? order.kind(sought) : order.trustedKind(sought);
      rank = order.rank(sought, kind);
    }
    int gap = snapshot.hasCatalogue() || !tryWalk() ? searchCatalogue() : searchLeaf();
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

  /** Goes to the first leaf that the key is not past, or the last. Returns false if it gave up. */
  private boolean tryWalk() {
    index = WALKING;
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
    if (node == null) {
      startAtHead();
    }
    return true;
  }

  /** Returns the last live node of the index with which the key compares as at least that side. */
  private @Nullable Node<K, V> lastNode(
      @Nullable Object bound, byte boundKind, long boundRank, int leastSide) {
    Node<K, V> last = null;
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

  /** Goes to the same leaf as {@link #tryWalk} would, and searches it. */
  private int searchCatalogue() {
    Catalogue<K, V> catalogue = snapshot.catalogue();
    index = 0;
    if (catalogue.leaves() == 0) {
      letGoOfNodes();
      return ~0;
    }
    for (int high = catalogue.leaves() - 1; index < high; ) {
      int middle = (index + high) >>> 1;
      if (isPast(catalogue.leaf(middle))) {
        index = middle + 1;
      } else {
        high = middle;
      }
    }
    leaf = catalogue.leaf(index);
    return searchLeaf();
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
   * Goes to the last entry of the leaf before this one, whose first key is given. Such a search
   * counts as a wasted step, so even a key that has been changed cannot lead round for ever.
   */
  boolean toPreviousLeaf(K firstKey) {
    if (index != WALKING) {
      return toCatalogued(index - 1, false);
    } else if (!snapshot.spendStep()) {
      snapshot.catalogue();
    }
    return find(firstKey, Relation.LOWER);
  }

  /** Drops every reference that could lead to a grave. */
  void rest() {
    passed = null;
    letGoOfNodes();
  }
}
