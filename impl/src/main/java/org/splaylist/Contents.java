package org.splaylist;

import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.splaylist.internal.map.Bound;
import org.splaylist.internal.map.BulkLoad;
import org.splaylist.internal.map.Settings;
import org.splaylist.internal.map.Snapshot;
import org.splaylist.internal.map.SnapshotCursor;
import org.splaylist.internal.map.SplayList;

/**
 * A map's list, as a copier that walks fields meets it. Apache Fory's {@code copy} follows even
 * transient fields, and must go no further in: the nodes form cycles, hold locks and point at
 * constants that are known by identity. Fory honours {@code writeReplace}, and so gets the settings
 * and the entries alone. The serial form never includes this class.
 */
final class Contents<K, V> extends SplayList<K, V> implements Serializable {
  @Serial private static final long serialVersionUID = 1L;

  Contents(Settings<K> settings) {
    super(settings);
  }

  private Contents(Contents<K, V> like) {
    super(like);
  }

  @Override
  protected SplayList<K, V> emptyTwin() {
    return new Contents<>(this);
  }

  @Serial
  private Object writeReplace() {
    Flat<K, V> flat = new Flat<>(settings(), new ArrayList<>(), new ArrayList<>());
    Snapshot<K, V> now = openSnapshot();
    try {
      SnapshotCursor<K, V> at = now.cursor(Bound.NO_LOWER, Bound.NO_UPPER);
      for (; at.hasEntry(); at.advance()) {
        flat.keys.add(at.key());
        flat.values.add(at.value());
      }
    } finally {
      now.close();
    }
    return flat;
  }

  private record Flat<K, V>(Settings<K> settings, List<K> keys, List<V> values)
      implements Serializable {
    @Serial
    private Object readResolve() {
      BulkLoad<K, V> load = new BulkLoad<>(new Contents<>(settings));
      for (int i = 0; i < keys.size(); i++) {
        load.add(keys.get(i), values.get(i));
      }
      return load.finish();
    }
  }
}
