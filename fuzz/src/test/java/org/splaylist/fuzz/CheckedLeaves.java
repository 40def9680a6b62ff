package org.splaylist.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Grave;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.map.Change;
import org.splaylist.internal.map.Limits;
import org.splaylist.internal.map.Settings;
import org.splaylist.internal.map.SplayList;
import org.splaylist.specs.probe.Config;

/**
 * A list whose leaves are changed directly, with no search, or by a batch. Each new leaf is checked
 * against a sorted map of the keys' numbers.
 */
final class CheckedLeaves {
  /** What a run must meet to be worth anything. The last four need keys of mixed kinds. */
  enum Case {
    RECENT_ENTRY,
    NO_ROOM_FOR_RECENT_ENTRY,
    SPLIT_WITH_RECENT_ENTRY,
    FULL_LEAF,
    TWO_FULL_LEAVES_IN_ONE,
    BATCH_ON_RECENT_ENTRY,
    BATCH_TAKES_OWN_KEY,
    BATCH_TAKES_WHOLE_LEAF,
    EMPTY_HEAD,
    MIXED_BY_BATCH,
    MIXED_BY_INSERT,
    MIXED_BY_MERGE,
    MIXED_BY_MERGE_INTO_EMPTY_HEAD
  }

  /** A number before every key's, which so belongs in the head's leaf. */
  static final int HEAD = -1;

  private static final int CAPACITY = Limits.DEFAULT.capacity();

  private final SortedKeys keys;
  private final Set<Case> met;
  private final SplayList<Object, Integer> list;
  private final KeyOrder<Object> order;

  private final NavigableMap<Integer, Integer> values = new TreeMap<>();

  /** Each node by the number of its own key. */
  private final NavigableMap<Integer, Node<Object, Integer>> nodes = new TreeMap<>();

  /** The stamp of each entry that has had one. */
  private final Map<Integer, Long> stamps = new HashMap<>();

  /** The stamps that the list has drawn, and that no entry has had yet. */
  private final Set<Long> unused = new HashSet<>();

  private long draws;
  private int writes;

  /** Starts from a bulk load of every key whose number is a multiple of {@code stride}. */
  CheckedLeaves(SortedKeys keys, int stride, Set<Case> met) {
    this.keys = keys;
    this.met = met;
    Config<Object> config = keys.config();
    list =
        new SplayList<>(
            new Settings<>(
                config.comparator(),
                Settings.DEFAULT_PROBABILITY,
                false,
                false,
                config.keyPrefix(),
                config.keyHash())) {
          @Override
          protected long newStamp() {
            return drawStamp();
          }
        };
    order = list.order();
    List<Map.Entry<Object, Integer>> entries = new ArrayList<>();
    for (int number = 0; number < SortedKeys.COUNT; number += stride) {
      values.put(number, ++writes);
      entries.add(Map.entry(keys.get(number), writes));
    }
    list.load(entries);
    findAndCheckNodes();
  }

  private void findAndCheckNodes() {
    nodes.clear();
    nodes.put(HEAD, list.head);
    for (Node<Object, Integer> node = list.head.leaf().next();
        node != null;
        node = node.leaf().next()) {
      nodes.put(keys.numberOf(node.key()), node);
    }
    nodes.keySet().forEach(this::checkNode);
  }

  private long drawStamp() {
    long stamp = Stamps.of(++draws * 0x9e3779b97f4a7c15L);
    unused.add(stamp);
    return stamp;
  }

  // Changes. Each is to the leaf in which the key of this number belongs.

  /** Updates or inserts, and splits a leaf that the insert takes over the capacity. */
  void put(int number) {
    Leaf<Object, Integer> leaf = leafOf(number);
    int place = placeOf(number);
    Integer old = values.put(number, ++writes);
    if (old != null) {
      replace(number, Leaves.withValue(leaf, place, writes));
      assertEquals(old, leaf.value(place), "the old leaf has changed");
      return;
    }
    Object key = keys.get(number);
    byte kind = order.kind(key);
    long rank = needsStamp(number) ? drawStamp() : rank(number);
    Leaf<Object, Integer> changed = Leaves.with(list, leaf, place, key, writes, kind, rank);
    boolean takesKind = leaf.kind() == kind || values.size() == 1;
    assertEquals(takesKind ? kind : Kinds.OPAQUE, changed.kind());
    note(Case.MIXED_BY_INSERT, !takesKind && leaf.kind() != Kinds.OPAQUE);
    note(Case.NO_ROOM_FOR_RECENT_ENTRY, hasRecent(leaf) && !hasRecent(changed));
    replace(number, changed);
    if (leaf.size() == CAPACITY) {
      split(number);
    }
  }

  private boolean needsStamp(int number) {
    byte kind = order.kind(keys.get(number));
    long rank = rank(number);
    return kind == Kinds.OPAQUE
        || Stamps.isStamp(kind, rank)
        || (kind == Kinds.PREFIXED
            && values.keySet().stream().anyMatch(other -> other != number && rank(other) == rank));
  }

  /** Removes up to so many entries from this key on, but not a node's own key. */
  void remove(int number, int count) {
    Leaf<Object, Integer> leaf = leafOf(number);
    int from = Math.max(placeOf(number), nodes.floorKey(number) == HEAD ? 0 : 1);
    int to = Math.min(from + count, leaf.size());
    List<Integer> removed = numbersBeside(number).subList(from, to);
    removed.forEach(values::remove);
    removed.forEach(stamps::remove);
    replace(number, Leaves.without(leaf, from, to));
  }

  void emptyHead() {
    remove(HEAD, SortedKeys.COUNT);
  }

  void flatten(int number) {
    replace(number, Leaves.flat(leafOf(number)));
    assertFalse(hasRecent(leafOf(number)));
  }

  /** Gives a node to the leaf's first entry from this key on, unless that has one. */
  void split(int number) {
    Leaf<Object, Integer> leaf = leafOf(number);
    int place = placeOf(number);
    Integer own = values.ceilingKey(number);
    if (own == null || nodes.containsKey(own)) {
      return;
    }
    note(Case.SPLIT_WITH_RECENT_ENTRY, hasRecent(leaf));
    Node<Object, Integer> blank = new Node<>();
    nodes.put(own, blank);
    Node<Object, Integer> node = nodes.lowerEntry(own).getValue();
    assertTrue(list.trySplit(node, leaf, Leaves.splitAt(order, leaf, place, blank), blank, 0));
    checkNode(own - 1);
    checkNode(own);
    assertEquals(leaf.kind(), blank.leaf().kind());
  }

  /** Freezes the next node, if there is one, and merges it. */
  void mergeNext(int number) {
    mergeNext(number, 0);
  }

  /** As that; but given a count, a batch freezes the node, by removing up to so many first keys. */
  void mergeNext(int number, int count) {
    Integer own = nodes.higherKey(number);
    if (own == null) {
      return;
    }
    Leaf<Object, Integer> left = leafOf(number);
    Node<Object, Integer> node = nodes.get(own);
    if (count == 0) {
      assertTrue(list.tryFreeze(node, node.leaf()));
    } else {
      List<Integer> removed = numbersBeside(own).stream().limit(count).toList();
      removed.forEach(values::remove);
      removed.forEach(stamps::remove);
      new UntidyRemoval<>(list).commit(node, removed.size());
    }
    Leaf<Object, Integer> frozen = list.leafOf(node);
    assertTrue(frozen.isFrozen());
    checkLeaf(frozen, own);

    nodes.remove(own);
    assertSame(frozen, list.tryMerge(nodes.floorEntry(number).getValue(), left, node));
    checkNode(number);
    Leaf<Object, Integer> joined = leafOf(number);
    note(
        left.size() == 0 ? Case.MIXED_BY_MERGE_INTO_EMPTY_HEAD : Case.MIXED_BY_MERGE,
        left.kind() != frozen.kind() && frozen.kind() != Kinds.OPAQUE);
    assertEquals(left.kind() == frozen.kind() ? left.kind() : Kinds.OPAQUE, joined.kind());
    assertTrue(node.leaf().isBuried() && node.leaf().size() == 0);
    assertEquals(Stamps.isTracked(joined.kind()), node.leaf() instanceof Grave);
    if (node.leaf() instanceof Grave<Object, Integer> grave) {
      assertSame(joined.next(), grave.follower);
      checkNames(grave.names(-1), joined, 0, left.size());
      checkNames(grave.names(1), joined, left.size(), joined.size());
      for (int distance = 0; distance < Grave.KEYS; distance++) {
        if (distance < left.size()) {
          assertSame(joined.key(left.size() - 1 - distance), grave.key(-1, distance));
        }
        if (left.size() + distance < joined.size()) {
          assertSame(joined.key(left.size() + distance), grave.key(1, distance));
        }
      }
    }
  }

  /**
   * Applies a batch that puts or removes the keys of these numbers. It is the one change that
   * searches, and the list then merges and splits as it sees fit.
   */
  @SuppressWarnings("unchecked") // The array gets only this list's changes.
  void apply(Map<Integer, Boolean> puts) {
    List<Change<Object, Integer>> changes = new ArrayList<>();
    puts.forEach(
        (number, put) -> {
          Leaf<Object, Integer> leaf = leafOf(number);
          note(Case.BATCH_ON_RECENT_ENTRY, hasRecent(leaf));
          changes.add(new Change<>(keys.get(number), put ? ++writes : null, true, null));
          if (put) {
            boolean stranger = leaf.kind() != order.kind(keys.get(number));
            note(Case.MIXED_BY_BATCH, stranger && leaf.size() > 0 && leaf.kind() != Kinds.OPAQUE);
            values.put(number, writes);
          } else {
            values.remove(number);
            stamps.remove(number);
          }
        });
    for (int own : nodes.tailMap(HEAD, false).keySet()) {
      note(Case.BATCH_TAKES_OWN_KEY, !values.containsKey(own) && !numbersBeside(own).isEmpty());
      note(Case.BATCH_TAKES_WHOLE_LEAF, numbersBeside(own).isEmpty());
    }
    assertTrue(list.apply(changes.toArray((Change<Object, Integer>[]) new Change<?, ?>[0])));
    findAndCheckNodes();
  }

  private void replace(int number, Leaf<Object, Integer> changed) {
    Node<Object, Integer> node = nodes.floorEntry(number).getValue();
    assertTrue(list.tryReplace(node, node.leaf(), changed, 0));
    checkNode(number);
  }

  // Checks.

  private void checkNode(int number) {
    int own = nodes.floorKey(number);
    Node<Object, Integer> node = nodes.get(own);
    Leaf<Object, Integer> leaf = node.leaf();
    assertFalse(leaf.isFrozen());
    checkLeaf(leaf, own);
    if (own != HEAD && node.kind() != Kinds.OPAQUE && node.kind() != Kinds.TEXT) {
      assertEquals(rank(own), node.rank());
    }
    for (int other = Math.max(0, own - 2); own != HEAD && other <= own + 2; other++) {
      Object key = keys.get(Math.min(other, SortedKeys.COUNT - 1));
      byte kind = order.kind(key);
      int side = node.compare(order, key, kind, order.rank(key, kind), keys.get(own));
      assertEquals(Integer.signum(order.compare(key, keys.get(own))), Integer.signum(side));
    }
    note(Case.RECENT_ENTRY, hasRecent(leaf));
    note(Case.FULL_LEAF, leaf.size() == CAPACITY);
    note(Case.TWO_FULL_LEAVES_IN_ONE, leaf.size() > 2 * CAPACITY);
    note(Case.EMPTY_HEAD, leaf.size() == 0 && leaf.next() != null);
  }

  private void checkLeaf(Leaf<Object, Integer> leaf, int own) {
    List<Integer> numbers = numbersBeside(own);
    Integer next = nodes.higherKey(own);
    assertSame(next == null ? null : nodes.get(next), leaf.next());
    assertEquals(numbers.size(), leaf.size());
    for (int place = 0; place < leaf.size(); place++) {
      assertSame(keys.get(numbers.get(place)), leaf.key(place));
      assertEquals(values.get(numbers.get(place)), leaf.value(place));
      checkStamp(leaf, place, numbers.get(place));
    }
    if (leaf.isFrozen() && numbers.isEmpty()) {
      return; // Nothing searches such a leaf, which has no key to rank a string against.
    }
    int last = Math.min(next == null ? SortedKeys.COUNT : next, SortedKeys.COUNT - 1);
    boolean plain = !leaf.isFrozen() && !hasRecent(leaf);
    for (int number = Math.max(0, own - 1); number <= last; number++) {
      checkSearches(leaf, plain, number, Collections.binarySearch(numbers, number));
    }
  }

  /** An entry keeps its stamp for life. That came from the list, and no other entry has had it. */
  private void checkStamp(Leaf<Object, Integer> leaf, int place, int number) {
    long kept = leaf.rank(place);
    if (!Stamps.isStamp(leaf.kind(), kept)) {
      assertNull(stamps.get(number), "a stamp is lost");
      assertTrue(leaf.kind() != Kinds.OPAQUE, "an opaque leaf has a rank");
      Integer before = values.lowerKey(number);
      if (leaf.kind() == Kinds.PREFIXED && before != null && rank(before) == kept) {
        assertTrue(stamps.containsKey(before), "one prefix names two entries");
      }
    } else if (stamps.putIfAbsent(number, kept) == null) {
      assertTrue(unused.remove(kept), "a stamp is not new, or not the list's");
    } else {
      assertEquals(stamps.get(number), kept, "a stamp has changed");
    }
    if (Stamps.isTracked(leaf.kind())) {
      assertEquals(place, leaf.placeOfStamp(kept));
    }
  }

  /** The key is at {@code place}, or else that is the complement of the place it would take. */
  private void checkSearches(Leaf<Object, Integer> leaf, boolean plain, int number, int place) {
    Object key = keys.get(number);
    byte kind = order.kind(key);
    long rank = order.rank(key, kind);
    int near = place < 0 ? ~place : place;
    assertEquals(place, leaf.search(order, key, kind, rank));
    assertEquals(place, leaf.search(order, key, kind, rank, near / 2));
    if (leaf.size() > 0) {
      assertEquals(near == leaf.size(), leaf.endsBefore(order, key, kind, rank));
    }
    for (int guess = Math.max(0, near - 1); guess <= near + 1; guess++) {
      assertEquals(guess == place, leaf.holds(order, guess, key, kind, rank));
      if (Kinds.isExact(kind, rank)) {
        boolean found = guess == place && plain && leaf.kind() == kind;
        assertEquals(found ? values.get(number) : null, leaf.valueIfAt(guess, kind, rank));
      }
    }
  }

  /** A grave has each entry's name, or else its bare prefix. */
  private static void checkNames(long[] names, Leaf<Object, Integer> joined, int from, int to) {
    assertEquals(to - from, names.length);
    for (int place = from; place < to; place++) {
      long name = names[place - from];
      assertTrue(
          name == joined.name(place) || name == joined.rank(place), "a grave's name is wrong");
    }
  }

  private void note(Case reached, boolean isReached) {
    if (isReached) {
      met.add(reached);
    }
  }

  private static boolean hasRecent(Leaf<Object, Integer> leaf) {
    return Leaves.flat(leaf) != leaf;
  }

  private long rank(int number) {
    return order.rank(keys.get(number), order.kind(keys.get(number)));
  }

  private Leaf<Object, Integer> leafOf(int number) {
    return nodes.floorEntry(number).getValue().leaf();
  }

  /** Returns how many entries of the key's leaf are before it. */
  private int placeOf(int number) {
    return values.subMap(nodes.floorKey(number), number).size();
  }

  /** Returns the numbers of the entries that the key's leaf should have. */
  private List<Integer> numbersBeside(int number) {
    Integer next = nodes.higherKey(number);
    int end = next == null ? SortedKeys.COUNT : next;
    return List.copyOf(values.subMap(nodes.floorKey(number), end).keySet());
  }
}
