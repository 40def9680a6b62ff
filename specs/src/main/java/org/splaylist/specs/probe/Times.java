package org.splaylist.specs.probe;

import java.lang.invoke.VarHandle;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Claim;
import org.splaylist.internal.list.Hold;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.LeafList;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.map.SplayList;
import org.splaylist.specs.invariants.Violation;

/**
 * What snapshots and batches must leave at rest: no claim of a batch that has not failed, and only
 * versions that an open snapshot sees and will let go.
 */
final class Times {
  private static final VarHandle TIME = Internals.handle(Leaf.class, "time");
  private static final VarHandle OLDER = Internals.handle(Leaf.class, "older");
  private static final VarHandle CLOCK = Internals.handle(LeafList.class, "clock");
  private static final VarHandle OPEN = Internals.handle(CLOCK.varType(), "open");
  private static final VarHandle HELD = Internals.handle(Hold.class, "time");
  private static final VarHandle PINNED = Internals.handle(Hold.class, "pinned");
  private static final VarHandle PAST = Internals.handle(Node.class, "past");
  private static final VarHandle VERSIONS = Internals.handle(PAST.varType(), "versions");
  private static final Class<?> VERSION = VERSIONS.varType().componentType();
  private static final VarHandle FROM = Internals.handle(VERSION, "from");
  private static final VarHandle TO = Internals.handle(VERSION, "to");
  private static final VarHandle PINNED_BEFORE = Internals.handle(VERSION, "pinnedBefore");

  private Times() {}

  /** Checks the nodes of the list, and returns whether a leaf has work left. */
  static boolean check(SplayList<?, ?> list) {
    Set<Object> pinned = pinned(list);
    boolean unsettled = false;
    for (Node<?, ?> node = list.head; node != null; node = node.leaf().next()) {
      Leaf<?, ?> leaf = node.leaf();
      if (leaf instanceof Claim<?, ?> claim && !claim.batch.state().isFailed()) {
        throw new Violation("NO_CLAIM", "a batch that has not failed still has a claim");
      }
      unsettled |= TIME.getVolatile(leaf) == null || OLDER.getVolatile(leaf) != null;
      Object past = PAST.getVolatile(node);
      for (Object version : past == null ? new Object[0] : (Object[]) VERSIONS.getVolatile(past)) {
        if (!pinned.contains(version)) {
          throw new Violation("VERSIONS", "a version is kept that no open snapshot will let go");
        }
      }
    }
    return unsettled;
  }

  static Object[] holds(SplayList<?, ?> list) {
    Object clock = CLOCK.getVolatile(list);
    return clock == null ? new Object[0] : (Object[]) OPEN.get(clock);
  }

  /** Returns the versions of all open snapshots. Each must be pinned once, to one that sees it. */
  static Set<Object> pinned(SplayList<?, ?> list) {
    Set<Object> pinned = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Object hold : holds(list)) {
      long time = (long) HELD.get(hold);
      @Nullable Object version = PINNED.getVolatile(hold);
      for (; version != null; version = PINNED_BEFORE.get(version)) {
        if (!VERSION.isInstance(version)) {
          throw new Violation("VERSIONS", "the clock has a snapshot that is closed");
        } else if (time < (long) FROM.get(version)
            || time >= (long) TO.get(version)
            || !pinned.add(version)) {
          throw new Violation("VERSIONS", "a version is pinned twice, or to the wrong snapshot");
        }
      }
    }
    return pinned;
  }

  /** Does what the next write to each leaf would. */
  static <K, V> void settle(SplayList<K, V> list) {
    for (Node<K, V> node = list.head; node != null; node = node.leaf().next()) {
      Leaf<K, V> leaf = list.leafOf(node);
      list.tryKeepOlder(node, leaf);
      if (leaf instanceof Claim<K, V> claim) {
        list.tryReplace(node, claim, Leaves.unclaimed(claim), 0);
      }
    }
  }
}
