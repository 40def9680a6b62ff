package org.splaylist.logs.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Index;
import org.splaylist.logs.run.Event;

/**
 * Checks what a search can see inside a visit, which the model takes as one step: after each write
 * of a link there is no cycle, and all that a node's {@code right} leads to is after the node.
 */
final class LinkOrder {
  private static final int BROKEN = -1;

  private final Towers towers = new Towers();

  /** Every node that has joined, in the index's order. Each joins directly after its owner. */
  private final List<Object> joined = new ArrayList<>();

  private LinkOrder() {}

  static Optional<Rejection> check(List<Event> events) {
    LinkOrder order = new LinkOrder();
    for (int position = 0; position < events.size(); position++) {
      if (!order.isKeptBy(events.get(position))) {
        return Optional.of(new Rejection(position, "a link then leads back"));
      }
    }
    return Optional.empty();
  }

  private boolean isKeptBy(Event event) {
    towers.apply(event);
    if (event instanceof Event.Shared shared && shared.object() instanceof Index) {
      joined.clear();
    } else if (event instanceof Event.Access access && access.stores()) {
      String member = access.member();
      if (member.equals(Towers.OWNER) && !joined.contains(access.target())) {
        joined.add(joined.indexOf(access.value()) + 1, access.target());
      } else if (member.equals(Towers.RIGHT) || member.equals(Towers.DOWN)) {
        Map<Object, Integer> firsts = new HashMap<>();
        return joined.stream().allMatch(node -> firstFrom(node, firsts) != BROKEN);
      }
    }
    return true;
  }

  /** Returns the earliest place in the order that the links lead to from a node, or BROKEN. */
  private int firstFrom(@Nullable Object node, Map<Object, Integer> firsts) {
    if (node == null) {
      return Integer.MAX_VALUE;
    }
    // A node counts as broken while its links are being followed, which finds any cycle.
    Integer known = firsts.putIfAbsent(node, BROKEN);
    if (known != null) {
      return known;
    }
    int own = joined.indexOf(node);
    int first =
        firstFrom(towers.link(node, Towers.RIGHT), firsts) <= own
            ? BROKEN
            : Math.min(own, firstFrom(towers.link(node, Towers.DOWN), firsts));
    firsts.put(node, first);
    return first;
  }
}
