package org.splaylist.internal.list;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;

/**
 * A node of the {@link LeafList}. Its leaf holds its own key first, and then every other up to the
 * next node's. It takes 56 bytes with compressed references, its tower included.
 */
public final class Node<K, V> extends Tower {
  private static final VarHandle LEAF = Handles.of(MethodHandles.lookup(), "leaf", Leaf.class);

  private static final VarHandle PAST = Handles.of(MethodHandles.lookup(), "past", Past.class);
  private static final int LEAD_BITS = 2;
  private static final int LEAD = (1 << LEAD_BITS) - 1;

  /**
   * The key's {@link KeyOrder#rank}, which spares a search the load of the key. A string is ranked
   * beside the index's reference just before its node joins, and that rank is used only by a search
   * that came through the index.
   */
  private volatile long rank;

  /** The key's {@link KeyOrder#kind}. It is set once, before the node is in the list. */
  private volatile byte kind;

  /**
   * The place that leads the vote, and in the low bits its lead. A hint: a race may lose a vote.
   */
  private byte ballot;

  /** The own key. It is null in the head, and in a dead node. */
  private volatile @Nullable K key;

  /** The one field that answers rest on. Null stands for {@link Leaf#EMPTY}, which saves memory. */
  volatile @Nullable Leaf<K, V> leaf;

  /** The time of the split that made this node. It is null until that split has been dated. */
  volatile @Nullable Moment born;

  /**
   * Null until a snapshot first needs it. It is transient because Apache Fory generates code for
   * the types of all other fields that it can reach, and fails on this one.
   */
  transient volatile @Nullable Past<K, V> past;

  /** Makes a head, which is before every key and is never frozen; or a blank to {@link #adopt}. */
  public Node() {}

  /**
   * Gives this blank node, which no other thread can see, a leaf whose first key becomes its own.
   */
  public Node<K, V> adopt(KeyOrder<K> order, Leaf<K, V> first) {
    boolean stamped = Stamps.isStamp(first.kind(), first.rank(0));
    rank = stamped ? order.rank(first.key(0), first.kind()) : first.rank(0);
    kind = first.kind();
    key = first.key(0);
    leaf = first;
    return this;
  }

  /** As {@link #adopt}, for a list that has had no snapshot and that no other thread can see. */
  public Node<K, V> load(KeyOrder<K> order, Leaf<K, V> first) {
    born = Moment.FIRST;
    return adopt(order, first);
  }

  public byte kind() {
    return kind;
  }

  public long rank() {
    return rank;
  }

  /** Gives a string its rank. The node must be locked and not indexed, or not yet shared. */
  public void rankBeside(KeyOrder<K> order, String reference) {
    K own = key;
    if (kind == Kinds.TEXT && own != null) {
      rank = order.rankBeside(own, reference);
    }
  }

  /** Compares a key, whose kind and rank are given, with {@code own}, which is this node's. */
  public int compare(KeyOrder<K> order, Object other, byte otherKind, long otherRank, K own) {
    long ownRank = rank;
    return (otherKind == kind && Kinds.decide(otherKind, otherRank, ownRank))
        ? Long.compare(otherRank, ownRank)
        : order.compare(other, own);
  }

  /** Returns the own key, or null if the node is dead or is the head. */
  public @Nullable K key() {
    return key;
  }

  /**
   * Returns the leaf as a hint: it may not be dated yet, or a committed batch may have outdated it.
   * An answer, or any use of a next node that is not indexed, needs {@link LeafList#leafOf}.
   */
  @SuppressWarnings("unchecked") // The empty leaf holds nothing.
  public Leaf<K, V> leaf() {
    Leaf<K, V> current = leaf;
    return current == null ? (Leaf<K, V>) Leaf.EMPTY : current;
  }

  /** Tells searches to keep off a node whose leaf is frozen, and lets its key be collected. */
  public void markDead() {
    key = null;
  }

  boolean compareAndSetLeaf(Leaf<K, V> expected, Leaf<K, V> replacement) {
    return LEAF.compareAndSet(this, expected == Leaf.EMPTY ? null : expected, replacement);
  }

  @SuppressWarnings("NullAway") // It is set by then.
  Past<K, V> pastOrNew() {
    if (past == null) {
      PAST.compareAndSet(this, (Past<K, V>) null, new Past<>(this));
    }
    return past;
  }

  /**
   * Counts a vote for a place in the leaf, or, if another place leads, takes one from that lead.
   * Returns true, and starts afresh, when the place is {@code needed} votes ahead, which must be
   * from 1 to 4.
   */
  public boolean vote(int place, int needed) {
    int cast = ballot;
    int lead = cast & LEAD;
    int candidate = (byte) (place << LEAD_BITS);
    if (lead > 0 && cast - lead != candidate) {
      ballot = (byte) (cast - 1);
      return false;
    }
    boolean wins = lead + 1 >= needed;
    ballot = (byte) (wins ? 0 : candidate + lead + 1);
    return wins;
  }
}
