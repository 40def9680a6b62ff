package org.splaylist.internal.list;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Kinds;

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

  Grave(Node<K, V> absorber, long[] namesBefore, long[] names, @Nullable Node<K, V> follower) {
    super(EMPTY.entries, EMPTY.ranks, 0, Kinds.OPAQUE, false, null, true);
    this.absorber = absorber;
    this.namesBefore = namesBefore;
    this.names = names;
    this.follower = follower;
  }
}
