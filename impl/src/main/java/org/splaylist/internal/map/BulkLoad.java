package org.splaylist.internal.map;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Rebuild;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;

/**
 * Builds nearly full leaves and a balanced index, in linear time and with no comparison. It makes
 * each leaf as its entries arrive, so it needs little more memory than the finished list.
 *
 * <p>If a key's prefix throws or contradicts the order, no earlier entry is lost: {@link #copyTo}
 * still has them all.
 */
public final class BulkLoad<K, V> {
  private final SplayList<K, V> list;
  private final Stamper stamper;
  private final int fill;

  /** The head's entries. Its leaf is made last, because an empty one takes the next node's kind. */
  private final List<Map.Entry<K, V>> ofHead = new ArrayList<>();

  /** The nodes that have their leaves. */
  private final List<Node<K, V>> nodes = new ArrayList<>();

  /** The entries that {@link #blank} is to get. */
  private final List<Map.Entry<K, V>> waiting = new ArrayList<>();

  /** The node that the last of {@link #nodes} leads to. Null until the head's leaf is full. */
  private @Nullable Node<K, V> blank;

  /** The key before those that are waiting. */
  private @Nullable K before;

  private long leastPrefix = Long.MIN_VALUE;
  private long count;

  /** Starts to fill a new list, which no other thread can see. */
  public BulkLoad(SplayList<K, V> list) {
    this.list = list;
    this.stamper = new Stamper(list);
    this.fill = list.limits().capacity() - list.limits().margin();
  }

  /** Adds an entry, whose key must be after all earlier ones. */
  public void add(K key, V value) {
    Map.Entry<K, V> entry = Map.entry(requireNonNull(key, "key"), requireNonNull(value, "value"));
    if (list.order.ownPrefix() != null) {
      long prefix = list.order.rank(key, Kinds.PREFIXED);
      if (prefix < leastPrefix) {
        throw Prefixes.contradiction(prefix);
      }
      leastPrefix = prefix;
    }
    if (count + 1 < fill) { // The head counts as one entry of its leaf.
      ofHead.add(entry);
      before = key;
    } else {
      if (blank == null || waiting.size() == fill) {
        closeLeaf(new Node<>());
      }
      waiting.add(entry);
    }
    count++;
  }

  /** Gives the waiting entries, if there are any, to the blank node. */
  private void closeLeaf(@Nullable Node<K, V> next) {
    if (blank != null) {
      nodes.add(
          blank.load(list.order, Leaves.of(before, waiting, list.order, stamper, next, false)));
      before = waiting.get(waiting.size() - 1).getKey();
      waiting.clear();
    }
    blank = next;
  }

  /** Puts the leaves in the list, indexes their nodes, and returns the list. */
  public SplayList<K, V> finish() {
    closeLeaf(null);
    Node<K, V> first = nodes.isEmpty() ? null : nodes.get(0);
    list.fill(Leaves.of(null, ofHead, list.order, stamper, first, true), count);
    if (first != null) {
      Hints<K, V> hints = list.hintsOrNew(nodes.get(nodes.size() / 2));
      for (Node<K, V> node : nodes) {
        node.rankBeside(list.order, hints.reference);
      }
      hints.last = nodes.get(nodes.size() - 1);
      Rebuild.run(hints.index, nodes);
    }
    return list;
  }

  /** Starts to fill another new list, with the entries that this load has so far. */
  public BulkLoad<K, V> copyTo(SplayList<K, V> other) {
    BulkLoad<K, V> copy = new BulkLoad<>(other);
    copy.addAll(ofHead);
    for (Node<K, V> node : nodes) {
      Leaf<K, V> leaf = node.leaf();
      for (int place = 0; place < leaf.size(); place++) {
        copy.add(leaf.key(place), leaf.value(place));
      }
    }
    copy.addAll(waiting);
    return copy;
  }

  void addAll(Iterable<? extends Map.Entry<? extends K, ? extends V>> sorted) {
    for (Map.Entry<? extends K, ? extends V> entry : sorted) {
      add(entry.getKey(), entry.getValue());
    }
  }

  /** Draws the list's stamps. */
  private static final class Stamper implements LongSupplier {
    private final SplayList<?, ?> list;

    Stamper(SplayList<?, ?> list) {
      this.list = list;
    }

    @Override
    public long getAsLong() {
      return list.newStamp();
    }
  }
}
