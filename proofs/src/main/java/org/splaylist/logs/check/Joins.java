package org.splaylist.logs.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.list.Leaf;
import org.splaylist.logs.bytecode.Site.Effect;
import org.splaylist.logs.run.Event;

/**
 * Checks the one place where the two models meet. A node joins the index only after its thread,
 * holding both locks, has seen that it follows its owner in the list and that neither is frozen.
 */
final class Joins {
  private final Names names;
  private final Towers towers = new Towers();

  /** For each thread, the leaves that it has read since it last took a lock, by node. */
  private final Map<Integer, Map<Integer, @Nullable Object>> seen = new HashMap<>();

  private Joins(Names names) {
    this.names = names;
  }

  static Optional<Rejection> check(List<Event> events, Names names) {
    Joins joins = new Joins(names);
    for (int position = 0; position < events.size(); position++) {
      Event event = events.get(position);
      if (event instanceof Event.Access access && !joins.allows(access)) {
        String reason = "a node joins that was not seen beside its owner, with neither frozen";
        return Optional.of(new Rejection(position, reason));
      }
      joins.towers.apply(event);
    }
    return Optional.empty();
  }

  private boolean allows(Event.Access access) {
    Map<Integer, @Nullable Object> leaves =
        seen.computeIfAbsent(access.thread(), first -> new HashMap<>());
    String member = access.member();
    if (member.equals(Towers.LOCKED) && access.stores()) {
      leaves.clear();
    } else if (member.equals(ListLog.LEAF) && access.effect() == Effect.READ) {
      leaves.put(names.node(access.target()), access.value());
    } else if (member.equals(Towers.OWNER)
        && access.stores()
        && access.value() != null
        && towers.link(access.target(), Towers.OWNER) == null) {
      int node = names.node(access.target());
      int before = access.value() instanceof Index ? Names.HEAD : names.node(access.value());
      return leaves.get(before) instanceof Leaf<?, ?> first
          && !first.isFrozen()
          && names.node(first.next()) == node
          && leaves.get(node) instanceof Leaf<?, ?> second
          && !second.isFrozen();
    }
    return true;
  }
}
