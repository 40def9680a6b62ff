package org.splaylist.internal.view;

import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;
import org.splaylist.MapSnapshot;
import org.splaylist.SetSnapshot;
import org.splaylist.internal.map.Snapshot;

/** Opens the snapshots that users get, and closes those that they drop. */
public final class Snapshots {
  /**
   * It has a thread, so it is made on first use; and not by a class's initializer, whose failure
   * would be for good. Threads that race make one each. Those that are overwritten still close the
   * snapshots that they were given, and then their threads end.
   */
  private static volatile @Nullable Cleaner cleaner;

  private Snapshots() {}

  public static <K, V> MapSnapshot<K, V> openMap(Slice<K, V> slice) {
    return open(slice);
  }

  public static <K, V> SetSnapshot<K> openSet(Slice<K, V> slice) {
    return new OpenSet<>(open(slice));
  }

  private static <K, V> OpenMap<K, V> open(Slice<K, V> slice) {
    Cleaner shared = cleaner();
    Snapshot<K, V> snapshot = slice.list().openSnapshot();
    try {
      return new OpenMap<>(snapshot, slice, shared.register(snapshot, new Release(snapshot)));
    } catch (OutOfMemoryError | StackOverflowError noRoom) {
      snapshot.close();
      throw noRoom;
    }
  }

  private static Cleaner cleaner() {
    Cleaner shared = cleaner;
    if (shared == null) {
      shared = Cleaner.create();
      cleaner = shared;
    }
    return shared;
  }

  /**
   * Closes a snapshot that has been collected. The cleaner's thread keeps this object alive, so the
   * reference is weak: otherwise a map whose values lead to its own snapshot would never be
   * collected. The list itself refers to the closer of each open snapshot.
   */
  private static final class Release extends WeakReference<Runnable> implements Runnable {
    Release(Snapshot<?, ?> snapshot) {
      super(snapshot.closer());
    }

    @Override
    public void run() {
      Runnable closer = get();
      if (closer != null) {
        closer.run();
      }
    }
  }

  private static final class OpenMap<K, V> extends SnapshotMap<K, V> implements MapSnapshot<K, V> {
    private final Cleaner.Cleanable registration;

    OpenMap(Snapshot<K, V> snapshot, Slice<K, V> slice, Cleaner.Cleanable registration) {
      super(snapshot, slice.range(), slice.descending());
      this.registration = registration;
    }

    @Override
    public void close() {
      snapshot.close(); // A registration runs only once, so a second closer could return too soon.
      registration.clean();
    }
  }

  private static final class OpenSet<K, V> extends SnapshotKeys<K, V> implements SetSnapshot<K> {
    private final OpenMap<K, V> opened;

    OpenSet(OpenMap<K, V> opened) {
      super(opened);
      this.opened = opened;
    }

    @Override
    public void close() {
      opened.close();
    }
  }
}
