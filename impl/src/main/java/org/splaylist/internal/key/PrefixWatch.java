package org.splaylist.internal.key;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Tells a retrying operation whether a key with its prefix has been inserted without a stamp. It is
 * part of tracking, which {@code proofs-notes/overview.md} explains.
 *
 * <p>Such an entry's name does not tell one insertion from the next: its key may have been removed,
 * changed within its prefix, and put back. So a comparison with it holds only while a watch that
 * began before the leaf was read is intact. An insert breaks the watch after it has read its leaf
 * and before its compare-and-set, so whoever sees the new entry sees that too.
 *
 * <p>A <i>guard</i> is a watch that such an insert does not break: the entry takes a stamp instead.
 * A stamp slows the searches that meet it, so only the bounds of ranges get guards.
 */
public final class PrefixWatch {
  /** For an operation that compares with no key of its own, or in a map with no prefix. */
  public static final PrefixWatch NEEDLESS = new PrefixWatch(0, false);

  private final long prefix;
  private final boolean guards;
  private volatile boolean broken;

  private PrefixWatch(long prefix, boolean guards) {
    this.prefix = prefix;
    this.guards = guards;
  }

  public long prefix() {
    return prefix;
  }

  public boolean isIntact() {
    return !broken;
  }

  /** A map's watches. Nothing ends a watch but an insert, or another watch that takes its slot. */
  static final class Table {
    private static final int SLOT_BITS = 5;

    private final AtomicReferenceArray<@Nullable PrefixWatch> slots =
        new AtomicReferenceArray<>(1 << SLOT_BITS);

    PrefixWatch watch(long prefix, boolean guards) {
      int slot = slotOf(prefix);
      while (true) {
        PrefixWatch old = slots.get(slot);
        if (old != null && old.prefix == prefix && old.isIntact() && (old.guards || !guards)) {
          return old;
        } else if (old != null) {
          old.broken = true;
        }
        PrefixWatch fresh = new PrefixWatch(prefix, guards);
        if (slots.compareAndSet(slot, old, fresh)) {
          return fresh;
        }
      }
    }

    boolean tryBreakWatch(long prefix) {
      PrefixWatch watch = slots.get(slotOf(prefix));
      if (watch == null || watch.prefix != prefix) {
        return true;
      } else if (!watch.guards) {
        watch.broken = true;
      }
      return !watch.guards;
    }

    private static int slotOf(long prefix) {
      return (int) (KeyOrder.spread(prefix) >>> (Long.SIZE - SLOT_BITS));
    }
  }
}
