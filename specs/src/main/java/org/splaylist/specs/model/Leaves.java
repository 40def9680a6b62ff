package org.splaylist.specs.model;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The library's list: a head, and nodes sorted by their own keys. It has the single steps. */
final class Leaves<K> {
  final LeafNode<K> head = new LeafNode<>();

  private final Comparator<? super K> order;
  private final NavigableMap<K, LeafNode<K>> nodes;
  private long entries;

  Leaves(Comparator<? super K> order) {
    this.order = order;
    this.nodes = new TreeMap<>(order);
  }

  long entries() {
    return entries;
  }

  /** Returns the nodes after the head. */
  Collection<LeafNode<K>> nodes() {
    return nodes.values();
  }

  @Nullable LeafNode<K> next(LeafNode<K> node) {
    Map.Entry<K, LeafNode<K>> next =
        node == head ? nodes.firstEntry() : nodes.higherEntry(node.key(0));
    return next == null ? null : next.getValue();
  }

  LeafNode<K> last() {
    return nodes.isEmpty() ? head : nodes.lastEntry().getValue();
  }

  /** Returns the node whose leaf has the key, or would take it. */
  LeafNode<K> covering(K key) {
    Map.Entry<K, LeafNode<K>> floor = nodes.floorEntry(key);
    return floor == null ? head : floor.getValue();
  }

  /** Returns the key's place in a leaf, or else the complement of the place that it would take. */
  int placeOf(K key, LeafNode<K> node) {
    return Collections.binarySearch(
        node.entries, Map.entry(key, 0L), Map.Entry.<K, Long>comparingByKey(order));
  }

  /** Returns the size of a leaf, in which the head counts as an entry. */
  int weight(LeafNode<K> node) {
    return node.size() + (node == head ? 1 : 0);
  }

  /** Adds the head, or a later node, once it has been filled. */
  void add(LeafNode<K> node) {
    entries += node.size();
    if (node != head) {
      nodes.put(node.key(0), node);
    }
  }

  void insert(LeafNode<K> node, int place, K key, long value) {
    node.entries.add(place, Map.entry(key, value));
    node.version++;
    entries++;
  }

  void update(LeafNode<K> node, int place, long value) {
    node.entries.set(place, Map.entry(node.key(place), value));
    node.version++;
  }

  void remove(LeafNode<K> node, int from, int to) {
    node.entries.subList(from, to).clear();
    node.version++;
    entries -= to - from;
  }

  /** Gives the entries from {@code cut} on to a new node, and returns it. */
  LeafNode<K> split(LeafNode<K> node, int cut) {
    LeafNode<K> fresh = new LeafNode<>();
    List<Map.Entry<K, Long>> moved = node.entries.subList(cut, node.size());
    fresh.entries.addAll(moved);
    moved.clear();
    node.version++;
    nodes.put(fresh.key(0), fresh);
    return fresh;
  }

  /** Freezes a node, for a merge that the operation under way will finish. */
  void freeze(LeafNode<K> node) {
    node.frozenJustNow = !node.frozen;
    node.frozen = true;
    node.version++;
  }

  void merge(LeafNode<K> before, LeafNode<K> frozen) {
    nodes.remove(frozen.key(0));
    before.entries.addAll(frozen.entries);
    before.version++;
    frozen.entries.clear();
    frozen.ballot = Hints.Ballot.NONE;
  }
}
