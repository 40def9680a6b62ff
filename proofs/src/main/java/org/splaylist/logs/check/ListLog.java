package org.splaylist.logs.check;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Claim;
import org.splaylist.internal.list.Decision;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.logs.bytecode.Site.Effect;
import org.splaylist.logs.run.Event;
import org.splaylist.logs.run.Fields;
import org.splaylist.logs.run.Frame;

/**
 * Writes down every call, answer and access to the list, for {@code list_driver.ml}, in the words
 * of {@code list_words.ml}. Each line starts with its lane: 0 for the operation itself, and a
 * number of its own for each {@link Errand}.
 */
final class ListLog {
  static final String LEAF = "Node.leaf";
  static final String KEY = "Node.key";
  static final String NODE_OF_PAST = "Past.node";

  private static final String PIN = "Version.pinnedBefore";

  /** The methods whose reads of a node's leaf are not mere hints. */
  private static final Set<String> READERS = Set.of("leafOf", "settle", "tryMerge");

  /** The list's other fields. {@code log-validation.md} says why the model needs none of them. */
  private static final Set<String> LEFT_OUT =
      Set.of(
          "Node.rank",
          "Node.kind",
          "Node.ballot",
          "LeafList.count",
          "LeafList.contendedCount",
          "Claim.outcome",
          PIN);

  private static final Set<String> CLASSES =
      Set.of("Node", "Leaf", "LeafList", "Claim", "Decision", "Past", "Version", "Hold");

  private final Names names;
  private final StringBuilder request = new StringBuilder("list");
  private final IdentityHashMap<Frame, Integer> lanes = new IdentityHashMap<>();

  /** The version that each trim is about, which shows only after its first access. */
  private final IdentityHashMap<Frame, Object> trimmed = new IdentityHashMap<>();

  /** How many nodes are in the list or have been, the head included. */
  private int nodes = 1;

  /** A node that the next access brings into the list. */
  private Event.@Nullable Shared newcomer;

  private int position;
  private int thread;

  private ListLog(Names names) {
    this.names = names;
  }

  static String request(List<Event> events, Names names) {
    ListLog log = new ListLog(names);
    for (Event event : events) {
      if (event instanceof Event.Access access && access.member().equals(PIN) && access.stores()) {
        log.trimmed.put(Errand.around(access.frame()), access.target());
      }
    }
    for (Event event : events) {
      log.thread = event.thread();
      log.add(event);
      log.position++;
    }
    return log.request.toString();
  }

  private void add(Event event) {
    if (event instanceof Event.Call call) {
      line(0, "call " + call.request());
    } else if (event instanceof Event.Return returned) {
      line(0, "return " + returned.answer());
    } else if (event instanceof Event.Shared shared && names.node(shared.object()) > Names.HEAD) {
      newcomer = shared;
    } else if (event instanceof Event.Shared shared && shared.object() instanceof Decision) {
      line(0, "attempt " + names.attempt(shared.object()));
    } else if (event instanceof Event.Access access) {
      String words = words(access);
      if (words != null) {
        line(laneOf(access.frame()), words);
      }
    }
  }

  /** Returns the lane of what is done in a frame, and begins that lane if it is new. */
  private int laneOf(@Nullable Frame inner) {
    Frame frame = Errand.around(inner);
    if (frame == null) {
      return 0;
    } else if (lanes.containsKey(frame)) {
      return lanes.get(frame);
    }
    Errand errand = requireNonNull(Errand.of(frame));
    // A step of a batch is given up when it aborts, and an insert when its leaf has changed.
    if (errand == Errand.ABORT
        || (errand == Errand.GLANCE && frame.caller().method().equals("tryPut"))) {
      line(laneOf(frame.outer()), "may abandon");
    }
    int lane = lanes.size() + 1;
    lanes.put(frame, lane);
    line(lane, "begin " + errand.name().toLowerCase(Locale.ROOT));
    Object version = trimmed.get(frame);
    if (version != null) {
      request.append(' ').append(names.nodeOfPast(Fields.read(version, "Version.past")));
      request.append(' ').append(Fields.read(version, "Version.from"));
      request.append(' ').append(Fields.read(version, "Version.to"));
    }
    return lane;
  }

  /** Returns null for an access that says nothing about the model's memory. */
  private @Nullable String words(Event.Access access) {
    Object target = access.target();
    Object value = access.value();
    Object expected = access.expected();
    return switch (access.member()) {
      case LEAF -> leaf(access);
      case KEY -> plain(access, "key " + names.node(target), names.key(value));
      case "Node.born" -> plain(access, "born " + names.node(target), Names.time(value));
      case "Leaf.time", "Leaf.older" -> fieldOfLeaf(access);
      case "Decision.time" -> plain(access, "time b" + names.attempt(target), Names.time(value));
      case "Decision.state" ->
          swappable(
              access,
              "state " + names.attempt(target),
              expected == null ? "" : Names.state(expected),
              Names.state(value));
      case "LeafList.clock" ->
          swappable(access, "clock", Names.clock(expected), Names.clock(value));
      case "Past.versions" ->
          swappable(
              access,
              "versions " + names.nodeOfPast(target),
              expected == null ? "" : Names.intervals(expected),
              access.effect() == Effect.READ ? Names.intervals(value) : names.versions(value));
      // A node with no past has no versions, and a past with no node is a buried node's.
      case "Node.past" ->
          value != null ? null : plain(access, "versions " + names.node(target), "[]");
      case NODE_OF_PAST ->
          value != null
              ? null
              : (access.stores() ? "peek" : "read")
                  + (" leaf " + names.nodeOfPast(target) + " " + Names.BURIED);
      case "Hold.pinned" -> openness(access);
      // The query has a catalogue, or gives up its walk for one.
      case "Snapshot.catalogue" -> value == null ? null : "catalogued";
      case "Snapshot.stepsLeft" ->
          access.effect() == Effect.READ && Integer.valueOf(0).equals(value) ? "catalogued" : null;
      default -> isUnknown(access.member()) ? access.effect() + " " + access.member() : null;
    };
  }

  private static boolean isUnknown(String member) {
    int dot = member.indexOf('.');
    return dot > 0 && CLASSES.contains(member.substring(0, dot)) && !LEFT_OUT.contains(member);
  }

  private @Nullable String fieldOfLeaf(Event.Access access) {
    Object leaf = access.target();
    Object value = access.value();
    // A buried leaf's fields are constant. What follows a claim is dated before it is installed.
    if (!names.isInstalled(leaf, position)) {
      return null;
    } else if (access.member().equals("Leaf.older")) {
      return plain(access, "older " + names.leaf(leaf), value == null ? "none" : names.leaf(value));
    }
    boolean copied = leaf instanceof Claim && value == null;
    Object time = copied ? Fields.read(leaf, "Claim.since") : value;
    return plain(access, "time " + names.leaf(leaf), Names.time(time));
  }

  /** A hold is marked as closed some time after the clock has let it go. */
  private static @Nullable String openness(Event.Access access) {
    Frame frame = access.frame();
    if (frame == null || !frame.caller().method().equals("requireOpen")) {
      return null;
    }
    Object value = access.value();
    boolean closed = value != null && value.getClass() == Object.class;
    return closed ? "require closed" : "require open";
  }

  private String leaf(Event.Access access) {
    String place = "leaf " + names.node(access.target());
    if (access.effect() == Effect.COMPARE_AND_SET) {
      return swapOfLeaf(access, place);
    }
    boolean hint = !access.stores() && !READERS.contains(access.point().caller().method());
    return (hint ? "peek" : access.effect()) + " " + place + " " + names.leaf(access.value());
  }

  /** A split ends in the new node's key, and the time and contents of its leaf. */
  private String swapOfLeaf(Event.Access access, String place) {
    Event.Shared born = newcomer;
    newcomer = null;
    Node<?, ?> next = access.value() instanceof Leaf<?, ?> replacement ? replacement.next() : null;
    String old = names.leaf(access.expected());
    if (next == null || (born == null && names.node(next) != Names.NONE)) {
      return swappable(access, place, old, names.contents(access.value()));
    }
    // If the split failed, nothing has touched its node since.
    Object key = born == null ? next.key() : born.fields().get(KEY);
    Object first = born == null ? next.leaf() : requireNonNull(born.fields().get(LEAF));
    String swap = swappable(access, place, old, names.contents(access.value(), nodes));
    nodes += born == null ? 0 : 1;
    String time = Names.time(Fields.read(first, "Leaf.time"));
    return swap + " " + names.key(key) + " " + time + " " + names.contents(first);
  }

  /** An access to a field whose compare-and-set, if it has one, expects null. */
  private static String plain(Event.Access access, String place, Object value) {
    return swappable(access, place, access.expected() == null ? "none" : "set", value);
  }

  private static String swappable(Event.Access access, String place, String old, Object value) {
    return access.effect() == Effect.COMPARE_AND_SET
        ? "swap " + place + " " + old + " " + value + (access.succeeded() ? " won" : " lost")
        : access.effect() + " " + place + " " + value;
  }

  private void line(int lane, String words) {
    request.append(" ; ").append(position).append(' ').append(thread).append(' ').append(lane);
    request.append(' ').append(words);
  }
}
