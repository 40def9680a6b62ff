package org.splaylist.logs.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Index;
import org.splaylist.logs.bytecode.Site.Effect;
import org.splaylist.logs.run.Event;

/** Checks each write against the table of fields in {@code memory-order.md}. */
final class Guards {
  /** Holds a retired index's lock. */
  private static final int NOBODY = -1;

  private final Towers towers = new Towers();
  private final Map<Object, Integer> holders = new HashMap<>();

  /** The index of the map's hints. */
  private @Nullable Object index;

  /** The index that was shared last. */
  private @Nullable Object newIndex;

  private Guards() {}

  static Optional<Rejection> check(List<Event> events) {
    Guards guards = new Guards();
    for (int position = 0; position < events.size(); position++) {
      Event event = events.get(position);
      String broken = guards.ruleBrokenBy(event);
      if (broken != null) {
        return Optional.of(new Rejection(position, "it breaks the rule that " + broken));
      }
      guards.towers.apply(event);
    }
    return Optional.empty();
  }

  private @Nullable String ruleBrokenBy(Event event) {
    if (event instanceof Event.Shared shared && shared.object() instanceof Index) {
      newIndex = shared.object();
    } else if (event instanceof Event.Return) {
      return unless(!holders.containsValue(event.thread()), "no lock outlasts its operation");
    } else if (event instanceof Event.Access access
        && access.effect() != Effect.READ
        && access.succeeded()) {
      return ruleBrokenBy(access);
    }
    return null;
  }

  private @Nullable String ruleBrokenBy(Event.Access write) {
    Object target = write.target();
    boolean own = holds(write, target);
    return switch (write.member()) {
      case Towers.LOCKED -> lockOrUnlock(write);
      case Towers.HINTS -> startOrRetire(write);
      case Towers.RIGHT, Towers.PEAK_HITS -> unless(own, "the field is written under its lock");
      case Towers.DOWN ->
          unless(holdsOwner(write, own), "a down link is written under the owner's lock");
      case Towers.OWNER ->
          unless(
              holdsOwner(write, own) && (write.value() == null || holds(write, write.value())),
              "an owner changes under the locks of the old and the new");
      case Towers.DEPTH, Towers.POTENTIAL ->
          unless(
              own && holdsOwner(write, true),
              "the field is written under the locks of the node and its owner");
      case "Node.rank" ->
          unless(
              own && towers.number(target, Towers.DEPTH) == 0,
              "a shared node's rank is written under its lock, before it joins");
      case "Node.kind" -> "a node's kind is written before it is shared";
      default -> null;
    };
  }

  private @Nullable String lockOrUnlock(Event.Access write) {
    if (Boolean.TRUE.equals(write.value())) {
      return unless(
          holders.put(write.target(), write.thread()) == null
              && write.effect() == Effect.COMPARE_AND_SET,
          "a lock is taken by a compare-and-set, when it is free");
    }
    return unless(holders.remove(write.target(), write.thread()), "only its holder frees a lock");
  }

  private @Nullable String startOrRetire(Event.Access write) {
    Object old = index;
    if (write.value() != null) {
      index = newIndex;
      return unless(old == null, "a map gets hints only when it has none");
    }
    index = null;
    return unless(
        old != null && holders.replace(old, write.thread(), NOBODY),
        "an index is retired under its head's lock");
  }

  private boolean holdsOwner(Event.Access write, boolean ifNone) {
    Object owner = towers.link(write.target(), Towers.OWNER);
    return owner == null ? ifNone : holds(write, owner);
  }

  private boolean holds(Event.Access write, Object tower) {
    return holders.getOrDefault(tower, NOBODY) == write.thread();
  }

  private static @Nullable String unless(boolean kept, String rule) {
    return kept ? null : rule;
  }
}
