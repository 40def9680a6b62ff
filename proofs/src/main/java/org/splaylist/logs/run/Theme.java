package org.splaylist.logs.run;

import static org.splaylist.logs.run.Operation.Kind.CEILING_ENTRY;
import static org.splaylist.logs.run.Operation.Kind.COMPUTE;
import static org.splaylist.logs.run.Operation.Kind.FIRST_ENTRY;
import static org.splaylist.logs.run.Operation.Kind.FLOOR_ENTRY;
import static org.splaylist.logs.run.Operation.Kind.GET;
import static org.splaylist.logs.run.Operation.Kind.HIGHER_ENTRY;
import static org.splaylist.logs.run.Operation.Kind.LAST_ENTRY;
import static org.splaylist.logs.run.Operation.Kind.POLL_FIRST;
import static org.splaylist.logs.run.Operation.Kind.POLL_FIRST_IN;
import static org.splaylist.logs.run.Operation.Kind.POLL_LAST;
import static org.splaylist.logs.run.Operation.Kind.PUT;
import static org.splaylist.logs.run.Operation.Kind.PUT_IF_ABSENT;
import static org.splaylist.logs.run.Operation.Kind.REMOVE;
import static org.splaylist.logs.run.Theme.Other.APPLY;
import static org.splaylist.logs.run.Theme.Other.ASK;
import static org.splaylist.logs.run.Theme.Other.CLOSE;
import static org.splaylist.logs.run.Theme.Other.OPEN;

import java.util.List;
import java.util.Set;
import org.splaylist.logs.run.Operation.Kind;

/**
 * What the threads of one race do. Some transitions need three threads at three given accesses, so
 * most themes are narrow.
 *
 * @param inOrder whether each thread goes round the choices, and does not draw them
 * @param focus the only fields at which threads stall, or methods in which they do, unless it is
 *     empty
 */
record Theme(List<Choice> choices, boolean inOrder, Set<String> focus) {
  sealed interface Choice permits Kind, Other {}

  enum Other implements Choice {
    OPEN,
    ASK,
    CLOSE,
    APPLY
  }

  private static final String LEAF = "Node.leaf";
  private static final String KEY = "Node.key";
  private static final String BORN = "Node.born";
  private static final String STATE = "Decision.state";
  private static final String VERSIONS = "Past.versions";

  static final List<Theme> BROAD =
      List.of(
          drawn(Kind.values()),
          drawn(Kind.values()),
          drawn(PUT, PUT_IF_ABSENT, PUT, COMPUTE, GET),
          drawn(PUT, REMOVE),
          drawn(COMPUTE, COMPUTE, GET),
          drawn(PUT, REMOVE, COMPUTE, GET, GET),
          drawn(PUT, REMOVE, HIGHER_ENTRY, CEILING_ENTRY, POLL_FIRST_IN),
          drawn(REMOVE, POLL_FIRST, POLL_LAST, PUT, LAST_ENTRY),
          drawn(GET, GET, FLOOR_ENTRY, REMOVE),
          drawn(GET),
          drawn(OPEN, ASK, ASK, CLOSE, PUT, PUT, REMOVE, GET),
          drawn(OPEN, ASK, ASK, CLOSE, PUT, REMOVE, APPLY, APPLY),
          drawn(APPLY, APPLY, PUT, REMOVE, GET, HIGHER_ENTRY, POLL_LAST));

  static final List<Theme> NARROW =
      List.of(
          drawn(PUT, REMOVE, COMPUTE, COMPUTE, GET, GET).stallingAt(LEAF),
          drawn(PUT, REMOVE, HIGHER_ENTRY, CEILING_ENTRY, POLL_FIRST).stallingAt(LEAF, KEY),
          round(OPEN, PUT, CLOSE).stallingAt(VERSIONS),
          round(APPLY, OPEN, ASK, ASK).stallingAt("markDead", "tryFail", BORN),
          round(REMOVE, OPEN, ASK, ASK).stallingAt("markDead", BORN),
          round(PUT, GET, OPEN, ASK).stallingAt(BORN),
          round(APPLY, OPEN, ASK, GET).stallingAt(STATE, BORN),
          round(OPEN, PUT, CLOSE, PUT).stallingAt("tryAdd", "remove"),
          drawn(APPLY),
          drawn(APPLY, POLL_FIRST, FIRST_ENTRY).stallingAt("leafOf", "advance"),
          drawn(APPLY, REMOVE).stallingAt("tryFail", "help"),
          drawn(APPLY, POLL_FIRST).stallingAt("tryFail", "help"),
          drawn(APPLY, POLL_FIRST).stallingAt("leafOf", "tryFail"),
          drawn(APPLY, APPLY, GET).stallingAt(STATE),
          drawn(APPLY, APPLY, REMOVE, REMOVE, PUT).stallingAt(STATE),
          drawn(APPLY, APPLY, POLL_FIRST, POLL_FIRST, FIRST_ENTRY).stallingAt(STATE),
          drawn(APPLY, REMOVE, POLL_FIRST).stallingAt("advance", "tryFail", "help"));

  boolean focusesOn(Point point) {
    return focus.contains(point.member())
        || focus.contains(point.line().method())
        || focus.contains(point.caller().method());
  }

  private static Theme drawn(Choice... choices) {
    return new Theme(List.of(choices), false, Set.of());
  }

  private static Theme round(Choice... choices) {
    return new Theme(List.of(choices), true, Set.of());
  }

  private Theme stallingAt(String... places) {
    return new Theme(choices, inOrder, Set.of(places));
  }
}
