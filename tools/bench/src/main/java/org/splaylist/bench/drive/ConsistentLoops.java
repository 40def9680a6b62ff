package org.splaylist.bench.drive;

import org.splaylist.bench.load.Script;

/** The loops of the loads that need a {@link Consistent} map. */
final class ConsistentLoops {
  private ConsistentLoops() {}

  static final class Put extends Loop {
    private final Consistent map;

    Put(Consistent map, Script script, int place) {
      super(script, place);
      this.map = map;
    }

    @Override
    int step(Object key, int place) {
      return map.put(key);
    }
  }

  /** Each scan takes an instant of its own, and each entry visited is one operation. */
  static final class Scan extends Loop {
    private final Consistent map;
    private final Consistent.Reader reader;

    Scan(Consistent map, Consistent.Reader reader, Script script, int place) {
      super(script, place);
      this.map = map;
      this.reader = reader;
    }

    @Override
    int step(Object key, int place) {
      return map.read(reader, key);
    }

    @Override
    int operations(int met) {
      return met;
    }
  }

  /** Collects the script's keys, and writes them whenever it has enough. Each is one operation. */
  static final class Batches extends Loop {
    private final Consistent map;
    private final Object[] keys;
    private int collected;

    Batches(Consistent map, int size, Script script, int place) {
      super(script, place);
      this.map = map;
      this.keys = new Object[size];
    }

    @Override
    int step(Object key, int place) {
      keys[collected++] = key;
      if (collected < keys.length) {
        return 0;
      }
      collected = 0;
      map.putAll(keys);
      return keys.length;
    }

    @Override
    int operations(int met) {
      return met;
    }
  }
}
