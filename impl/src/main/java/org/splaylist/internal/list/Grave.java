package org.splaylist.internal.list;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;

/**
 * The leaf of a buried node whose entries were tracked: frozen, and keeping no key or value alive.
 * It is part of tracking, which {@code proofs-notes/overview.md} explains.
 *
 * <p>An iterator may still stand on the node, or just before it. These {@link Leaf#name names} tell
 * its relocation which entries were behind it, and which ahead. Splits can carry those entries any
 * distance, so weak references to the nearest keys let it search for them.
 */
public final class Grave<K, V> extends Leaf<K, V> {
  /**
   * How many keys a grave refers to on each side of the merge. In a queue each grave leads to the
   * next, so a generational collector copies them all, and a reference to every key halves its
   * speed.
   */
  public static final int KEYS = 2;

  /** The node that took the entries. */
  public final Node<K, V> absorber;

  /** The node that followed the buried one. */
  public final @Nullable Node<K, V> follower;

  private final long[] namesBefore;
  private final long[] namesTaken;

  /** The keys of the entries around the point at which the two leaves were joined. */
  private final WeakReference<?>[] keys;

  /** Records that {@code absorber}, whose leaf was {@code absorbing}, took these entries. */
  Grave(Leaf<K, V> frozen, Node<K, V> absorber, Leaf<K, V> absorbing) {
    super(EMPTY.entries, EMPTY.ranks, 0, Kinds.OPAQUE, false, null, true);
    this.absorber = absorber;
    this.follower = frozen.next();
    this.namesBefore = names(absorbing, -1);
    this.namesTaken = names(frozen, 1);
    this.keys = nearestKeys(absorbing, frozen);
  }

  private static WeakReference<?>[] nearestKeys(Leaf<?, ?> left, Leaf<?, ?> right) {
    int before = Math.min(KEYS, left.size());
    WeakReference<?>[] keys = new WeakReference<?>[before + Math.min(KEYS, right.size())];
    for (int i = 0; i < keys.length; i++) {
      int place = i - before;
      keys[i] = new WeakReference<>(place < 0 ? left.key(left.size() + place) : right.key(place));
    }
    return keys;
  }

  /**
   * Returns, in the list's order, the names of the entries that the absorber took if {@code side}
   * is 1, or of those that it had already if it is -1.
   */
  public long[] names(int side) {
    return side > 0 ? namesTaken : namesBefore;
  }

  /**
   * Returns the key of an entry on that side, or null if it has been collected.
   *
   * @param distance how many entries are nearer to the other side, which is less than {@link #KEYS}
   */
  public @Nullable Object key(int side, int distance) {
    int before = Math.min(KEYS, namesBefore.length);
    return keys[side > 0 ? before + distance : before - 1 - distance].get();
  }

  /**
   * Returns the {@link Leaf#name names} of one of the two leaves of a merge. Of its entries with no
   * stamp, only the one nearest to the other leaf can share a prefix with an entry there. So that
   * one gets its full name, and the bare prefix serves for the rest.
   *
   * @param step 1 if the other leaf is before this one, and -1 if it is after
   */
  private static long[] names(Leaf<?, ?> leaf, int step) {
    long[] ranks = Leaves.flat(leaf).ranks;
    for (int place = step > 0 ? 0 : ranks.length - 1;
        place >= 0 && place < ranks.length;
        place += step) {
      if (!Stamps.isStamp(leaf.kind(), ranks[place])) {
        long[] names = ranks.clone();
        names[place] = leaf.name(place);
        return names;
      }
    }
    return ranks;
  }
}
