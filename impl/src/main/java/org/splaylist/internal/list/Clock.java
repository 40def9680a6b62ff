package org.splaylist.internal.list;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The time now, and the snapshots that are open, oldest first. A list swaps the whole pair by
 * compare-and-set. Only opening a snapshot advances the time.
 */
final class Clock {
  static final Clock START = new Clock(Moment.FIRST, new Hold<?, ?>[0]);

  final Moment now;
  private final Hold<?, ?>[] open;

  /** If one hold is open, the clock without it. So the last snapshot can close on a full heap. */
  private final @Nullable Clock idle;

  private Clock(Moment now, Hold<?, ?>[] open) {
    this.now = now;
    this.open = open;
    this.idle = open.length == 1 ? new Clock(now, START.open) : null;
  }

  /** Opens a hold, whose time must be {@link #now}. */
  Clock with(Hold<?, ?> hold) {
    Hold<?, ?>[] more = Arrays.copyOf(open, open.length + 1);
    more[open.length] = hold;
    return new Clock(new Moment(now.value + 1), more);
  }

  /** Returns this very clock if the hold is not open. */
  Clock without(Hold<?, ?> hold) {
    int index = countBefore(hold.time);
    if (index == open.length || open[index] != hold) {
      return this;
    } else if (idle != null) {
      return idle;
    }
    Hold<?, ?>[] fewer = Arrays.copyOf(open, open.length - 1);
    System.arraycopy(open, index + 1, fewer, index, fewer.length - index);
    return new Clock(now, fewer);
  }

  /**
   * Returns the newest open hold whose time is at least {@code from} and less than {@code to}.
   * Snapshots are mostly closed oldest first, so the newest is the last to need a version.
   */
  @SuppressWarnings("unchecked") // A list's clock has only its own holds.
  <K, V> @Nullable Hold<K, V> newestIn(long from, long to) {
    int index = countBefore(to) - 1;
    return index >= 0 && open[index].time >= from ? (Hold<K, V>) open[index] : null;
  }

  private int countBefore(long time) {
    int low = 0;
    for (int high = open.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (open[middle].time < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
