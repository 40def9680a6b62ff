package org.splaylist.bench.drive;

import edu.stanford.ppl.concurrent.SnapTreeMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.splaylist.Batch;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.MapSnapshot;

/** A map, and the way in which its user gets a scan of one instant, and several writes as one. */
abstract class Consistent {
  /** Reads a map that does not change meanwhile, and returns how many entries it met. */
  interface Reader {
    int read(NavigableMap<Object, Object> instant, Object key);
  }

  static Consistent of(Map<Object, Object> map) {
    if (map instanceof ConcurrentSplayListMap<Object, Object> splayList) {
      return new Snapshotting(splayList);
    }
    return map instanceof SnapTreeMap<Object, Object> tree
        ? new Cloning(tree)
        : new Locking((NavigableMap<Object, Object>) map);
  }

  abstract int read(Reader reader, Object key);

  /** Gives the key a new value, and returns 1 if it had one. */
  abstract int put(Object key);

  /** Gives all the keys new values at one instant. */
  abstract void putAll(Object[] keys);

  private static final class Snapshotting extends Consistent {
    private final ConcurrentSplayListMap<Object, Object> map;

    Snapshotting(ConcurrentSplayListMap<Object, Object> map) {
      this.map = map;
    }

    @Override
    int read(Reader reader, Object key) {
      try (MapSnapshot<Object, Object> snapshot = map.openSnapshot()) {
        return reader.read(snapshot, key);
      }
    }

    @Override
    int put(Object key) {
      return Loops.met(map.put(key, Loops.newValue()));
    }

    @Override
    void putAll(Object[] keys) {
      Batch<Object, Object> batch = new Batch<>();
      for (Object key : keys) {
        batch.put(key, Loops.newValue());
      }
      if (!map.apply(batch)) {
        throw new IllegalStateException("a batch with no expectation was refused");
      }
    }
  }

  private static final class Cloning extends Consistent {
    private final SnapTreeMap<Object, Object> map;

    Cloning(SnapTreeMap<Object, Object> map) {
      this.map = map;
    }

    @Override
    int read(Reader reader, Object key) {
      return reader.read(map.clone(), key);
    }

    @Override
    int put(Object key) {
      return Loops.met(map.put(key, Loops.newValue()));
    }

    @Override
    void putAll(Object[] keys) {
      throw new UnsupportedOperationException("SnapTree has no batches");
    }
  }

  private static final class Locking extends Consistent {
    private final NavigableMap<Object, Object> map;
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    Locking(NavigableMap<Object, Object> map) {
      this.map = map;
    }

    @Override
    int read(Reader reader, Object key) {
      lock.readLock().lock();
      try {
        return reader.read(map, key);
      } finally {
        lock.readLock().unlock();
      }
    }

    @Override
    int put(Object key) {
      lock.writeLock().lock();
      try {
        return Loops.met(map.put(key, Loops.newValue()));
      } finally {
        lock.writeLock().unlock();
      }
    }

    @Override
    void putAll(Object[] keys) {
      lock.writeLock().lock();
      try {
        for (Object key : keys) {
          map.put(key, Loops.newValue());
        }
      } finally {
        lock.writeLock().unlock();
      }
    }
  }
}
