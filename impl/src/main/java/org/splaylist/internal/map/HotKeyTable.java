package org.splaylist.internal.map;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.LeafList;
import org.splaylist.internal.list.Node;

/**
 * Where recently read keys are, by hash, so that an exact lookup can skip the search. A key may
 * have either of two adjacent slots. A slot has a node, and a mark made of some more bits of the
 * hash and the key's place in the node's leaf.
 *
 * <p>It is a hint, and its writers race freely: a lookup trusts only what it then finds in the
 * leaf, by rank or by the comparator, so any hash is safe with any order. It holds no key. Slots
 * follow their keys through splits and merges, so only a race, or a key whose hash varies, leaves a
 * dead node in one.
 */
final class HotKeyTable<K, V> {
  static final int MAX_SLOTS = 1 << 18;

  /** A mark has room for a place below this. */
  private static final int PLACES = 64;

  private static final int SWEPT_PER_MERGE = 32;
  private static final int TAG_SHIFT = 26;
  private static final VarHandle NODE = MethodHandles.arrayElementVarHandle(Node[].class);

  private final Node<?, ?>[] nodes;
  private final char[] marks;
  private final KeyOrder<K> order;

  // The slot that was swept last, and which slot of a full pair to take next. Both are hints:
  // threads that race on them skip or repeat some slots.
  private int swept;
  private int turn;

  HotKeyTable(KeyOrder<K> order, int slots) {
    this.order = order;
    nodes = new Node<?, ?>[slots & -2];
    marks = new char[slots & -2];
  }

  int slots() {
    return marks.length;
  }

  /**
   * Returns an entry's hash, as a lookup of its key would compute it. The leaf may have a stamp
   * instead of the rank, but the hash uses only an exact rank, and those are never stamped.
   */
  static <K> long hash(KeyOrder<K> order, Leaf<K, ?> leaf, int place) {
    K key = leaf.key(place);
    byte kind = leaf.kind() == Kinds.OPAQUE ? order.kind(key) : leaf.kind();
    return order.hash(key, kind, kind == leaf.kind() ? leaf.rank(place) : order.rank(key, kind));
  }

  /** Returns the key's value, if its slot leads to a leaf that has it. */
  @Nullable V find(
      LeafList<K, V> list, Object key, byte kind, long rank, @Nullable Place<K, V> out) {
    long hash = order.hash(key, kind, rank);
    int slot = slot(hash);
    int place = place(slot, hash);
    Node<K, V> node = (hash != KeyOrder.NO_HASH && place < PLACES) ? node(slot) : null;
    if (node == null) {
      return null;
    }
    Leaf<K, V> leaf = list.leafOf(node); // The linearization point, if it has the key.
    V value = (out == null && Kinds.isExact(kind, rank)) ? leaf.valueIfAt(place, kind, rank) : null;
    if (value != null || leaf.isFrozen()) {
      return value;
    } else if (!leaf.holds(order, place, key, kind, rank)) {
      place = leaf.search(order, key, kind, rank);
      if (place < 0) {
        return null;
      }
      mark(slot, hash, place); // An insert or a removal has changed the key's place.
    }
    if (out != null) {
      out.set(node, leaf, place);
    }
    return leaf.value(place);
  }

  /** Gives an entry a slot. A hot key that loses one to a cold key soon wins it back. */
  void offer(long hash, Node<K, V> node, int place) {
    int slot = slot(hash);
    if (!isMarked(hash)) {
      int first = firstSlot(hash);
      slot = first + (marks[first] == 0 ? 0 : marks[first + 1] == 0 ? 1 : turn++ & 1);
    }
    mark(slot, hash, place);
    NODE.setVolatile(nodes, slot, node);
  }

  /** Gives an entry a slot only if one is free. That evicts no key, so it needs no sample. */
  void offerIfRoom(Node<K, V> node, Leaf<K, V> leaf, int place) {
    long hash = hash(order, leaf, place);
    int first = firstSlot(hash);
    if ((marks[first] == 0 || marks[first + 1] == 0)
        && hash != KeyOrder.NO_HASH
        && !isMarked(hash)) {
      offer(hash, node, place);
    }
  }

  /**
   * Makes slots follow the entries of {@code leaf} from {@code first} on, which have gone to
   * another node, with {@code shift} added to their places.
   */
  void move(Leaf<K, V> leaf, int first, Node<K, V> to, int shift) {
    for (int place = first; place < leaf.size(); place++) {
      long hash = hash(order, leaf, place);
      if (isMarked(hash) && node(slot(hash)) != null) {
        offer(hash, to, place + shift);
      }
    }
  }

  /** Frees the slot of an entry that has been removed. */
  void release(Leaf<K, V> leaf, int place) {
    long hash = hash(order, leaf, place);
    if (isMarked(hash)) {
      clear(slot(hash));
    }
  }

  /** Clears dead nodes from the next few slots, since one grave can keep many others alive. */
  void sweep() {
    int slot = swept;
    for (int left = SWEPT_PER_MERGE; left > 0; left--) {
      slot = slot + 1 < nodes.length ? slot + 1 : 0;
      Node<K, V> node = node(slot);
      if (node != null && node.key() == null && node.leaf().isFrozen()) {
        clear(slot);
      }
    }
    swept = slot;
  }

  /**
   * Returns the first of the hash's two slots if it has the hash's mark, and otherwise the second.
   */
  private int slot(long hash) {
    int first = firstSlot(hash);
    return first + ((PLACES - 1 - place(first, hash)) >>> 31); // No branch to mispredict.
  }

  private int firstSlot(long hash) {
    return (int) (((hash >>> Integer.SIZE) * marks.length) >>> Integer.SIZE) & -2;
  }

  /** Returns the place in the slot's mark, or at least {@link #PLACES} if it is another key's. */
  private int place(int slot, long hash) {
    return marks[slot] ^ tag(hash);
  }

  @SuppressWarnings("unchecked") // A map's table holds only its own nodes.
  private @Nullable Node<K, V> node(int slot) {
    return (Node<K, V>) NODE.getVolatile(nodes, slot);
  }

  private void mark(int slot, long hash, int place) {
    marks[slot] = (char) (tag(hash) | (place & (PLACES - 1)));
  }

  private static int tag(long hash) {
    return ((char) (hash >>> TAG_SHIFT) & -PLACES) | PLACES; // Never 0, which is a free slot.
  }

  private boolean isMarked(long hash) {
    return hash != KeyOrder.NO_HASH && place(slot(hash), hash) < PLACES;
  }

  private void clear(int slot) {
    marks[slot] = 0;
    NODE.setVolatile(nodes, slot, (Node<K, V>) null);
  }
}
