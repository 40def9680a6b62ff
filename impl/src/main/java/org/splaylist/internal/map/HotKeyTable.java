package org.splaylist.internal.map;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * Where recently sampled keys are, by hash, so that an exact lookup can skip the search. A key may have
 * either of two adjacent slots. A slot has
 * a node, and a mark made of some more bits of the hash and the key's place in the node's leaf.
 *
 * <p>It is a hint, and its writers race freely: a lookup trusts only what it then finds in the
 * leaf, by rank or by the comparator, so any hash is safe with any order. It holds no key. Slots
 * follow their keys through splits and merges, so only a race or a fickle hash leaves a dead node.
 */
final class HotKeyTable<K, V> {
  static final int MAX_SLOTS = 1 << 18;

  /** A mark can name a place below this. */
  static final int PLACES = 64;

  private static final int SWEPT_PER_MERGE = 32;
  private static final int TAG_SHIFT = 26;
  private static final VarHandle NODE = MethodHandles.arrayElementVarHandle(Node[].class);

  private final Node<?, ?>[] nodes;
  private final char[] marks;
  private final KeyOrder<K> order;

  // Threads that race on these two skip or repeat some slots.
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

  /** The rank matters only if it is exact, and then it is the one that the leaf keeps. */
  static <K> long hash(KeyOrder<K> order, Leaf<K, ?> leaf, int place) {
    K key = leaf.key(place);
    byte kind = leaf.kind() == Kinds.OPAQUE ? order.kind(key) : leaf.kind();
    return order.hash(key, kind, kind == leaf.kind() ? leaf.rank(place) : order.rank(key, kind));
  }

  /** Returns the slot that has this hash's mark, if either does. */
  int slot(long hash) {
    int first = firstSlot(hash);
    return first + ((PLACES - 1 - place(first, hash)) >>> 31); // No branch to mispredict.
  }

  private int firstSlot(long hash) {
    return (int) (((hash >>> Integer.SIZE) * marks.length) >>> Integer.SIZE) & -2;
  }

  boolean hasRoom(long hash) {
    int first = firstSlot(hash);
    return marks[first] == 0 || marks[first + 1] == 0;
  }

  /** Returns the place that the slot names, or at least {@link #PLACES} if it is another key's. */
  int place(int slot, long hash) {
    return marks[slot] ^ tag(hash);
  }

  @SuppressWarnings("unchecked") // A map's table holds only its own nodes.
  @Nullable Node<K, V> node(int slot) {
    return (Node<K, V>) NODE.getVolatile(nodes, slot);
  }

  /** Returns the key's place in the leaf that its slot led to, or a negative number. */
  int confirm(Leaf<K, V> leaf, int marked, Object key, byte kind, long rank, long hash) {
    if (leaf.isFrozen()) {
      return -1;
    } else if (leaf.holds(order, marked, key, kind, rank)) {
      return marked;
    }
    int place = leaf.search(order, key, kind, rank);
    if (place >= 0) {
      mark(slot(hash), hash, place); // An insert or a removal has shifted it.
    }
    return place;
  }

  private void mark(int slot, long hash, int place) {
    marks[slot] = (char) (tag(hash) | (place & (PLACES - 1)));
  }

  private static int tag(long hash) {
    return ((char) (hash >>> TAG_SHIFT) & -PLACES) | PLACES; // Never 0, which is a free slot.
  }

  /** Gives an entry its slot. A hot key that loses one to a cold key soon wins it back. */
  void offer(long hash, Node<K, V> node, int place) {
    int slot = slot(hash);
    if (!isMarked(hash)) {
      int first = firstSlot(hash);
      slot = first + (marks[first] == 0 ? 0 : marks[first + 1] == 0 ? 1 : turn++ & 1);
    }
    mark(slot, hash, place);
    NODE.setVolatile(nodes, slot, node);
  }

  /** The entries of {@code leaf} from {@code first} on are in another node, at shifted places. */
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

  /** Lets go of dead nodes in the next few slots. One grave can lead to any number of others. */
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

  private boolean isMarked(long hash) {
    return hash != KeyOrder.NO_HASH && place(slot(hash), hash) < PLACES;
  }

  private void clear(int slot) {
    marks[slot] = 0;
    NODE.setVolatile(nodes, slot, (Node<K, V>) null);
  }
}
