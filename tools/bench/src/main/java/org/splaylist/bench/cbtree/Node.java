package org.splaylist.bench.cbtree;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A node of a {@link CbTree}, and the rotations. All of it runs under the tree's write lock. */
final class Node<K, V> {
  final K key;
  V value;
  @Nullable Node<K, V> left;
  @Nullable Node<K, V> right;

  /** The counted accesses to this key and to all below it. */
  long weight = 1;

  Node(K key, V value) {
    this.key = key;
    this.value = value;
  }

  static long weight(@Nullable Node<?, ?> node) {
    return node == null ? 0 : node.weight;
  }

  /** Returns the counted accesses to this key alone. */
  long count() {
    return weight - weight(left) - weight(right);
  }

  @Nullable Node<K, V> child(boolean onLeft) {
    return onLeft ? left : right;
  }

  /** Sets a child, and leaves the weight as it is. */
  void link(boolean onLeft, @Nullable Node<K, V> child) {
    if (onLeft) {
      left = child;
    } else {
      right = child;
    }
  }

  /**
   * Makes the single or double rotation from one side that most shortens the counted accesses'
   * paths, if either does. Returns the node now at the top.
   */
  Node<K, V> adjusted(boolean onLeft) {
    Node<K, V> child = child(onLeft);
    if (child == null) {
      return this;
    }
    Node<K, V> inner = child.child(!onLeft);
    long sinks = weight - child.weight;
    long risesInSingle = child.weight - weight(inner);
    // The inner grandchild rises by two levels, and its subtrees by one.
    long risesInDouble = inner == null ? 0 : inner.weight + inner.count();
    if (Math.max(risesInSingle, risesInDouble) <= sinks) {
      return this;
    }
    if (risesInDouble > risesInSingle) {
      link(onLeft, child.raise(!onLeft));
    }
    return raise(onLeft);
  }

  private Node<K, V> raise(boolean onLeft) {
    Node<K, V> child = Objects.requireNonNull(child(onLeft));
    Node<K, V> inner = child.child(!onLeft);
    long total = weight;
    weight += weight(inner) - child.weight;
    child.weight = total;
    link(onLeft, inner);
    child.link(!onLeft, this);
    return child;
  }
}
