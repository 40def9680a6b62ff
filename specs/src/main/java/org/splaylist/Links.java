package org.splaylist;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;

/**
 * Translates between a {@link Shape} and the two-link encoding.
 *
 * <p>Heights allow just one set of links: the binary tree, with {@code down} to the left, that has
 * the indexed entries in list order, in which {@code down} is shorter and {@code right} no taller.
 */
final class Links {
  private Links() {}

  /** Returns the bottom list, without the head. It ends even if the links go round. */
  static <K, V> List<Node<K, V>> entries(SplayList<K, V> list) {
    List<Node<K, V>> entries = new ArrayList<>();
    for (Node<K, V> node = list.entries.head.nextVolatile();
        node != null;
        node = node.nextVolatile()) {
      if (!entries.isEmpty() && node == entries.get(entries.size() / 2)) {
        throw Invariants.ORDER.violation("by a cycle in the bottom list through key " + node.key);
      }
      entries.add(node);
    }
    return entries;
  }

  static <K, V> Shape<K> read(SplayList<K, V> list) {
    Index<K, V> index = list.rebalancer.index;
    List<Node<K, V>> entries = entries(list);
    int height = Index.height(index.peakHits);
    String fault = faultInTree(index.head, entries, height);
    List<Shape.Column<K>> nodes = new ArrayList<>(entries.size());
    for (Node<K, V> entry : entries) {
      long hits = entry.potential;
      for (Node<K, V> member = entry.rightAcquire();
          member != null && fault == null;
          member = member.downAcquire()) {
        hits -= member.potential;
      }
      int level = entry.isIndexed() ? height - entry.depth() : Shape.NOT_INDEXED;
      nodes.add(new Shape.Column<>(entry.key, level, hits, entry.potential));
    }
    Shape<K> shape = new Shape<>(nodes, index.peakHits, index.liveHits, height);
    if (fault != null) {
      throw Invariants.CONTAINMENT.violation("as " + fault + ", so hits are unknown in\n" + shape);
    }
    return shape;
  }

  private static <K, V> @Nullable String faultInTree(
      Node<K, V> head, List<Node<K, V>> entries, int height) {
    if (head.isIndexed() || head.downAcquire() != null) {
      return "the head has a depth or a down link";
    }
    Deque<Node<K, V>> pending = new ArrayDeque<>();
    Node<K, V> subtree = head.rightAcquire();
    for (Node<K, V> entry : entries) {
      if (!entry.isIndexed()) {
        if (entry.rightAcquire() != null || entry.downAcquire() != null) {
          return "key " + entry.key + " has index links but no height";
        }
        continue;
      }
      if (entry.depth() > height) {
        return "key " + entry.key + " is below height 0";
      }
      for (; subtree != null; subtree = subtree.downAcquire()) {
        Node<K, V> down = subtree.downAcquire();
        if (down != null && down.depth() <= subtree.depth()) {
          return "down from key " + subtree.key + " is not shorter";
        }
        pending.push(subtree);
      }
      Node<K, V> reached = pending.poll();
      if (reached != entry) {
        String found = reached == null ? "no key" : describe(reached);
        return "the index has " + found + " where the list has key " + entry.key;
      }
      subtree = entry.rightAcquire();
      if (subtree != null && subtree.depth() < entry.depth()) {
        return "right from key "
            + entry.key
            + " leads to the taller or unindexed "
            + describe(subtree);
      }
    }
    Node<K, V> extra = subtree != null ? subtree : pending.peek();
    return extra == null ? null : "the index has " + describe(extra) + " past the list's last";
  }

  private static String describe(Node<?, ?> node) {
    return (node.isLive() ? "key " : "removed key ") + node.key;
  }

  static <K, V> void write(
      SplayList<K, V> list, Shape<K> shape, Function<? super K, ? extends V> values) {
    Index<K, V> index = list.rebalancer.index;
    Node<K, V> last = index.head;
    // The nodes so far that no taller one follows, and under them the head.
    Deque<Node<K, V>> open = new ArrayDeque<>(List.of(index.head));
    for (Shape.Column<K> wanted : shape.nodes()) {
      K key = wanted.key();
      byte kind = list.order.kind(key);
      Node<K, V> node = new Node<>(key, kind, KeyOrder.rank(key, kind), values.apply(key), null);
      list.entries.appendUnshared(last, node);
      last = node;
      node.potential = Math.toIntExact(wanted.potential());
      if (wanted.height() >= shape.height()) {
        throw new Violation(Invariants.HEIGHT.name(), "no map can have the shape\n" + shape);
      } else if (wanted.isIndexed()) {
        node.lockTower();
        node.setDepthHoldingTower(shape.height() - wanted.height());
        node.unlockTower();
        while (open.element().depth() > node.depth()) {
          open.pop();
        }
        node.setDownRelease(open.element().rightAcquire());
        open.element().setRightRelease(node);
        open.push(node);
        index.addKeys(1);
      }
    }
    index.liveHits = Math.toIntExact(shape.liveHits());
    index.peakHits = Math.toIntExact(shape.m());
  }
}
