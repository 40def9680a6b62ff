package org.splaylist.internal.map;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;

/**
 * Where recently sampled keys are, by hash, so that an exact lookup can skip the search. A slot has
 * a node, and a mark made of some more bits of the hash and the key's place in the node's leaf.
 *
 * <p>It is a hint, and its writers race freely: a lookup trusts only what it then finds in the
 * leaf. It holds no key, and serves only those with a rank, so it never calls a user's {@code
 * hashCode}. Slots follow their keys through splits and merges, and so keep no dead node but those
 * that a race leaves.
 */
final class HotKeyTable<K, V> {
  static final int MAX_SLOTS = 1 << 18;

  /** A mark can name a place below this. */
  static final int PLACES = 64;

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  private static final int TAG_SHIFT = 24;
  private static final VarHandle NODE = MethodHandles.arrayElementVarHandle(Node[].class);

  private final Node<?, ?>[] nodes;
  private final char[] marks;

  HotKeyTable(int slots) {
    nodes = new Node<?, ?>[slots];
    marks = new char[slots];
  }

  int slots() {
    return marks.length;
  }

  static long hash(Object key, byte kind, long rank) {
    return KeyOrder.hash(key, kind, rank) * GOLDEN_RATIO;
  }

  private static long hash(Leaf<?, ?> leaf, int place) {
    return hash(leaf.key(place), leaf.kind(), leaf.rank(place));
  }

  int slot(long hash) {
    return (int) (((hash >>> Integer.SIZE) * marks.length) >>> Integer.SIZE);
  }

  /** Returns the place that the slot names, or at least {@link #PLACES} if it is another key's. */
  int place(int slot, long hash) {
    return marks[slot] ^ tag(hash);
  }

  @SuppressWarnings("unchecked") // A map's table holds only its own nodes.
  @Nullable Node<K, V> node(int slot) {
    return (Node<K, V>) NODE.getVolatile(nodes, slot);
  }

  void mark(int slot, long hash, int place) {
    marks[slot] = (char) (tag(hash) | (place & (PLACES - 1)));
  }

  private static int tag(long hash) {
    return (char) (hash >>> TAG_SHIFT) & -PLACES;
  }

  /** Gives an entry its slot. A hot key that loses one to a cold key soon wins it back. */
  void offer(Node<K, V> node, Leaf<K, V> leaf, int place) {
    long hash = hash(leaf, place);
    int slot = slot(hash);
    mark(slot, hash, place);
    NODE.setVolatile(nodes, slot, node);
  }

  /** The entries of {@code leaf} from {@code first} on are in another node, at shifted places. */
  void move(Leaf<K, V> leaf, int first, Node<K, V> to, int shift) {
    for (int place = first; leaf.kind() != KeyOrder.OPAQUE && place < leaf.size(); place++) {
      long hash = hash(leaf, place);
      int slot = slot(hash);
      if (place(slot, hash) < PLACES && node(slot) != null) {
        mark(slot, hash, place + shift);
        NODE.setVolatile(nodes, slot, to);
      }
    }
  }

  /** Frees the slot of an entry that has been removed. */
  void release(Leaf<K, V> leaf, int place) {
    if (leaf.kind() != KeyOrder.OPAQUE) {
      long hash = hash(leaf, place);
      int slot = slot(hash);
      if (place(slot, hash) < PLACES) {
        marks[slot] = 0;
        NODE.setVolatile(nodes, slot, (Node<K, V>) null);
      }
    }
  }
}
