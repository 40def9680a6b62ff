package org.splaylist.internal.list;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;

/**
 * An open snapshot, as its list knows it: a time for which old leaves must be kept. Each kept
 * {@link Version} is <i>pinned</i> to one hold that sees it, so closing has a short list to go
 * through. Running a hold closes it.
 */
public final class Hold<K, V> implements Runnable {
  private static final VarHandle PINNED =
      Handles.of(MethodHandles.lookup(), "pinned", Object.class);
  private static final Object CLOSED = new Object();

  final LeafList<K, V> list;

  /** The snapshot sees the leaves that were dated at this time or earlier. */
  final long time;

  /** The version that was pinned last, which leads to the others; or null; or {@link #CLOSED}. */
  private volatile @Nullable Object pinned;

  private Hold(LeafList<K, V> list, long time) {
    this.list = list;
    this.time = time;
  }

  public static <K, V> Hold<K, V> open(LeafList<K, V> list) {
    while (true) {
      Clock clock = list.clock();
      Hold<K, V> hold = new Hold<>(list, clock.now.value);
      if (list.compareAndSetClock(clock, clock.with(hold))) { // The linearization point.
        return hold;
      }
    }
  }

  public boolean isClosed() {
    return pinned == CLOSED;
  }

  public void requireOpen() {
    if (isClosed()) {
      throw closed();
    }
  }

  static IllegalStateException closed() {
    return new IllegalStateException("the snapshot is closed");
  }

  /** Returns false if the hold is closed, in which case the clock no longer has it. */
  @SuppressWarnings("unchecked") // Only this list's versions are pinned here.
  boolean tryPin(Version<K, V> version) {
    for (Object last = pinned; last != CLOSED; last = pinned) {
      version.pinnedBefore = (Version<K, V>) last;
      if (PINNED.compareAndSet(this, last, version)) {
        return true;
      }
    }
    return false;
  }

  /** Closes the hold, and drops or passes on the versions that were pinned to it. */
  @Override
  @SuppressWarnings("unchecked") // Only this list's versions are pinned here.
  public void run() {
    while (true) {
      Clock clock = list.clock();
      Clock later = clock.without(this);
      if (later == clock || list.compareAndSetClock(clock, later)) {
        break;
      }
    }
    Object last = PINNED.getAndSet(this, CLOSED);
    Version<K, V> version = last == CLOSED ? null : (Version<K, V>) last;
    while (version != null) {
      Version<K, V> following = version.pinnedBefore;
      Versions.pinOrTrim(list, version);
      version = following;
    }
  }
}
