package org.splaylist.bench.drive;

import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.plan.Keys;

/** One loop for each operation. */
final class Loops {
  private static final int SCAN_LENGTH = 100;
  private static final int INSERTS_BETWEEN_TRIMS = 100;

  private Loops() {}

  static int met(@Nullable Object result) {
    return result == null ? 0 : 1;
  }

  /** The coin is flipped here, so that a write changes the map half the time in every lap. */
  private static int insertOrRemove(Map<Object, Object> map, Object key) {
    boolean inserts = ThreadLocalRandom.current().nextBoolean();
    return met(inserts ? map.put(Keys.copy(key), newValue()) : map.remove(key));
  }

  /** A map may skip a write that changes nothing, so a value is never stored twice. */
  static Object newValue() {
    return ThreadLocalRandom.current().nextLong();
  }

  /** Returns a new greatest key, at a random distance from the last. */
  private static long advance(AtomicLong greatestKey) {
    return greatestKey.addAndGet(ThreadLocalRandom.current().nextInt(1, 2 * Keys.LONG.meanGap()));
  }

  /**
   * The queues here are never empty, but SnapTree can answer null when two threads poll at once.
   */
  private static Map.Entry<Object, Object> poll(NavigableMap<Object, Object> map) {
    while (true) {
      Map.Entry<Object, Object> first = map.pollFirstEntry();
      if (first != null) {
        return first;
      } else if (map.isEmpty()) {
        throw new IllegalStateException(map.getClass().getName() + " has lost its entries");
      }
    }
  }

  static int scanFrom(NavigableMap<Object, Object> map, Object key) {
    Iterator<Map.Entry<Object, Object>> entries = map.tailMap(key, true).entrySet().iterator();
    int met = 0;
    while (met < SCAN_LENGTH && entries.hasNext()) {
      met += met(entries.next().getValue());
    }
    return met;
  }

  static int scanAll(Map<Object, Object> map) {
    int met = 0;
    for (Map.Entry<Object, Object> entry : map.entrySet()) {
      met += met(entry.getKey()) & met(entry.getValue());
    }
    return met;
  }

  static final class Get extends Loop {
    private final Map<Object, Object> map;

    Get(Map<Object, Object> map, Script script, int place) {
      super(script, place);
      this.map = map;
    }

    @Override
    int step(Object key, int place) {
      return met(map.get(key));
    }
  }

  /** The script's strings are never hashed, so each new one starts with no cached hash. */
  static final class GetNewString extends Loop {
    private final Map<Object, Object> map;

    GetNewString(Map<Object, Object> map, Script script, int place) {
      super(script, place);
      this.map = map;
    }

    @Override
    int step(Object key, int place) {
      return met(map.get(new String((String) key)));
    }
  }

  static final class Floor extends Loop {
    private final NavigableMap<Object, Object> map;

    Floor(NavigableMap<Object, Object> map, Script script, int place) {
      super(script, place);
      this.map = map;
    }

    @Override
    int step(Object key, int place) {
      return met(map.floorKey(key));
    }
  }

  static final class Mix extends Loop {
    private final Map<Object, Object> map;
    private final boolean[] writes;

    Mix(Map<Object, Object> map, Script script, int place) {
      super(script, place);
      this.map = map;
      this.writes = script.writes;
    }

    @Override
    int step(Object key, int place) {
      return writes[place] ? insertOrRemove(map, key) : met(map.get(key));
    }
  }

  static final class Put extends Loop {
    private final Map<Object, Object> map;

    Put(Map<Object, Object> map, Script script, int place) {
      super(script, place);
      this.map = map;
    }

    @Override
    int step(Object key, int place) {
      return met(map.put(key, newValue()));
    }
  }

  /** Adds to a counter. */
  static final class Merge extends Loop {
    private static final Object ONE = 1L;

    private final Map<Object, Object> map;

    Merge(Map<Object, Object> map, Script script, int place) {
      super(script, place);
      this.map = map;
    }

    @Override
    int step(Object key, int place) {
      return met(map.merge(key, ONE, (count, more) -> (Long) count + (Long) more));
    }
  }

  static final class Churn extends Loop {
    private final Map<Object, Object> map;

    Churn(Map<Object, Object> map, Script script, int place) {
      super(script, place);
      this.map = map;
    }

    @Override
    int step(Object key, int place) {
      return insertOrRemove(map, key);
    }
  }

  static final class Grow extends Loop {
    private final Growth growth;

    Grow(Growth growth, Script script) {
      super(script, 0);
      this.growth = growth;
    }

    @Override
    int step(Object key, int place) {
      return growth.insertNext() ? 1 : 0;
    }
  }

  static final class Queue extends Loop {
    private final NavigableMap<Object, Object> map;
    private final AtomicLong greatestKey;

    Queue(NavigableMap<Object, Object> map, AtomicLong greatestKey, Script script) {
      super(script, 0);
      this.map = map;
      this.greatestKey = greatestKey;
    }

    @Override
    int step(Object key, int place) {
      map.put(advance(greatestKey), Maps.VALUE);
      return met(poll(map));
    }

    @Override
    int operations(int met) {
      return 2;
    }
  }

  /** A scheduler: takes the first entry, and puts it back at a random later time. */
  static final class Reschedule extends Loop {
    private final NavigableMap<Object, Object> map;
    private final long longestDelay;

    Reschedule(NavigableMap<Object, Object> map, long longestDelay, Script script) {
      super(script, 0);
      this.map = map;
      this.longestDelay = longestDelay;
    }

    @Override
    int step(Object key, int place) {
      long now = (Long) poll(map).getKey();
      map.put(now + ThreadLocalRandom.current().nextLong(longestDelay), Maps.VALUE);
      return 1;
    }

    @Override
    int operations(int met) {
      return 2;
    }
  }

  /** Appends the time, and now and then drops all that is older than the window. */
  static final class Window extends Loop {
    private final NavigableMap<Object, Object> map;
    private final AtomicLong clock;
    private final long width;

    Window(NavigableMap<Object, Object> map, AtomicLong clock, long width, Script script) {
      super(script, 0);
      this.map = map;
      this.clock = clock;
      this.width = width;
    }

    @Override
    int step(Object key, int place) {
      long now = advance(clock);
      if (place % INSERTS_BETWEEN_TRIMS == 0) {
        map.headMap(now - width).clear();
      }
      return met(map.put(now, Maps.VALUE));
    }
  }

  /** Each entry visited is one operation. The scan starts at a key of the map. */
  static final class Scan extends Loop {
    private final NavigableMap<Object, Object> map;

    Scan(NavigableMap<Object, Object> map, Script script, int place) {
      super(script, place);
      this.map = map;
    }

    @Override
    int step(Object key, int place) {
      return scanFrom(map, key);
    }

    @Override
    int operations(int met) {
      return met;
    }
  }

  /** One map for each request: it is made, filled, read once through and dropped. */
  static final class Build extends Loop {
    private final Supplier<Map<Object, Object>> maker;
    private final Script script;

    Build(Supplier<Map<Object, Object>> maker, Script script, int place) {
      super(script, place);
      this.maker = maker;
      this.script = script;
    }

    @Override
    int step(Object key, int place) {
      Map<Object, Object> map = MapDriver.filled(maker, script);
      int met = 0;
      for (Object stored : script.stored) {
        met += met(map.get(stored));
      }
      return met;
    }

    @Override
    int operations(int met) {
      return 2 * met;
    }
  }

  /** A write buffer: it is filled, written out in order and dropped. */
  static final class FillScan extends Loop {
    private final Supplier<Map<Object, Object>> maker;
    private final Script script;

    FillScan(Supplier<Map<Object, Object>> maker, Script script) {
      super(script, 0);
      this.maker = maker;
      this.script = script;
    }

    @Override
    int step(Object key, int place) {
      return scanAll(MapDriver.filled(maker, script));
    }

    @Override
    int operations(int met) {
      return script.stored.size() + met;
    }
  }

  /** A map that is dropped long before it has learnt much. */
  static final class FillRead extends Loop {
    private final Supplier<Map<Object, Object>> maker;
    private final Script script;

    FillRead(Supplier<Map<Object, Object>> maker, Script script) {
      super(script, 0);
      this.maker = maker;
      this.script = script;
    }

    @Override
    int step(Object key, int place) {
      Map<Object, Object> map = MapDriver.filled(maker, script);
      int met = 0;
      for (Object sought : script.accesses) {
        met += met(map.get(sought));
      }
      return met;
    }

    @Override
    int operations(int met) {
      return script.stored.size() + met;
    }
  }
}
