package org.splaylist.internal.list;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;

/**
 * The last leaf of a merged node whose keys can change: frozen, and with no key or value.
 *
 * <p>Such a key may be changed once it is removed, so an iterator cannot trust its own last key to
 * find its place again. These {@link Leaf#name names} tell it which entries were behind it, and
 * which ahead.
 */
public final class Grave<K, V> extends Leaf<K, V> {
  /** The node that took the entries. */
  public final Node<K, V> absorber;

  /** The names of the entries that the absorber had already. */
  public final long[] namesBefore;

  /** The names of the entries that it took. */
  public final long[] names;

  /** The node that followed them. */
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
   * Returns the {@link Leaf#name names} of a leaf's entries, or their prefixes where those will do:
   * only the nearest one that has no stamp can share its prefix with an entry of the leaf beside.
   *
   * @param step 1 if that leaf is before this one, and -1 if it is after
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
