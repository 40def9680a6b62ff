package org.splaylist.specs.probe;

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
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Shape.Column;
import org.splaylist.specs.invariants.Violation;

/** Translates between a {@link Shape} and a real list. {@link Towers} does so for its index. */
final class Links {
  private Links() {}

  /** Returns the list's nodes, without the head. It ends even if the links go round. */
  static <K, V> List<Node<K, V>> listed(SplayList<K, V> list) {
    List<Node<K, V>> nodes = new ArrayList<>();
    for (Node<K, V> node = list.head.leaf().next(); node != null; node = node.leaf().next()) {
      if (!nodes.isEmpty() && node == nodes.get(nodes.size() / 2)) {
        throw Invariants.ORDER.violation("by a cycle in the list through " + Towers.describe(node));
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
    Deque<Tower> indexed = Towers.indexed(Internals.index(list));
    List<Node<K, V>> columns = new ArrayList<>();
    for (Node<K, V> node : listed(list)) {
      if (node.isIndexed()) {
        takeDead(indexed, node, columns);
      } else if (Towers.hasLinks(node)) {
        throw Towers.misplaced(Towers.describe(node) + " has index links but no height");
      }
      columns.add(node);
    }
    takeDead(indexed, null, columns);
    return columns;
  }

  /** Passes the dead nodes before {@code next}, which is null at the end, and then that one. */
  private static <K, V> void takeDead(
      Deque<Tower> indexed, @Nullable Node<K, V> next, List<Node<K, V>> columns) {
    for (Node<K, V> node = node(indexed.poll()); node != next; node = node(indexed.poll())) {
      if (node == null || !node.leaf().isBuried()) {
        throw Towers.misplaced(
            "the index has " + Towers.describe(node) + ", and the list " + Towers.describe(next));
      }
      columns.add(node);
    }
  }

  static <K, V> Shape<K> read(SplayList<K, V> list, List<Node<K, V>> columns) {
    Index index = Internals.index(list);
    List<Column<K>> nodes = new ArrayList<>(columns.size());
    for (Node<K, V> node : columns) {
      Leaf<K, V> leaf = node.leaf();
      nodes.add(Towers.column(index, node, keys(leaf), leaf.isFrozen() && !leaf.isBuried()));
    }
    return Towers.shape(index, keys(list.head.leaf()), nodes);
  }

  /** Each dead node is also queued to be withdrawn, as it is in any sound map. */
  static <K, V> void write(
      RiggedList<K, V> list, Shape<K> shape, Function<? super K, ? extends V> values) {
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
      next = new Node<K, V>().load(list.order(), leaf(list, earlier, wanted.keys(), values, next));
      if (wanted.frozen()) {
        list.tryFreeze(next, next.leaf());
      }
      nodes.add(next);
    }
    Collections.reverse(nodes);
    list.fill(leaf(list, null, shape.headKeys(), values, next), keys.size());
    if (shape.m() > 0) {
      Towers.write(Internals.indexFor(list, nodes), shape, nodes);
      nodes.stream().filter(node -> node.leaf().isBuried()).forEach(Internals.overdue(list)::add);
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

  @SuppressWarnings("unchecked") // A map's index links only its own nodes.
  static <K, V> @Nullable Node<K, V> node(@Nullable Tower tower) {
    return (Node<K, V>) tower;
  }
}
