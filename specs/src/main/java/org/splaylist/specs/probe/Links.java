package org.splaylist.specs.probe;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.map.SplayList;
import org.splaylist.specs.invariants.Drawing;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Shape.Column;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Hints;
import org.splaylist.specs.model.Hints.Ballot;

/**
 * Translates between a {@link Shape} and the real links.
 *
 * <p>Heights allow just one set of links: the binary tree, with {@code down} to the left, that has
 * the indexed nodes in list order, in which {@code down} is shorter and {@code right} no taller.
 */
final class Links {
  private Links() {}

  /** Returns the list's nodes, without the head. It ends even if the links go round. */
  static <K, V> List<Node<K, V>> listed(SplayList<K, V> list) {
    List<Node<K, V>> nodes = new ArrayList<>();
    for (Node<K, V> node = list.head.leaf().next(); node != null; node = node.leaf().next()) {
      if (!nodes.isEmpty() && node == nodes.get(nodes.size() / 2)) {
        throw Invariants.ORDER.violation("by a cycle in the list through " + describe(node));
      }
      nodes.add(node);
    }
    return nodes;
  }

  static <K> List<K> keys(Leaf<K, ?> leaf) {
    List<K> keys = new ArrayList<>(leaf.size());
    for (int place = 0; place < leaf.size(); place++) {
      keys.add(leaf.key(place));
    }
    return keys;
  }

  /** Returns the nodes of the list and of the index together, as a shape orders them. */
  static <K, V> List<Node<K, V>> columns(SplayList<K, V> list) {
    Deque<Node<K, V>> indexed = indexed(Internals.index(list));
    List<Node<K, V>> columns = new ArrayList<>();
    for (Node<K, V> node : listed(list)) {
      if (node.isIndexed()) {
        takeDead(indexed, node, columns);
      } else if (node.right() != null || node.down() != null || owner(node) != null) {
        throw misplaced(describe(node) + " has index links but no height");
      }
      columns.add(node);
    }
    takeDead(indexed, null, columns);
    return columns;
  }

  /** Passes the dead nodes before {@code next}, which is null at the end, and then that one. */
  private static <K, V> void takeDead(
      Deque<Node<K, V>> indexed, @Nullable Node<K, V> next, List<Node<K, V>> columns) {
    for (Node<K, V> node = indexed.poll(); node != next; node = indexed.poll()) {
      if (node == null || !node.leaf().isFrozen() || node.leaf().size() > 0) {
        throw misplaced("the index has " + describe(node) + ", and the list " + describe(next));
      }
      columns.add(node);
    }
  }

  /** Walks the tree in order, and checks each link on the way. */
  private static <K, V> Deque<Node<K, V>> indexed(@Nullable Index index) {
    Deque<Node<K, V>> sorted = new ArrayDeque<>();
    if (index == null) {
      return sorted;
    } else if (index.isIndexed() || index.down() != null || owner(index) != null) {
      throw misplaced("the head has a depth, a down link or an owner");
    }
    Deque<Node<K, V>> pending = new ArrayDeque<>();
    for (Tower owner = index; owner != null; ) {
      int leastDepth = Math.max(1, depth(owner));
      for (Node<K, V> member = node(owner.right()); member != null; member = node(member.down())) {
        if (depth(member) < leastDepth || depth(member) > index.height()) {
          throw misplaced(describe(member) + " is too tall or too short for its place in a tower");
        } else if (owner(member) != owner || member == owner) {
          throw misplaced(describe(member) + " is not in the tower of its owner");
        }
        leastDepth = depth(member) + 1;
        pending.push(member);
      }
      Node<K, V> next = pending.poll();
      if (next != null) {
        sorted.add(next);
      }
      owner = next;
    }
    return sorted;
  }

  static <K, V> Shape<K> read(SplayList<K, V> list, List<Node<K, V>> columns) {
    Index index = Internals.index(list);
    int height = index == null ? 1 : index.height();
    List<Column<K>> nodes = new ArrayList<>(columns.size());
    for (Node<K, V> node : columns) {
      long hits = potential(node);
      for (Tower member = node.right(); member != null; member = member.down()) {
        hits -= potential(member);
      }
      Leaf<K, V> leaf = node.leaf();
      boolean frozen = leaf.isFrozen() && leaf.size() > 0;
      int level = node.isIndexed() ? height - depth(node) : Shape.NOT_INDEXED;
      nodes.add(new Column<>(keys(leaf), frozen, level, hits, potential(node)));
    }
    int liveHits = index == null ? 0 : index.liveHits();
    return new Shape<>(keys(list.head.leaf()), nodes, peakHits(index), liveHits, height);
  }

  static <K, V> void write(
      RiggedList<K, V> list, Shape<K> shape, Hints hints, Function<? super K, ? extends V> values) {
    List<Node<K, V>> nodes = new ArrayList<>();
    Node<K, V> next = null;
    List<K> keys = shape.keys();
    int end = keys.size();
    for (int i = shape.nodes().size() - 1; i >= 0; i--) {
      Column<K> wanted = shape.nodes().get(i);
      if (wanted.height() >= shape.height()) {
        throw new Violation(Invariants.HEIGHT.name(), "no map can have the shape\n" + shape);
      } else if (wanted.isDead()) {
        nodes.add(deadNode());
        continue;
      }
      end -= wanted.keys().size();
      List<K> earlier = keys.subList(0, end);
      next = new Node<K, V>().adopt(list.order(), leaf(list, earlier, wanted.keys(), values, next));
      if (wanted.frozen()) {
        list.tryFreeze(next, next.leaf());
      }
      nodes.add(next);
    }
    Collections.reverse(nodes);
    list.fill(leaf(list, null, shape.headKeys(), values, next), keys.size());
    for (int i = 0; i <= nodes.size(); i++) {
      Internals.setBallot(i == 0 ? list.head : nodes.get(i - 1), hints.ballots().get(i));
    }
    if (hints.learning()) {
      writeIndex(Internals.indexFor(list, nodes), shape, nodes);
      Internals.setHand(list, hints.hand() < 0 ? list.head : nodes.get(hints.hand()));
      for (int position : hints.overdue()) {
        Internals.overdue(list).add(position < 0 ? deadNode() : nodes.get(position));
      }
    }
  }

  /** Returns a node that has been merged and withdrawn, in a map of its own. */
  static <K, V> Node<K, V> deadNode() {
    ConcurrentSplayListMap<Integer, Integer> map =
        ConcurrentSplayListMap.<Integer>builder().rebalancingProbability(1).build();
    map.put(0, 0);
    Node<K, V> node = node(Internals.list(map).head.leaf().next());
    map.clear();
    return Objects.requireNonNull(node);
  }

  /** The {@code earlier} keys are those before the leaf, or null for the head's leaf. */
  private static <K, V> Leaf<K, V> leaf(
      RiggedList<K, V> list,
      @Nullable List<K> earlier,
      List<K> keys,
      Function<? super K, ? extends V> values,
      @Nullable Node<K, V> next) {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    keys.forEach(key -> entries.add(Map.entry(key, values.apply(key))));
    K before = earlier == null || earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
    return Leaves.of(before, entries, list.order(), list::newStamp, next, earlier == null);
  }

  private static void writeIndex(Index index, Shape<?> shape, List<? extends Tower> nodes) {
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

  static <K, V> Hints readHints(SplayList<K, V> list) {
    List<Node<K, V>> columns = columns(list);
    List<Ballot> ballots = new ArrayList<>(List.of(Internals.ballot(list.head)));
    columns.forEach(
        node -> ballots.add(node.leaf().size() == 0 ? Ballot.NONE : Internals.ballot(node)));
    List<Integer> overdue = new ArrayList<>();
    Internals.overdue(list).forEach(node -> overdue.add(columns.indexOf(node)));
    int hand = columns.indexOf(Internals.hand(list));
    return new Hints(Internals.index(list) != null, hand, overdue, ballots);
  }

  static int peakHits(@Nullable Index index) {
    return index == null ? 0 : (int) Internals.PEAK_HITS.get(index);
  }

  static boolean isLocked(Tower tower) {
    return (boolean) Internals.LOCKED.getVolatile(tower);
  }

  static @Nullable Tower owner(Tower tower) {
    return (Tower) Internals.OWNER.getVolatile(tower);
  }

  private static int depth(Tower tower) {
    return (byte) Internals.DEPTH.getVolatile(tower);
  }

  private static int potential(Tower tower) {
    return (int) Internals.POTENTIAL.get(tower);
  }

  @SuppressWarnings("unchecked") // A map's index links only its own nodes.
  static <K, V> @Nullable Node<K, V> node(@Nullable Tower tower) {
    return (Node<K, V>) tower;
  }

  static String describe(@Nullable Node<?, ?> node) {
    if (node == null) {
      return "no node";
    }
    Leaf<?, ?> leaf = node.leaf();
    return leaf.size() == 0 ? "a dead node" : "node " + Drawing.printable(leaf.key(0));
  }

  private static Violation misplaced(String fault) {
    return Invariants.CONTAINMENT.violation("as " + fault);
  }
}
