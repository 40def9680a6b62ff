package org.splaylist.specs.lockstep;

import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Drawing;

/**
 * Opens, reads or closes a snapshot. A kind ignores the arguments that it has no use for.
 *
 * @param snapshot its place among those that are open, oldest first
 * @param views each is taken of the one before, and the last is read
 */
public record SnapshotOp<K>(Kind kind, int snapshot, List<View<K>> views, Op<K> lookup)
    implements Call<K> {
  /** What is done. */
  public enum Kind {
    OPEN,
    CLOSE,
    LOOKUP,
    SIZE,
    SCAN,
    /** Splits the keys' spliterator, and reads both parts. */
    SPLIT,
    /** Starts an iterator that then takes one entry after each step. */
    SLOW_SCAN
  }

  /**
   * A range, which is then turned round or not. Its bounds are in the map's own order, whichever
   * way the view before it runs, and a null one is open.
   */
  public record View<K>(
      @Nullable K low, boolean hasLow, @Nullable K high, boolean hasHigh, boolean turns) {
    private NavigableMap<K, Long> of(NavigableMap<K, Long> map, boolean descending) {
      NavigableMap<K, Long> range =
          descending
              ? range(map, high, hasHigh, low, hasLow)
              : range(map, low, hasLow, high, hasHigh);
      return turns ? range.descendingMap() : range;
    }

    private static <K> NavigableMap<K, Long> range(
        NavigableMap<K, Long> map,
        @Nullable K from,
        boolean hasFrom,
        @Nullable K to,
        boolean hasTo) {
      if (from == null) {
        return to == null ? map : map.headMap(to, hasTo);
      }
      return to == null ? map.tailMap(from, hasFrom) : map.subMap(from, hasFrom, to, hasTo);
    }

    @Override
    public String toString() {
      return (low == null ? "(" : (hasLow ? "[" : "(") + Drawing.printable(low))
          + ".."
          + (high == null ? ")" : Drawing.printable(high) + (hasHigh ? "]" : ")"))
          + (turns ? " turned" : "");
    }
  }

  public SnapshotOp {
    views = List.copyOf(views);
  }

  @Override
  public K key() {
    return lookup.key();
  }

  @Override
  public boolean mayWrite() {
    return false;
  }

  NavigableMap<K, Long> viewOf(NavigableMap<K, Long> whole) {
    NavigableMap<K, Long> map = whole;
    boolean descending = false;
    for (View<K> view : views) {
      map = view.of(map, descending);
      descending ^= view.turns;
    }
    return map;
  }

  @Override
  public String toString() {
    String name = kind.name().toLowerCase(Locale.ROOT);
    return switch (kind) {
      case OPEN -> "open a snapshot";
      case CLOSE -> "close snapshot #" + snapshot;
      default ->
          "%s on snapshot #%s, through %s"
              .formatted(kind == Kind.LOOKUP ? lookup : name, snapshot, views);
    };
  }
}
