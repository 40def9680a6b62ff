package org.splaylist.internal.view;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A view of a snapshot whose elements are distinct: the keys or the entries. */
abstract class SnapshotSet<K, V, T> extends SnapshotView<K, V, T> implements Set<T> {
  SnapshotSet(SnapshotMap<K, V> map) {
    super(map);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    if (other instanceof Set) {
      map.snapshot.requireOpen();
    }
    return Views.equal(this, other);
  }

  @Override
  public final int hashCode() {
    return Views.hashCode(this);
  }
}
