package org.splaylist.specs.model;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.splaylist.specs.invariants.Violation;

/** How often each {@link Event} has happened. For one thread. */
public final class Events {
  private static final List<Event> ALL = List.of(Event.values());

  private final long[] counts = new long[ALL.size()];

  @SuppressWarnings("EnumOrdinal") // The array never leaves this class.
  public void add(Event event, long times) {
    counts[event.ordinal()] += times;
  }

  public void add(Event event) {
    add(event, 1);
  }

  public void addAll(Events other) {
    Arrays.setAll(counts, i -> counts[i] + other.counts[i]);
  }

  @SuppressWarnings("EnumOrdinal") // The array never leaves this class.
  public long count(Event event) {
    return counts[event.ordinal()];
  }

  /** Throws a {@link Violation} unless each of these has happened. */
  public void require(Collection<Event> wanted) {
    List<Event> missed = wanted.stream().filter(event -> count(event) == 0).toList();
    if (!missed.isEmpty()) {
      throw new Violation("COVERAGE", "the run never reached " + missed + ", only " + this);
    }
  }

  @Override
  public String toString() {
    return ALL.stream()
        .filter(event -> count(event) > 0)
        .map(event -> event + "=" + count(event))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
