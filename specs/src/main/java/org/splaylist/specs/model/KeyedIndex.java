package org.splaylist.specs.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Shape.Column;

/**
 * The library's index without its list: each key has a node, and the caller picks every step. A
 * step on a key that has no node does nothing, unless it is the key's join.
 */
public final class KeyedIndex<K> {
  private final Comparator<? super K> order;
  private final Events events = new Events();
  private final LeafNode<K> head = new LeafNode<>();
  private final NavigableMap<K, LeafNode<K>> nodes;
  private final LibraryIndex<K> index;

  /** Makes an index in a given state, with no limit on its hits. */
  public KeyedIndex(Comparator<? super K> order, Shape<K> shape) {
    this.order = order;
    this.nodes = new TreeMap<>(order);
    shape.keys().forEach(key -> nodes.put(key, nodeFor(key)));
    Shape<LeafNode<K>> towers = renamed(shape, key -> Objects.requireNonNull(nodes.get(key)));
    this.index = new LibraryIndex<>(head, towers, Integer.MAX_VALUE, events);
  }

  private static <K> LeafNode<K> nodeFor(K key) {
    LeafNode<K> node = new LeafNode<>();
    node.entries.add(Map.entry(key, 0L));
    return node;
  }

  private static <A, B> Shape<B> renamed(Shape<A> shape, Function<A, B> name) {
    List<Column<B>> columns = new ArrayList<>();
    for (Column<A> node : shape.nodes()) {
      columns.add(
          new Column<>(name.apply(node.key()), node.height(), node.hits(), node.potential()));
    }
    return new Shape<>(List.of(), columns, shape.m(), shape.liveHits(), shape.height());
  }

  /** Counts a hit on the key, which tries to join if it has no node. */
  public void hit(K key) {
    LeafNode<K> node = nodes.get(key);
    if (node != null) {
      index.hit(node);
      return;
    }
    Map.Entry<K, LeafNode<K>> before = nodes.lowerEntry(key);
    node = nodeFor(key);
    index.join(before == null ? head : before.getValue(), node);
    if (node.isIndexed()) {
      nodes.put(key, node);
    }
  }

  public void withdraw(K key) {
    LeafNode<K> node = nodes.get(key);
    if (node != null && index.tryWithdraw(node)) {
      nodes.remove(key);
    }
  }

  public void halve(K key) {
    LeafNode<K> node = nodes.get(key);
    if (node != null) {
      index.halve(node);
    }
  }

  /** Has a stalled thread hold this key's lock, and no other. */
  public void hold(K key) {
    index.held = nodes.get(key);
  }

  public void holdHead() {
    index.held = head;
  }

  public void release() {
    index.held = null;
  }

  /** Returns the keys that a search compares with, in order. */
  public List<K> compared(K key) {
    List<K> compared = new ArrayList<>();
    List<LeafNode<K>> steps = index.stepsFrom(head);
    while (!steps.isEmpty()) {
      LeafNode<K> node = steps.get(0);
      compared.add(node.key(0));
      int side = order.compare(key, node.key(0));
      if (side == 0) {
        break;
      }
      steps = side > 0 ? index.stepsFrom(node) : steps.subList(1, steps.size());
    }
    return compared;
  }

  /** Returns the shape, after checking the model's own links and counters. */
  public Shape<K> shape() {
    return renamed(index.levels().shape(), node -> node.key(0));
  }

  public Events events() {
    return events;
  }
}
