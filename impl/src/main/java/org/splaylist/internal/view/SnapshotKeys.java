package org.splaylist.internal.view;

import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.SnapshotCursor;

/** The keys of a snapshot's range. */
class SnapshotKeys<K, V> extends SnapshotSet<K, V, K> implements KeysOfMap<K> {
  SnapshotKeys(SnapshotMap<K, V> map) {
    super(map);
  }

  @Override
  public Iterator<K> iterator() {
    return new SnapshotIterator<K, V, K>(map.cursor()) {
      @Override
      public K next() {
        SnapshotCursor<K, V> at = ahead();
        K key = at.key();
        at.advance();
        return key;
      }
    };
  }

  @Override
  K element(K key, V value) {
    return key;
  }

  @Override
  @Nullable Comparator<? super K> elementOrder() {
    return map.comparator();
  }

  @Override
  public NavigableMap<K, V> map() {
    return map;
  }

  @Override
  public boolean contains(Object key) {
    return map.containsKey(key);
  }
}
