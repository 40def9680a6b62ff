package org.splaylist.internal.list;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;

/**
 * The leaf of a buried node whose entries were tracked: frozen, and with no key or value. It is
 * part of tracking, which {@code proofs-notes/overview.md} explains.
 *
 * <p>An iterator may still stand on the node, or just before it. These {@link Leaf#name names} tell
 * its relocation which entries were behind it, and which ahead.
 */
public final class Grave<K, V> extends Leaf<K, V> {
  /** The node that took the entries. */
  public final Node<K, V> absorber;

  /** The names of the entries that the absorber had already. */
  public final long[] namesBefore;

  /** The names of the entries that the absorber took. */
  public final long[] names;

  /** The node that followed the buried one. */
  public final @Nullable Node<K, V> follower;

  /** Records that {@code absorber}, whose leaf was {@code absorbing}, took these entries. */
  Grave(Leaf<K, V> frozen, Node<K, V> absorber, Leaf<K, V> absorbing) {
    super(EMPTY.entries, EMPTY.ranks, 0, Kinds.OPAQUE, false, null, true);
    this.absorber = absorber;
    this.namesBefore = names(absorbing, -1);
    this.names = names(frozen, 1);
    this.follower = frozen.next();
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
