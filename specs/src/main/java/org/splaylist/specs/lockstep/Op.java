package org.splaylist.specs.lockstep;

import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Drawing;

/**
 * One call on a map whose values are numbers. A kind ignores the arguments that it has no use for.
 */
public record Op<K>(Kind kind, K key, long value) implements Call<K> {
  /** The method called. The functions of compute and merge are {@link #combine}. */
  public enum Kind {
    GET(true),
    CONTAINS_KEY(true),
    LOWER_KEY(true),
    FLOOR_KEY(true),
    CEILING_KEY(true),
    HIGHER_KEY(true),
    LOWER_ENTRY(true),
    FLOOR_ENTRY(true),
    CEILING_ENTRY(true),
    HIGHER_ENTRY(true),
    FIRST_ENTRY(true),
    LAST_ENTRY(true),
    PUT(false),
    PUT_IF_ABSENT(false),
    REPLACE(false),
    /** {@code replace(key, value, value + 1)}. */
    REPLACE_IF_EQUAL(false),
    COMPUTE(false),
    COMPUTE_IF_ABSENT(false),
    COMPUTE_IF_PRESENT(false),
    MERGE(false),
    REMOVE(false),
    REMOVE_IF_EQUAL(false),
    POLL_FIRST(false),
    POLL_LAST(false),
    /** {@code tailMap(key, true).pollFirstEntry()}. */
    POLL_CEILING(false),
    /** {@code headMap(key, false).pollLastEntry()}. */
    POLL_LOWER(false),
    /** {@code tailMap(key, true).clear()}. */
    CLEAR_TAIL(false),
    CLEAR(false);

    private final boolean read;

    Kind(boolean read) {
      this.read = read;
    }

    /** Returns whether the call changes no entry. */
    public boolean isRead() {
      return read;
    }
  }

  @Override
  public boolean mayWrite() {
    return !kind.isRead();
  }

  /** Returns the exclusive or of the old value and this call's; or null, for absent, if it is 0. */
  public @Nullable Long combine(@Nullable Long old) {
    long combined = old == null ? value : old ^ value;
    return combined == 0 ? null : combined;
  }

  /** Makes the call, and returns its result. */
  public @Nullable Object applyTo(NavigableMap<K, Long> map) {
    return switch (kind) {
      case GET -> map.get(key);
      case CONTAINS_KEY -> map.containsKey(key);
      case LOWER_KEY -> map.lowerKey(key);
      case FLOOR_KEY -> map.floorKey(key);
      case CEILING_KEY -> map.ceilingKey(key);
      case HIGHER_KEY -> map.higherKey(key);
      case LOWER_ENTRY -> map.lowerEntry(key);
      case FLOOR_ENTRY -> map.floorEntry(key);
      case CEILING_ENTRY -> map.ceilingEntry(key);
      case HIGHER_ENTRY -> map.higherEntry(key);
      case FIRST_ENTRY -> map.firstEntry();
      case LAST_ENTRY -> map.lastEntry();
      case PUT -> map.put(key, value);
      case PUT_IF_ABSENT -> map.putIfAbsent(key, value);
      case REPLACE -> map.replace(key, value);
      case REPLACE_IF_EQUAL -> map.replace(key, value, value + 1);
      case COMPUTE -> map.compute(key, (unused, old) -> combine(old));
      case COMPUTE_IF_ABSENT -> map.computeIfAbsent(key, unused -> combine(null));
      case COMPUTE_IF_PRESENT -> map.computeIfPresent(key, (unused, old) -> combine(old));
      case MERGE -> map.merge(key, value, (old, unused) -> combine(old));
      case REMOVE -> map.remove(key);
      case REMOVE_IF_EQUAL -> map.remove(key, value);
      case POLL_FIRST -> map.pollFirstEntry();
      case POLL_LAST -> map.pollLastEntry();
      case POLL_CEILING -> map.tailMap(key, true).pollFirstEntry();
      case POLL_LOWER -> map.headMap(key, false).pollLastEntry();
      case CLEAR_TAIL -> clear(map.tailMap(key, true));
      case CLEAR -> clear(map);
    };
  }

  private static @Nullable Object clear(Map<?, ?> map) {
    map.clear();
    return null;
  }

  @Override
  public String toString() {
    String name = kind.name().toLowerCase(Locale.ROOT);
    String shown = Drawing.printable(key);
    return switch (kind) {
      case FIRST_ENTRY, LAST_ENTRY, POLL_FIRST, POLL_LAST, CLEAR -> name + "()";
      case REMOVE, POLL_CEILING, POLL_LOWER, CLEAR_TAIL -> name + "(" + shown + ")";
      default -> name + "(" + shown + (kind.isRead() ? "" : ", " + value) + ")";
    };
  }
}
