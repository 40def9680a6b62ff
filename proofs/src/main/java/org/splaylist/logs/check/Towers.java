package org.splaylist.logs.check;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Tower;
import org.splaylist.logs.run.Event;

/** A copy of the index's fields, as the writes that have been applied to it leave them. */
final class Towers {
  static final String LOCKED = "Tower.locked";
  static final String RIGHT = "Tower.right";
  static final String DOWN = "Tower.down";
  static final String OWNER = "Tower.owner";
  static final String DEPTH = "Tower.depth";
  static final String POTENTIAL = "Tower.potential";
  static final String PEAK_HITS = "Index.peakHits";
  static final String HINTS = "SplayList.hints";

  static final Set<String> FIELDS = Set.of(RIGHT, DOWN, OWNER, DEPTH, POTENTIAL, PEAK_HITS);

  private final IdentityHashMap<Object, Map<String, @Nullable Object>> fields =
      new IdentityHashMap<>();

  /** Applies an event, if it shares a tower or stores to one. */
  void apply(Event event) {
    if (event instanceof Event.Shared shared && shared.object() instanceof Tower) {
      fields.put(shared.object(), new HashMap<>(shared.fields()));
    } else if (event instanceof Event.Access access
        && access.stores()
        && FIELDS.contains(access.member())) {
      requireNonNull(fields.get(access.target())).put(access.member(), access.value());
    }
  }

  @Nullable Object link(Object tower, String member) {
    return requireNonNull(fields.get(tower)).get(member);
  }

  int number(Object tower, String member) {
    return ((Number) requireNonNull(link(tower, member))).intValue();
  }

  /** Returns how many towers have a depth. */
  long indexed() {
    return fields.keySet().stream().filter(tower -> number(tower, DEPTH) != 0).count();
  }
}
