package org.splaylist.logs.check;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.list.Claim;
import org.splaylist.internal.list.Decision;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.list.Progress;
import org.splaylist.logs.bytecode.Site.Effect;
import org.splaylist.logs.run.Event;
import org.splaylist.logs.run.Fields;
import org.splaylist.logs.run.Keys;
import org.splaylist.logs.run.Log;

/** Names a log's objects and values as the model does. Nodes go in the order of their sharing. */
final class Names {
  static final int NONE = -1;
  static final int HEAD = 0;
  static final String BURIED = "buried";

  /** A leaf's node, how many that node had before it, and the place in the log that gave it. */
  private record Installed(int node, int serial, int position) {}

  private final Keys<?> keys;
  private final IdentityHashMap<Object, Integer> nodes = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Integer> attempts = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Integer> nodesOfPasts = new IdentityHashMap<>();
  private final IdentityHashMap<@Nullable Object, Installed> leaves = new IdentityHashMap<>();

  Names(Log log) {
    keys = log.keys();
    // The head stores its first leaf as null.
    leaves.put(null, new Installed(HEAD, 0, 0));
    leaves.put(new Node<>().leaf(), new Installed(HEAD, 0, 0));
    for (int position = 0; position < log.events().size(); position++) {
      learn(position, log.events().get(position));
    }
  }

  private void learn(int position, Event event) {
    if (event instanceof Event.Shared shared) {
      Object object = shared.object();
      if (object instanceof Node<?, ?>) {
        leaves.putIfAbsent(
            shared.fields().get(ListLog.LEAF), new Installed(nodes.size(), 0, position));
        nodes.put(object, nodes.size());
      } else if (object instanceof Decision<?, ?>) {
        attempts.put(object, attempts.size());
      } else if (shared.fields().containsKey(ListLog.NODE_OF_PAST)) {
        nodesOfPasts.put(object, node(shared.fields().get(ListLog.NODE_OF_PAST)));
      }
    } else if (event instanceof Event.Access swap
        && swap.effect() == Effect.COMPARE_AND_SET
        && swap.succeeded()
        && swap.member().equals(ListLog.LEAF)) {
      // A leaf that returns keeps its old name, which the model then does not accept.
      Installed old = leaves.get(swap.expected());
      if (old != null) {
        leaves.putIfAbsent(swap.value(), new Installed(old.node, old.serial + 1, position));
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

  int attempt(Object decision) {
    return attempts.getOrDefault(decision, NONE);
  }

  int nodeOfPast(@Nullable Object past) {
    return nodesOfPasts.getOrDefault(past, NONE);
  }

  /** Returns a leaf's node and serial number, such as {@code 2.5}. Buried leaves are all alike. */
  String leaf(@Nullable Object stored) {
    Installed installed = leaves.get(stored);
    if (installed != null) {
      return installed.node + "." + installed.serial;
    }
    return stored instanceof Leaf<?, ?> leaf && leaf.isBuried() ? BURIED : "new";
  }

  /** Returns whether a node has been given the leaf, by this place in the log. */
  boolean isInstalled(Object leaf, int position) {
    Installed installed = leaves.get(leaf);
    return installed != null && installed.position <= position;
  }

  /**
   * Returns a leaf as one word, such as <code>{3=1,4=0}&gt;2!</code>: frozen, before node 2. A
   * claim ends in its attempt and the number of keys that remained, such as {@code b1:3}.
   */
  String contents(@Nullable Object stored, int next) {
    StringJoiner entries = new StringJoiner(",", "{", "}");
    if (!(stored instanceof Leaf<?, ?> leaf)) {
      return entries.toString();
    }
    for (int place = 0; place < leaf.size(); place++) {
      entries.add(key(leaf.key(place)) + "=" + leaf.value(place));
    }
    String word = entries + (next == NONE ? "" : ">" + next) + (leaf.isFrozen() ? "!" : "");
    return leaf instanceof Claim<?, ?> claim
        ? word + "b" + attempt(claim.batch) + ":" + claim.before.remaining
        : word;
  }

  String contents(@Nullable Object stored) {
    return contents(stored, stored instanceof Leaf<?, ?> leaf ? node(leaf.next()) : NONE);
  }

  static String time(@Nullable Object moment) {
    return moment == null ? "none" : String.valueOf(Fields.read(moment, "Moment.value"));
  }

  /** Returns the time now and the open times, such as {@code 5[1,4]}. */
  static String clock(@Nullable Object clock) {
    if (clock == null) {
      return "0[]";
    }
    StringJoiner open = new StringJoiner(",", "[", "]");
    for (Object hold : (Object[]) requireNonNull(Fields.read(clock, "Clock.open"))) {
      open.add(String.valueOf(Fields.read(hold, "Hold.time")));
    }
    return time(Fields.read(clock, "Clock.now")) + open;
  }

  /** Returns a decided state's name, or else the number of keys that remain. */
  @SuppressWarnings("ReferenceEquality")
  static String state(@Nullable Object stored) {
    Progress<?, ?> state = (Progress<?, ?>) requireNonNull(stored);
    if (state.isFailed()) {
      return state == Progress.REFUSED ? "refused" : "aborted";
    }
    return state.isCommitted() ? "committed" : Integer.toString(state.remaining);
  }

  /** Returns a version's interval, such as {@code 1-3}. */
  static String interval(Object version) {
    return Fields.read(version, "Version.from") + "-" + Fields.read(version, "Version.to");
  }

  static String intervals(@Nullable Object versions) {
    StringJoiner intervals = new StringJoiner(",", "[", "]");
    for (Object version : (Object[]) requireNonNull(versions)) {
      intervals.add(interval(version));
    }
    return intervals.toString();
  }

  /** Returns each version's interval and contents. */
  String versions(@Nullable Object versions) {
    StringJoiner all = new StringJoiner(",", "[", "]");
    for (Object version : (Object[]) requireNonNull(versions)) {
      int next = nodeOfPast(Fields.read(version, "Version.next"));
      all.add(interval(version) + contents(Fields.read(version, "Version.leaf"), next));
    }
    return all.toString();
  }

  /** Returns an event as a line for a reader. */
  String describe(Event event) {
    if (event instanceof Event.Call call) {
      return "calls " + call.request();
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
    String type = value.getClass().getSimpleName();
    return switch (type) {
      case "Moment" -> "time " + time(value);
      case "Clock" -> clock(value);
      case "Progress" -> "state " + state(value);
      case "Version[]" -> intervals(value);
      case "Past" -> "the past of node " + nodeOfPast(value);
      case "Attempt" -> "attempt " + attempt(value);
      default -> type;
    };
  }
}
