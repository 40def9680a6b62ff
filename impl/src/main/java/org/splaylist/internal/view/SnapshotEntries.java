package org.splaylist.internal.view;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.SnapshotCursor;

/** The entries of a snapshot's range. */
final class SnapshotEntries<K, V> extends SnapshotSet<K, V, Map.Entry<K, V>> {
  SnapshotEntries(SnapshotMap<K, V> map) {
    super(map);
  }

  @Override
  public Iterator<Map.Entry<K, V>> iterator() {
    return new SnapshotIterator<K, V, Map.Entry<K, V>>(map.cursor()) {
      @Override
      public Map.Entry<K, V> next() {
        SnapshotCursor<K, V> at = ahead();
        Map.Entry<K, V> entry = new SimpleImmutableEntry<>(at.key(), at.value());
        at.advance();
        return entry;
      }
    };
  }

  @Override
  Map.Entry<K, V> element(K key, V value) {
    return new SimpleImmutableEntry<>(key, value);
  }

  @Override
  Comparator<? super Map.Entry<K, V>> elementOrder() {
    return EntryView.<K, V>byKey(map.comparator());
  }

  @Override
  public boolean contains(@Nullable Object candidate) {
    map.snapshot.requireOpen();
    return Views.hasEntry(map, candidate);
  }
}
