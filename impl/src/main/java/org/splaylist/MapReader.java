package org.splaylist;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.list.KeptPrefixes;
import org.splaylist.internal.map.BulkLoad;
import org.splaylist.internal.map.Settings;
import org.splaylist.internal.map.SplayList;

/**
 * Reads a map's settings and entries, and builds its leaves as it goes.
 *
 * <p>The comparator, keys and values may use the map from their own {@code readObject}. Until all
 * entries are read, they find it empty but for their own writes. Those writes are kept, unless the
 * stream has the same key.
 */
final class MapReader<K, V> {
  private final ConcurrentSplayListMap<K, V> map;
  private final Settings<K> settings;

  /** What was written to the half-read map, and has yet to be added to the stored entries. */
  private final List<Map.Entry<K, V>> early = new ArrayList<>();

  private MapReader(ConcurrentSplayListMap<K, V> map, Settings<K> settings) {
    this.map = map;
    this.settings = settings;
  }

  static <K, V> void read(ObjectInputStream in, ConcurrentSplayListMap<K, V> map)
      throws IOException, ClassNotFoundException {
    map.install(new Contents<>(Settings.<K>defaults(null)));
    new MapReader<>(map, SerialForm.<K>readSettings(in)).readRest(in);
  }

  private void readRest(ObjectInputStream in) throws IOException, ClassNotFoundException {
    replaceHalfRead(withoutPrefix());
    replaceHalfRead(readEntries(in));

    if (settings.keyPrefix() != null) {
      LateStep renewal = new RenewPrefixes();
      if (!renewal.succeedsAlready() && hasPrefix()) {
        map.install(withoutPrefix().load(map.whole()));
      }
      renewal.runAtEndOf(in, LateStep.REBUILD);
    }
    LateStep completion = new AddEarlyIfInOrder();
    if (!early.isEmpty()) {
      completion.succeedsAlready(); // The map's owner should find those entries there.
    }
    completion.runAtEndOf(in, LateStep.CHECK);
  }

  /** Gives the map another list, and keeps what was written to the one that it had. */
  private void replaceHalfRead(SplayList<K, V> list) {
    for (Map.Entry<K, V> entry : map.whole()) {
      early.add(entry);
    }
    map.install(list);
  }

  /**
   * Returns a list of the stored entries. In a cyclic graph a key may be unfinished, and its prefix
   * wrong or not to be had. If that shows, the list has no prefix.
   */
  @SuppressWarnings("unchecked") // A stream does not record type arguments.
  private SplayList<K, V> readEntries(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    KeyOrder<K> order = new KeyOrder<>(settings.comparator());
    BulkLoad<K, V> load = new BulkLoad<>(new Contents<>(settings));
    K previous = null;
    for (K key = (K) in.readObject(); key != null; key = (K) in.readObject()) {
      if (previous != null) {
        StoredOrder.checkIfSettled(order, previous, key);
      }
      V value = (V) SerialForm.read(in, Object.class, "a value");
      try {
        load.add(key, value);
      } catch (RuntimeException badPrefix) {
        load = load.copyTo(withoutPrefix());
        load.add(key, value);
      }
      previous = key;
    }
    try {
      return load.finish();
    } catch (RuntimeException badPrefix) {
      return load.copyTo(withoutPrefix()).finish();
    }
  }

  private SplayList<K, V> withoutPrefix() {
    return new Contents<>(settings.withoutPrefix());
  }

  private boolean hasPrefix() {
    return map.list.order().ownPrefix() != null;
  }

  /** Loads the map again, unless it has the prefixes that its keys have now. */
  private final class RenewPrefixes extends LateStep {
    @Override
    void run() {
      if (!hasPrefix() || !KeptPrefixes.areCurrent(map.list)) {
        map.install(new Contents<K, V>(settings).load(map.whole()));
      }
    }
  }

  /** Checks that the map's keys ascend, and then moves the early entries into it, latest first. */
  private final class AddEarlyIfInOrder extends LateStep {
    @Override
    void run() throws InvalidObjectException {
      StoredOrder.checkKeys(map.whole());
      for (int last = early.size() - 1; last >= 0; last--) {
        map.list.put(early.get(last).getKey(), early.get(last).getValue(), true);
        early.remove(last);
      }
    }
  }
}
