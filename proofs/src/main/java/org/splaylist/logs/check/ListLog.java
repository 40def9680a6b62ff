package org.splaylist.logs.check;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.logs.bytecode.Line;
import org.splaylist.logs.run.Event;

/** Writes down every call, answer and access to the list, for {@code list_driver.ml}. */
final class ListLog {
  static final String LEAF = "Node.leaf";
  static final String KEY = "Node.key";

  /** The role of each method's reads of a leaf. Any other method's is a shortcut or a hint. */
  private static final Map<String, String> ROLES =
      Map.of(
          "seek", "step",
          "first", "step",
          "last", "step",
          "keyFrom", "step",
          "tryMerge", "step",
          "mergeNext", "hand",
          "tryPut", "recheck");

  private final Names names;
  private final StringBuilder request = new StringBuilder("list");

  /** How many nodes are in the list or have been, the head included. */
  private int nodes = 1;

  /** A node that the next access brings into the list. */
  private Event.@Nullable Shared newcomer;

  private ListLog(Names names) {
    this.names = names;
  }

  static String request(List<Event> events, Names names) {
    ListLog log = new ListLog(names);
    for (int position = 0; position < events.size(); position++) {
      log.add(position, events.get(position));
    }
    return log.request.toString();
  }

  private void add(int position, Event event) {
    if (event instanceof Event.Call call) {
      line(position, event, "call", call.operation());
    } else if (event instanceof Event.Return returned) {
      line(position, event, "return", returned.answer());
    } else if (event instanceof Event.Shared shared && names.node(shared.object()) > Names.HEAD) {
      newcomer = shared;
    } else if (event instanceof Event.Access access && access.member().equals(KEY)) {
      int node = names.node(access.target());
      line(position, event, access.effect(), "key", node, names.key(access.value()));
    } else if (event instanceof Event.Access access && access.member().equals(LEAF)) {
      addLeaf(position, access);
    }
  }

  private void addLeaf(int position, Event.Access access) {
    int node = names.node(access.target());
    int leaf = names.leaf(access.value());
    switch (access.effect()) {
      case READ -> line(position, access, "read leaf", node, leaf, role(access.point().caller()));
      case COMPARE_AND_SET -> addSwap(position, access, node, leaf);
      default ->
          line(
              position,
              access,
              access.effect(),
              "leaf",
              node,
              leaf,
              names.contents(access.value()));
    }
  }

  private void addSwap(int position, Event.Access access, int node, int leaf) {
    Event.Shared born = newcomer;
    newcomer = null;
    Node<?, ?> next = access.value() instanceof Leaf<?, ?> replacement ? replacement.next() : null;
    int cut = Names.NONE;
    if (born != null) {
      cut = names.key(born.fields().get(KEY));
    } else if (next != null && names.node(next) == Names.NONE) {
      cut = names.key(next.key()); // The split failed, so nothing has touched its node since.
    }
    String contents = names.contents(access.value(), cut == Names.NONE ? names.node(next) : nodes);
    int expected = names.leaf(access.expected());
    line(position, access, "swap", node, leaf, contents, expected, access.succeeded(), cut);
    if (born != null) {
      Object first = born.fields().get(LEAF);
      words(names.leaf(first), names.contents(first));
      nodes++;
    }
  }

  private static String role(Line line) {
    return ROLES.getOrDefault(line.method(), "other");
  }

  private void line(int position, Event event, Object... words) {
    request.append(" ; ").append(position).append(' ').append(event.thread());
    words(words);
  }

  private void words(Object... words) {
    for (Object word : words) {
      request.append(' ').append(word);
    }
  }
}
