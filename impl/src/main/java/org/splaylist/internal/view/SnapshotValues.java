package org.splaylist.internal.view;

import java.util.Comparator;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.SnapshotCursor;

/** The values of a snapshot's range, in the order of their keys. */
final class SnapshotValues<K, V> extends SnapshotView<K, V, V> {
  SnapshotValues(SnapshotMap<K, V> map) {
    super(map);
  }

  @Override
  public Iterator<V> iterator() {
    return new SnapshotIterator<K, V, V>(map.cursor()) {
      @Override
      public V next() {
        SnapshotCursor<K, V> at = ahead();
        V value = at.value();
        at.advance();
        return value;
      }
    };
  }

  @Override
  V element(K key, V value) {
    return value;
  }

  @Override
  @Nullable Comparator<? super V> elementOrder() {
    throw new IllegalStateException("values are not sorted");
  }

  @Override
  public boolean contains(Object value) {
    return map.containsValue(value);
  }
}
