package org.splaylist.internal.map;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Grave;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * Finds the place of a cursor whose entry has left its leaf, and whose key may have been removed,
 * changed and added again. It is part of tracking, which {@code proofs-notes/overview.md} explains.
 *
 * <p>{@link Leaf#name Names} say which entries were behind the cursor and which ahead. The cursor's
 * key is compared only with the keys that have since been inserted between those two groups.
 */
final class Relocation<K, V> {
  private final SplayList<K, V> list;
  private final Place<K, V> old;
  private final long[] behind;
  private final long[] ahead;

  /** The first node that was after the old leaf and has not been merged. */
  private final @Nullable Node<K, V> stop;

  /** A node whose key is not past the old one, or the head. */
  private final Node<K, V> start;

  /**
   * Gives {@code floor} the old entry, and returns true; or, if it is gone, the last entry before
   * it, which is place -1 of the head if there is none.
   */
  static <K, V> boolean floorOf(SplayList<K, V> list, Place<K, V> old, Place<K, V> floor) {
    while (true) {
      Relocation<K, V> relocation = new Relocation<>(list, old);
      if (relocation.skipBehind(floor)) {
        Boolean found = relocation.skipInserted(floor);
        if (found != null) {
          return found;
        }
      }
    }
  }

  private Relocation(SplayList<K, V> list, Place<K, V> old) {
    this.list = list;
    this.old = old;

    LongStream.Builder names = LongStream.builder();
    addNames(names, old.leaf, 0, old.place + 1);
    Node<K, V> earlier = old.node;
    for (Leaf<K, V> leaf = earlier.leaf(); leaf.isFrozen(); leaf = earlier.leaf()) {
      if (leaf instanceof Grave<K, V> grave) {
        Arrays.stream(grave.namesBefore).forEach(names);
        earlier = grave.absorber;
      } else {
        earlier = absorberOf(leaf);
      }
    }
    start = earlier;
    behind = names.build().sorted().toArray();

    names = LongStream.builder();
    addNames(names, old.leaf, old.place + 1, old.leaf.size());
    Node<K, V> later = old.leaf.next();
    while (later != null) {
      Leaf<K, V> leaf = later.leaf();
      if (leaf instanceof Grave<K, V> grave) {
        Arrays.stream(grave.names).forEach(names);
        later = grave.follower;
      } else if (leaf.isFrozen()) {
        addNames(names, leaf, 0, leaf.size());
        later = leaf.next();
      } else {
        break;
      }
    }
    stop = later;
    ahead = names.build().sorted().toArray();
  }

  private static void addNames(LongStream.Builder names, Leaf<?, ?> leaf, int from, int to) {
    for (int place = from; place < to; place++) {
      names.add(leaf.name(place));
    }
  }

  /**
   * Finds the absorber of a frozen leaf that has no grave to name it, by a search that finishes the
   * merge. The search is for the key below the frozen node's own, because that own key may have a
   * new node by then.
   */
  private Node<K, V> absorberOf(Leaf<K, V> frozen) {
    Place<K, V> found = new Place<>();
    Navigation.near(
        list, frozen.size() == 0 ? old.key() : frozen.key(0), Relation.LOWER, false, found);
    return found.node;
  }

  /** Puts {@code floor} on the last entry known not to be ahead. Returns false to start again. */
  private boolean skipBehind(Place<K, V> floor) {
    Leaf<K, V> first = start.leaf();
    if (first.isFrozen()) {
      return false;
    }
    floor.set(start, first, start == list.head ? -1 : 0);
    Place<K, V> at = new Place<>();
    at.set(floor.node, floor.leaf, floor.place);
    while (tryStep(at, at)) {
      if (!at.hasEntry() || isAhead(at)) {
        return true;
      } else if (isAmong(behind, at)) {
        floor.set(at.node, at.leaf, at.place);
      }
    }
    return false;
  }

  /** Moves on over newer entries that are not past the old key. Returns null to start again. */
  private @Nullable Boolean skipInserted(Place<K, V> floor) {
    if (floor.hasEntry() && placeOfSame(old.leaf, old.place, floor.leaf) == floor.place) {
      return true;
    }
    Place<K, V> at = new Place<>();
    while (tryStep(floor, at)) {
      int side = !at.hasEntry() || isAhead(at) ? -1 : list.order.compare(old.key(), at.key());
      if (side < 0) {
        return false;
      }
      floor.set(at.node, at.leaf, at.place);
      if (side == 0) {
        return true;
      }
    }
    return null;
  }

  /**
   * Sets {@code to} to the entry after {@code from}. Returns false if the relocation must start
   * again, because a leaf has changed or {@link #stop} is frozen.
   */
  private boolean tryStep(Place<K, V> from, Place<K, V> to) {
    boolean last = from.leaf.next() == null;
    return (Navigation.keyFrom(list, from.node, from.leaf, from.place + 1, to) != null || last)
        && (stop == null || !stop.leaf().isFrozen());
  }

  private boolean isAhead(Place<K, V> at) {
    return at.node == stop || isAmong(ahead, at);
  }

  /**
   * Returns whether an entry is among these names. It tries the bare prefix too, because a grave
   * keeps only that for most entries.
   */
  private boolean isAmong(long[] names, Place<K, V> at) {
    return Arrays.binarySearch(names, at.leaf.name(at.place)) >= 0
        || Arrays.binarySearch(names, at.leaf.rank(at.place)) >= 0;
  }

  /**
   * Returns the place in {@code other} of the same key object with the same stamp or prefix, or -1.
   */
  static int placeOfSame(Leaf<?, ?> leaf, int place, Leaf<?, ?> other) {
    int named = other.placeOfStamp(leaf.rank(place));
    return named >= 0 && other.key(named) == leaf.key(place) ? named : -1;
  }
}
