package org.splaylist.bench.cbtree;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * A search tree that counts accesses, and rotates where the counts say that paths get shorter. One
 * readers-writer lock guards it. A lookup that is counted takes the write lock.
 *
 * <p>Used directly it is the paper's <i>fair</i> variant. In the <i>unfair</i> one, every thread
 * but one uses {@link #withoutCounting}.
 */
public final class CbTree<K, V> extends AbstractMap<K, V> {
  /** A reader without the lock can be led in a circle, so it checks after this many steps. */
  private static final int STEPS_BETWEEN_CHECKS = 64;

  private final StampedLock lock = new StampedLock();
  private final Comparator<? super K> order;
  private final int oneIn;

  @Nullable Node<K, V> root;

  /** Makes a tree that counts one lookup in {@code oneIn}, at random. */
  public CbTree(Comparator<? super K> order, int oneIn) {
    this.order = order;
    this.oneIn = oneIn;
  }

  /** Returns a read-only view whose lookups are never counted. */
  public AbstractMap<K, V> withoutCounting() {
    return new AbstractMap<>() {
      @Override
      public @Nullable V get(Object key) {
        return peek(asKey(key));
      }

      @Override
      public Set<Entry<K, V>> entrySet() {
        return CbTree.this.entrySet();
      }
    };
  }

  @Override
  public @Nullable V get(Object key) {
    if (ThreadLocalRandom.current().nextInt(oneIn) != 0) {
      return peek(asKey(key));
    }
    return new Visit(asKey(key), Action.COUNT, null).run();
  }

  @Override
  public @Nullable V put(K key, V value) {
    return new Visit(key, Action.PUT, value).run();
  }

  @Override
  public @Nullable V remove(Object key) {
    return new Visit(asKey(key), Action.REMOVE, null).run();
  }

  /** Returns a snapshot, in the order of the keys. */
  @Override
  public Set<Entry<K, V>> entrySet() {
    Set<Entry<K, V>> entries = new LinkedHashSet<>();
    long stamp = lock.readLock();
    try {
      collect(root, entries);
    } finally {
      lock.unlockRead(stamp);
    }
    return Collections.unmodifiableSet(entries);
  }

  private void collect(@Nullable Node<K, V> node, Set<Entry<K, V>> entries) {
    if (node != null) {
      collect(node.left, entries);
      entries.add(new SimpleImmutableEntry<>(node.key, node.value));
      collect(node.right, entries);
    }
  }

  /** Reads optimistically first: a count of readers would be the slowest part of a lookup. */
  private @Nullable V peek(K key) {
    long stamp = lock.tryOptimisticRead();
    V value = search(key, stamp);
    if (lock.validate(stamp)) {
      return value;
    }
    stamp = lock.readLock();
    try {
      return search(key, stamp);
    } finally {
      lock.unlockRead(stamp);
    }
  }

  /** The result counts only if the stamp is still valid afterwards. */
  private @Nullable V search(K key, long stamp) {
    Node<K, V> node = root;
    for (int steps = 1; node != null; steps++) {
      int side = order.compare(key, node.key);
      if (side == 0) {
        return node.value;
      } else if (steps % STEPS_BETWEEN_CHECKS == 0 && !lock.validate(stamp)) {
        break;
      }
      node = side < 0 ? node.left : node.right;
    }
    return null;
  }

  @SuppressWarnings("unchecked") // The comparator refuses a key of another class.
  private K asKey(Object key) {
    return (K) key;
  }

  private enum Action {
    COUNT,
    PUT,
    REMOVE
  }

  /** Goes down to a key under the write lock, and corrects weights and rotates on the way back. */
  private final class Visit {
    private final K key;
    private final Action action;
    private final @Nullable V value;
    private @Nullable V oldValue;

    Visit(K key, Action action, @Nullable V value) {
      this.key = key;
      this.action = action;
      this.value = value;
    }

    @Nullable V run() {
      long stamp = lock.writeLock();
      try {
        root = visit(root);
        return oldValue;
      } finally {
        lock.unlockWrite(stamp);
      }
    }

    private @Nullable Node<K, V> visit(@Nullable Node<K, V> node) {
      if (node == null) {
        return action == Action.PUT ? new Node<>(key, Objects.requireNonNull(value)) : null;
      }
      int side = order.compare(key, node.key);
      if (side == 0) {
        return arrive(node);
      }
      boolean onLeft = side < 0;
      long before = Node.weight(node.child(onLeft));
      Node<K, V> child = visit(node.child(onLeft));
      if (child != node.child(onLeft)) {
        node.link(onLeft, child);
      }
      node.weight += Node.weight(child) - before;
      return node.adjusted(action == Action.REMOVE ? !onLeft : onLeft);
    }

    private @Nullable Node<K, V> arrive(Node<K, V> node) {
      oldValue = node.value;
      if (action == Action.REMOVE) {
        return joined(node.left, node.right);
      } else if (action == Action.PUT) {
        node.value = Objects.requireNonNull(value);
      }
      node.weight++;
      return node;
    }

    /** Merges two trees along their facing edges, the heavier root on top at each step. */
    private @Nullable Node<K, V> joined(@Nullable Node<K, V> low, @Nullable Node<K, V> high) {
      if (low == null || high == null) {
        return low == null ? high : low;
      } else if (low.weight >= high.weight) {
        low.weight += high.weight;
        low.right = joined(low.right, high);
        return low;
      }
      high.weight += low.weight;
      high.left = joined(low, high.left);
      return high;
    }
  }
}
