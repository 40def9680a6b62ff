package org.splaylist.internal.map;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Claim;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.list.Progress;
import org.splaylist.internal.list.Rewrite;

/**
 * Works out what a batch does to one claimed leaf. The leaf cannot change meanwhile, so however
 * slow the comparator or {@code equals} is, no writer can make this start again.
 */
final class Evaluation<K, V> {
  private static final int FIRST_ROOM = 4;

  private final SplayList<K, V> list;
  private final KeyOrder<K> order;
  private final Claim<K, V> claim;
  private final Change<K, V>[] changes;

  /** The changes from this one up to {@link #end} belong to the leaf. */
  private int first;

  private final int end;

  /** Where each of those keys is in the leaf, as {@link Place} has it, greatest key first. */
  private int[] places = new int[FIRST_ROOM];

  private int inserts;
  private int removals;

  /** The kind of all the keys to insert, or {@link Kinds#OPAQUE} if they have several. */
  private byte kind;

  /** The key that was inserted last, and the gap into which it went. */
  private @Nullable K inserted;

  private int insertedAt = -1;

  private Evaluation(SplayList<K, V> list, Claim<K, V> claim, Change<K, V>[] changes) {
    this.list = list;
    this.order = list.order;
    this.claim = claim;
    this.changes = changes;
    this.end = claim.before.remaining;
    this.first = end;
  }

  /** Returns the batch's next state, or null if an expectation fails. */
  static <K, V> @Nullable Progress<K, V> of(
      SplayList<K, V> list, Claim<K, V> claim, Change<K, V>[] changes) {
    Evaluation<K, V> evaluation = new Evaluation<>(list, claim, changes);
    return evaluation.locate() ? evaluation.rewrite() : null;
  }

  static IllegalArgumentException inconsistent() {
    return new IllegalArgumentException("the comparator contradicts itself on the batch's keys");
  }

  /** Finds the remaining keys that are not before the leaf, and tests their expectations. */
  private boolean locate() {
    for (int limit = claim.size(); first > 0; first--) {
      Change<K, V> change = changes[first - 1];
      byte keyKind = order.trustedKind(change.key());
      int place = claim.search(order, change.key(), keyKind, order.rank(change.key(), keyKind));
      if (place == ~0 && claim.node != list.head) {
        break;
      } else if (place >= limit || ~place > limit) {
        throw inconsistent();
      } else if (!change.expects(place < 0 ? null : claim.value(place))) {
        return false;
      }
      limit = place < 0 ? ~place : place;
      note(change.lastWrite(), place);
    }
    if (first == end) {
      throw inconsistent();
    }
    return true;
  }

  private void note(@Nullable Change<K, V> write, int place) {
    int found = end - first;
    if (found == places.length) {
      places = Arrays.copyOf(places, 2 * found);
    }
    places[found] = place;
    if (write != null && write.value() == null && place >= 0) {
      removals++;
    } else if (write != null && write.value() != null && place < 0) {
      order.beforeFirstInsert(write.key());
      byte own = order.kind(write.key());
      kind = inserts++ == 0 || own == kind ? own : Kinds.OPAQUE;
    }
  }

  private Progress<K, V> rewrite() {
    Rewrite<K, V> rewrite = new Rewrite<>(list, claim, kind, inserts, removals);
    for (int index = first; index < end; index++) {
      Change<K, V> write = changes[index].lastWrite();
      V value = write == null ? null : write.value();
      int place = places[end - 1 - index];
      if (write != null && value != null && place < 0) {
        rewrite.insert(~place, write.key(), value, checkInsert(write.key(), ~place));
      } else if (value != null) {
        rewrite.update(place, value);
      } else if (write != null && place >= 0) {
        rewrite.remove(place);
      }
    }
    return rewrite.finish(first);
  }

  /**
   * Checks a new key as {@link Writes#tryPut} does, as if all the batch's inserts came before its
   * removals. Returns whether the key shares its prefix, and so needs a stamp.
   */
  private boolean checkInsert(K key, int gap) {
    K before = gap == insertedAt ? inserted : gap == 0 ? null : claim.key(gap - 1);
    inserted = key;
    insertedAt = gap;
    if (claim.size() == 0) {
      order.compare(key, key); // Nothing else may have checked that it can be compared.
    }
    if (order.kind(key) != Kinds.PREFIXED) {
      return false;
    }
    long prefix = order.rank(key, Kinds.PREFIXED);
    int fit = Prefixes.fit(order, before, key, prefix, keyFrom(gap));
    if (fit == Prefixes.CONTRADICTS) {
      throw Prefixes.contradiction(prefix);
    }
    return fit == Prefixes.SHARED || !order.tryBreakWatch(prefix);
  }

  /** Returns the key at a place of the leaf, or else the first key after the leaf. */
  private @Nullable K keyFrom(int place) {
    if (place < claim.size()) {
      return claim.key(place);
    }
    for (Node<K, V> node = claim.next(); node != null; ) {
      Leaf<K, V> leaf = list.leafOf(node);
      if (leaf.size() > 0) {
        return leaf.key(0);
      }
      node = leaf.next();
    }
    return null;
  }
}
