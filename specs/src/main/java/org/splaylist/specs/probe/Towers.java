package org.splaylist.specs.probe;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.list.Node;
import org.splaylist.specs.invariants.Drawing;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Shape.Column;
import org.splaylist.specs.invariants.Violation;

/**
 * Translates between heights and the real links of an index.
 *
 * <p>Heights allow just one set of links: the binary tree, with {@code down} to the left, that has
 * the indexed nodes in list order, in which {@code down} is shorter and {@code right} no taller.
 */
final class Towers {
  private Towers() {}

  /** Returns the indexed nodes in order, and checks each link on the way. */
  static Deque<Tower> indexed(@Nullable Index index) {
    Deque<Tower> sorted = new ArrayDeque<>();
    if (index == null) {
      return sorted;
    } else if (index.isIndexed() || index.down() != null || owner(index) != null) {
      throw misplaced("the head has a depth, a down link or an owner");
    }
    Deque<Tower> pending = new ArrayDeque<>();
    for (Tower owner = index; owner != null; ) {
      int leastDepth = Math.max(1, depth(owner));
      for (Tower member = owner.right(); member != null; member = member.down()) {
        if (depth(member) < leastDepth || depth(member) > index.height()) {
          throw misplaced(describe(member) + " is too tall or too short for its place in a tower");
        } else if (owner(member) != owner || member == owner) {
          throw misplaced(describe(member) + " is not in the tower of its owner");
        }
        leastDepth = depth(member) + 1;
        pending.push(member);
      }
      owner = pending.poll();
      if (owner != null) {
        sorted.add(owner);
      }
    }
    return sorted;
  }

  /** Reads a node's height and counts. */
  static <K> Column<K> column(@Nullable Index index, Tower node, List<K> keys, boolean frozen) {
    long hits = potential(node);
    for (Tower member = node.right(); member != null; member = member.down()) {
      hits -= potential(member);
    }
    int height = node.isIndexed() ? height(index) - depth(node) : Shape.NOT_INDEXED;
    return new Column<>(keys, frozen, height, hits, potential(node));
  }

  /** Adds the index's totals to what has been read of its nodes. */
  static <K> Shape<K> shape(@Nullable Index index, List<K> headKeys, List<Column<K>> nodes) {
    return index == null
        ? new Shape<>(headKeys, nodes, 0, 0, height(null))
        : new Shape<>(
            headKeys, nodes, (int) Internals.PEAK_HITS.get(index), index.liveHits(), height(index));
  }

  /** Gives an empty index a shape. There is one of the {@code nodes} for each of its columns. */
  static void write(Index index, Shape<?> shape, List<? extends Tower> nodes) {
    // The nodes so far that no taller one follows, and under them the head.
    Deque<Tower> open = new ArrayDeque<>(List.of(index));
    for (int i = 0; i < nodes.size(); i++) {
      Column<?> wanted = shape.nodes().get(i);
      Tower node = nodes.get(i);
      Internals.POTENTIAL.set(node, Math.toIntExact(wanted.potential()));
      if (wanted.isIndexed()) {
        Internals.DEPTH.setVolatile(node, (byte) (shape.height() - wanted.height()));
        while (depth(open.element()) > depth(node)) {
          open.pop();
        }
        Internals.OWNER.setVolatile(node, open.element());
        Internals.DOWN.setVolatile(node, open.element().right());
        Internals.RIGHT.setVolatile(open.element(), node);
        Internals.NODES.setVolatile(index, index.nodes() + 1);
        open.push(node);
      }
    }
    Internals.POTENTIAL.set((Tower) index, Math.toIntExact(shape.liveHits()));
    Internals.PEAK_HITS.set(index, Math.toIntExact(shape.m()));
  }

  /** Takes a lock, as a thread that then stalled would. */
  static Probe.Held hold(Tower tower) {
    if (!Internals.LOCKED.compareAndSet(tower, false, true)) {
      throw new IllegalStateException("the lock is already held");
    }
    return () -> {
      if (!Internals.LOCKED.compareAndSet(tower, true, false)) {
        throw new Violation("NO_LOCK_STOLEN", "another freed the lock of " + describe(tower));
      }
    };
  }

  static boolean isLocked(Tower tower) {
    return (boolean) Internals.LOCKED.getVolatile(tower);
  }

  static boolean hasLinks(Tower node) {
    return node.right() != null || node.down() != null || owner(node) != null;
  }

  private static int height(@Nullable Index index) {
    return index == null ? Shape.heightFor(0) : index.height();
  }

  private static @Nullable Tower owner(Tower tower) {
    return (Tower) Internals.OWNER.getVolatile(tower);
  }

  private static int depth(Tower tower) {
    return (byte) Internals.DEPTH.getVolatile(tower);
  }

  private static int potential(Tower tower) {
    return (int) Internals.POTENTIAL.get(tower);
  }

  static String describe(@Nullable Tower tower) {
    if (tower instanceof Node<?, ?> node) {
      return node.leaf().size() == 0
          ? "a dead node"
          : "node " + Drawing.printable(node.leaf().key(0));
    }
    return tower == null ? "no node" : tower instanceof Index ? "the head" : tower.toString();
  }

  static Violation misplaced(String fault) {
    return Invariants.CONTAINMENT.violation("as " + fault);
  }
}
