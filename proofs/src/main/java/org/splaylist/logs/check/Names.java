package org.splaylist.logs.check;

import java.util.IdentityHashMap;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.logs.bytecode.Site.Effect;
import org.splaylist.logs.run.Event;
import org.splaylist.logs.run.Keys;
import org.splaylist.logs.run.Log;

/** Numbers a log's objects. Nodes go in the order of their sharing, as in the model. */
final class Names {
  static final int NONE = -1;
  static final int HEAD = 0;

  private final Keys<?> keys;
  private final IdentityHashMap<Object, Integer> nodes = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Integer> leaves = new IdentityHashMap<>();

  Names(Log log) {
    keys = log.keys();
    for (Event event : log.events()) {
      if (event instanceof Event.Shared shared && shared.object() instanceof Node<?, ?> node) {
        nodes.put(node, nodes.size());
      }
    }
  }

  /** Returns {@link #NONE} for null, and for a node that was never shared. */
  int node(@Nullable Object node) {
    return nodes.getOrDefault(node, NONE);
  }

  String tower(Object tower) {
    return tower instanceof Index ? "H" : Integer.toString(node(tower));
  }

  int key(@Nullable Object key) {
    return key == null ? NONE : keys.number(key);
  }

  /** A node stores the empty map's leaf as null, which is number 0. */
  int leaf(@Nullable Object leaf) {
    return leaf == null ? 0 : leaves.computeIfAbsent(leaf, fresh -> leaves.size() + 1);
  }

  /** Returns a leaf as one word, such as <code>{3=1,4=0}&gt;2!</code>: frozen, before node 2. */
  String contents(@Nullable Object stored, int next) {
    StringJoiner entries = new StringJoiner(",", "{", "}");
    if (!(stored instanceof Leaf<?, ?> leaf)) {
      return entries.toString();
    }
    for (int place = 0; place < leaf.size(); place++) {
      entries.add(key(leaf.key(place)) + "=" + leaf.value(place));
    }
    return entries + (leaf.next() == null ? "" : ">" + next) + (leaf.isFrozen() ? "!" : "");
  }

  String contents(@Nullable Object stored) {
    return contents(stored, stored instanceof Leaf<?, ?> leaf ? node(leaf.next()) : NONE);
  }

  /** Returns an event as a line for a reader. */
  String describe(Event event) {
    if (event instanceof Event.Call call) {
      return "calls " + call.operation();
    } else if (event instanceof Event.Return returned) {
      return "returns " + returned.answer();
    } else if (event instanceof Event.Access access) {
      String expected =
          access.effect() == Effect.COMPARE_AND_SET
              ? (access.succeeded() ? ", in place of " : ", FAILING on ") + show(access.expected())
              : "";
      return "%s %s of %s: %s%s  (%s)"
          .formatted(
              access.effect(),
              access.member(),
              show(access.target()),
              access.member().equals(ListLog.KEY) && access.value() != null
                  ? key(access.value())
                  : show(access.value()),
              expected,
              access.point());
    }
    return "shares " + show(((Event.Shared) event).object());
  }

  private String show(@Nullable Object value) {
    if (value instanceof Node<?, ?>) {
      return "node " + node(value);
    } else if (value instanceof Leaf<?, ?>) {
      return "leaf " + leaf(value) + " " + contents(value);
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      return String.valueOf(value);
    }
    return value.getClass().getSimpleName();
  }
}
