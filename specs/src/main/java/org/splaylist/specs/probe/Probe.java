package org.splaylist.specs.probe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.index.Withdrawal;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.map.Bound;
import org.splaylist.internal.map.Ranges;
import org.splaylist.internal.map.Relation;
import org.splaylist.internal.map.SplayList;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;

/**
 * A checker's window on a production map, which must be on the class path. Looking changes nothing:
 * it flips no coin, counts no hit and repairs nothing.
 */
public final class Probe<K, V> {
  /** A lock that the checker holds until it closes this. */
  public interface Held extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * A node of the list, as it was when it was read.
   *
   * @param identity the same object for as long as it is the same node
   */
  public record NodeView<K>(Object identity, List<K> keys, boolean frozen, boolean indexed) {}

  /** What a sound map looks like, and the work that is left in it. */
  public record Findings<K>(Shape<K> shape, Set<Leftover> leftovers) {}

  /** Each round of settling at least halves each oversize leaf, or withdraws a node. */
  private static final int SPARE_ROUNDS = 32;

  private final ConcurrentSplayListMap<K, V> map;
  private final SplayList<K, V> list;

  private Probe(ConcurrentSplayListMap<K, V> map) {
    this.map = map;
    this.list = Internals.list(map);
  }

  /** Looks at a map that was made in the ordinary way. */
  public static <K, V> Probe<K, V> of(ConcurrentSplayListMap<K, V> map) {
    return new Probe<>(map);
  }

  /** Makes an empty map with these settings, whose coin is {@code flips}. */
  public static <K, V> Probe<K, V> create(Config<K> config, Flips flips) {
    return of(Internals.mapOver(new RiggedList<K, V>(config, flips)));
  }

  public ConcurrentSplayListMap<K, V> map() {
    return map;
  }

  /** Returns the settings and limits that the map really has. */
  public Config<K> config() {
    return RiggedList.configOf(list);
  }

  // Setting up a map from create(), before any other thread sees it.

  /** Fills the map as its constructor from a sorted map does. */
  public Probe<K, V> load(SortedMap<K, ? extends V> sorted) {
    unused().load(sorted.entrySet());
    return this;
  }

  /** Gives the map this very shape, whether or not it is sound. */
  public Probe<K, V> setUp(Shape<K> shape, Function<? super K, ? extends V> values) {
    Links.write(unused(), shape, values);
    return this;
  }

  private RiggedList<K, V> unused() {
    if (list instanceof RiggedList<K, V> rigged && list.isEmpty() && !isLearning()) {
      return rigged;
    }
    throw new IllegalStateException("only a new map from create() can be set up");
  }

  /** Puts the clock hand on the node whose own key this is, or on the head for null. */
  public void setHand(@Nullable K key) {
    if (key != null || isLearning()) {
      Internals.setHand(list, key == null ? list.head : node(key));
    }
  }

  /** Starts to merge the node whose own key this is, as a thread that then stalled would. */
  public void freeze(K key) {
    Node<K, V> node = node(key);
    Leaf<K, V> leaf = list.leafOf(node);
    if (!leaf.isFrozen()) {
      list.tryFreeze(node, leaf);
    }
  }

  /**
   * Takes merged nodes that were never buried out of the index, as searches that met them would.
   */
  public void withdrawUnburied() {
    Index index = Internals.index(list);
    List<Node<K, V>> listed = Links.listed(list);
    for (Tower tower : Towers.indexed(index)) {
      Node<K, V> node = Objects.requireNonNull(Links.<K, V>node(tower));
      if (node.leaf().isFrozen() && !node.leaf().isBuried() && !listed.contains(node)) {
        Withdrawal.tryWithdraw(Objects.requireNonNull(index), node);
      }
    }
  }

  private Node<K, V> node(K key) {
    return Links.listed(list).stream()
        .filter(
            node -> node.leaf().size() > 0 && list.order().compare(key, node.leaf().key(0)) == 0)
        .findFirst()
        .orElseThrow(() -> new NoSuchElementException("key " + key + " has no node"));
  }

  // Checking, while no operation is under way.

  /** Reads the shape from the real links, and throws a violation if they encode none. */
  public Shape<K> shape() {
    return Links.read(list, Links.columns(list));
  }

  /**
   * Throws a {@link Violation} unless the map is sound and has no {@link Leftover}: the leaves, the
   * links, every invariant, no lock held, the totals and the size, and nothing removed still kept.
   */
  public Shape<K> validate() {
    return validate(config().order());
  }

  /** As {@link #validate()}, without calling the map's own comparator. */
  public Shape<K> validate(Comparator<? super K> order) {
    Findings<K> found = validateLeniently(order);
    if (!found.leftovers.isEmpty()) {
      throw new Violation("SETTLED", found.leftovers + " is left in\n" + found.shape);
    }
    return found.shape;
  }

  /** As {@link #validate()}, for after races: it reports leftovers, and does not fail on them. */
  public Findings<K> validateLeniently() {
    return validateLeniently(config().order());
  }

  /** As {@link #validateLeniently()}, without calling the map's own comparator. */
  public Findings<K> validateLeniently(Comparator<? super K> order) {
    Findings<K> found = inspect();
    Invariants.check(found.shape, order);
    return found;
  }

  /** As {@link #validateLeniently()}, but leaves the shape's {@link Invariants} to the caller. */
  public Findings<K> inspect() {
    AtRest<K, V> checked = new AtRest<>(list);
    return new Findings<>(checked.shape, checked.leftovers);
  }

  /**
   * Has the map finish its leftovers, after which {@link #validate()} must pass. The entries stay
   * as they are; heights and hits need not.
   *
   * <p>Searches merge, join and withdraw, and updates split. The queue of withdrawals is emptied as
   * after a pass. Only chance clears a stale slot or hand, so those are dropped.
   */
  public Probe<K, V> settle() {
    Set<Leftover> left = inspect().leftovers;
    for (int rounds = SPARE_ROUNDS + indexedNodes(); !left.isEmpty() && rounds > 0; rounds--) {
      Times.settle(list);
      K last = null;
      for (K key : shape().keys()) {
        // These polls refuse whatever they find, so they are only searches that count no hit.
        Ranges.poll(list, new Bound(key, Relation.LOWER), new Bound(key, Relation.HIGHER));
        last = key;
      }
      Ranges.poll(list, Bound.NO_UPPER, new Bound(last, Relation.HIGHER));
      Internals.endTruce(list); // It would end by itself, but only after many more writes.
      splitOversizeLeaves();
      Internals.withdrawOverdue(list);
      if (left.contains(Leftover.STALE_SLOT)) {
        Internals.dropTable(list);
      }
      if (left.contains(Leftover.STALE_HAND)) {
        setHand(null);
      }
      left = inspect().leftovers;
    }
    return this;
  }

  private void splitOversizeLeaves() {
    int capacity = Internals.limits(list).capacity();
    for (Node<K, V> node = list.head; node != null; ) {
      Leaf<K, V> leaf = node.leaf();
      if (leaf.size() + (node == list.head ? 1 : 0) > capacity) {
        list.replace(leaf.key(0), null, leaf.value(0));
      }
      node = leaf.next();
    }
  }

  // Looking.

  /** Returns the list, the head first. It may be asked at any time, but is exact only at rest. */
  public List<NodeView<K>> nodes() {
    List<NodeView<K>> views = new ArrayList<>();
    for (Node<K, V> node = list.head; node != null; ) {
      Leaf<K, V> leaf = node.leaf();
      views.add(new NodeView<>(node, Links.keys(leaf), leaf.isFrozen(), node.isIndexed()));
      node = leaf.next();
    }
    return views;
  }

  /** Returns the entries, from the leaves. An iterator would finish merges on its way. */
  public List<Map.Entry<K, V>> entries() {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    for (Node<K, V> node = list.head; node != null; ) {
      Leaf<K, V> leaf = node.leaf();
      for (int place = 0; place < leaf.size(); place++) {
        entries.add(Map.entry(leaf.key(place), leaf.value(place)));
      }
      node = leaf.next();
    }
    return entries;
  }

  /** Returns whether the map has an index, a hand and a coin. One of a single leaf needs none. */
  public boolean isLearning() {
    return Internals.index(list) != null;
  }

  /** Returns an object that stays the same until the index is retired, or null if there is none. */
  @Nullable Object indexIdentity() {
    return Internals.index(list);
  }

  /** Returns the index's count of its nodes, dead ones included, in constant time. */
  public int indexedNodes() {
    Index index = Internals.index(list);
    return index == null ? 0 : index.nodes();
  }

  /** Returns how many snapshots are open. */
  public int openSnapshots() {
    return Times.holds(list).length;
  }

  /** Returns how many old leaves are kept for snapshots. Ask only at rest. */
  public int versions() {
    return Times.pinned(list).size();
  }

  /** Returns how many merged nodes are queued, because their withdrawal met a lock. */
  public int overdueNodes() {
    return Internals.overdue(list).size();
  }

  /** Returns whether the hot-key table would answer a lookup of the key. Ask only at rest. */
  public boolean hotTableAnswers(K key) {
    return Internals.tableAnswers(list, key);
  }

  /**
   * Returns how many keys a search for this one is compared with: in the index, along the list, and
   * in a binary search of the leaf.
   */
  public int pathLength(K key) {
    Index index = Internals.index(list);
    Node<K, V> before = list.head;
    Node<K, V> bound = null;
    Node<K, V> node = Links.node(index == null ? null : index.right());
    int length = 0;
    while (true) {
      boolean walking = node == null;
      node = walking ? before.leaf().next() : node;
      K nodeKey = node == null ? null : node.key();
      if (node == null || node == bound || (walking && nodeKey == null)) {
        return length + pathLength(key, before.leaf(), before == list.head ? 0 : 1);
      }
      int side = nodeKey == null ? -1 : list.order().compare(key, nodeKey);
      length += nodeKey == null ? 0 : 1;
      if (side == 0) {
        return length;
      } else if (side > 0) {
        before = node;
        node = Links.node(node.right());
      } else {
        bound = nodeKey == null ? bound : node;
        node = walking ? null : Links.node(node.down());
      }
    }
  }

  private int pathLength(K key, Leaf<K, V> leaf, int from) {
    int length = 0;
    for (int low = from, high = leaf.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      int side = list.order().compare(key, leaf.key(middle));
      length++;
      low = side >= 0 ? middle + 1 : low;
      high = side <= 0 ? middle : high;
    }
    return length;
  }

  // Locks. No operation waits for one: it gives up its pass, join or withdrawal.

  /** May be asked at any time, from a comparator too. */
  public boolean isHeadLocked() {
    Index index = Internals.index(list);
    return index != null && Towers.isLocked(index);
  }

  /** Takes the head's lock, as a pass that stalled there would. It makes an index if need be. */
  public Held holdHead() {
    return Towers.hold(Internals.indexFor(list, List.of()));
  }

  /** Takes the lock of the node whose own key this is. */
  public Held holdTower(K key) {
    return Towers.hold(node(key));
  }

  /** Takes the lock of the node at a position of the {@link #shape}. It may be dead. */
  public Held holdTowerAt(int position) {
    return Towers.hold(Links.columns(list).get(position));
  }
}
