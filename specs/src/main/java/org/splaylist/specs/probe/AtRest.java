package org.splaylist.specs.probe;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.list.Remnant;
import org.splaylist.internal.map.SplayList;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;

/** What holds of a production map between operations, beyond what its shape shows. */
final class AtRest<K, V> {
  private static final String KEPT = "NOTHING_REMOVED_IS_KEPT";

  final Shape<K> shape;
  final Set<Leftover> leftovers = EnumSet.noneOf(Leftover.class);

  private final SplayList<K, V> list;
  private final Set<Object> listed = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Makes the checks, and throws a violation if one fails. */
  AtRest(SplayList<K, V> list) {
    List<Node<K, V>> columns = Links.columns(list);
    this.list = list;
    this.shape = Links.read(list, columns);
    checkList();
    checkIndex(columns);
    checkHints();
    note(Leftover.UNSETTLED_LEAF, Times.check(list));
  }

  private void checkList() {
    Leaf<K, V> first = list.head.leaf();
    if (first.isFrozen() || list.head.isIndexed() || Towers.isLocked(list.head)) {
      throw broken("HEAD", "the list's head is frozen, indexed or locked");
    }
    int capacity = Internals.limits(list).capacity();
    long entries = first.size();
    listed.add(list.head);
    note(Leftover.OVERSIZE_LEAF, first.size() + 1 > capacity);
    for (Node<K, V> node : Links.listed(list)) {
      Leaf<K, V> leaf = node.leaf();
      checkOwnKey(node, leaf);
      entries += leaf.size();
      listed.add(node);
      note(Leftover.FROZEN_NODE, leaf.isFrozen());
      note(Leftover.UNINDEXED_NODE, !leaf.isFrozen() && !node.isIndexed());
      note(Leftover.OVERSIZE_LEAF, leaf.size() > capacity);
    }
    if (list.size() != entries) {
      throw broken("SIZE", "size() is " + list.size() + " with " + entries + " entries");
    }
  }

  @SuppressWarnings("ReferenceEquality") // An equal key would keep a removed object alive.
  private void checkOwnKey(Node<K, V> node, Leaf<K, V> leaf) {
    if (leaf instanceof Remnant) {
      if (node.key() != null) {
        throw broken("OWN_KEY", "a node keeps a key that a batch has removed");
      }
      return;
    } else if (leaf.size() == 0) {
      throw broken("OWN_KEY", "a node of the list has no entries");
    } else if (node.key() != (leaf.isFrozen() ? null : leaf.key(0))) {
      throw broken("OWN_KEY", Towers.describe(node) + " has another key, or is wrongly dead");
    }
    if (!Internals.hasRankOf(list, node, leaf.key(0))) {
      throw broken("OWN_KEY", Towers.describe(node) + " has the rank of another key");
    }
  }

  private void checkIndex(List<Node<K, V>> columns) {
    Collection<Node<K, V>> overdue = Internals.overdue(list);
    int indexed = 0;
    for (Node<K, V> node : columns) {
      indexed += node.isIndexed() ? 1 : 0;
      if (Towers.isLocked(node)) {
        throw broken("NO_LOCK_HELD", "the lock of " + Towers.describe(node) + " is held");
      } else if (!listed.contains(node) && !overdue.contains(node)) {
        if (!Internals.willRefillQueue(list)) {
          throw broken(KEPT, "a dead node is in the index, and not queued to be withdrawn");
        }
        leftovers.add(Leftover.OVERDUE_NODE);
        checkDead("the index", node);
      }
    }
    for (Node<K, V> dead : overdue) {
      leftovers.add(Leftover.OVERDUE_NODE);
      checkDead("the queue of withdrawals", dead);
    }
    Index index = Internals.index(list);
    if (index != null && Towers.isLocked(index)) {
      throw broken("NO_LOCK_HELD", "the lock of the head is held");
    } else if (index != null && index.nodes() != indexed) {
      throw broken("SIZE", index.nodes() + " nodes are counted, but " + indexed + " indexed");
    }
  }

  private void checkHints() {
    if (!listed.contains(Internals.hand(list))) {
      leftovers.add(Leftover.STALE_HAND);
      checkDead("the clock hand", Internals.hand(list));
    }
    for (@Nullable Object[] slots : Internals.tableArrays(list)) {
      for (Object slot : slots) {
        if (slot instanceof Node<?, ?> node && !listed.contains(node)) {
          leftovers.add(Leftover.STALE_SLOT);
          checkDead("the hot-key table", node);
        }
      }
    }
  }

  /** Whatever still refers to a node that has left the list must not keep an entry through it. */
  private void checkDead(String holder, Node<?, ?> node) {
    if (node.key() != null || !node.leaf().isBuried()) {
      throw broken(KEPT, holder + " has " + Towers.describe(node) + ", which is not buried");
    } else if (Towers.isLocked(node)) {
      throw broken("NO_LOCK_HELD", "the lock of a dead node is held");
    } else if (!node.isIndexed() && Towers.hasLinks(node)) {
      throw broken(KEPT, holder + " has a withdrawn node that still has links");
    }
  }

  private void note(Leftover leftover, boolean found) {
    if (found) {
      leftovers.add(leftover);
    }
  }

  private Violation broken(String name, String detail) {
    return new Violation(name, detail + " in\n" + shape);
  }
}
