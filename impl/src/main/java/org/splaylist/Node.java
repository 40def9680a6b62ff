package org.splaylist;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the {@link EntryList}, which is also its own node in the {@link Index}. It takes 48
 * bytes with compressed references. Every memory access mode of a node is chosen here.
 *
 * <p>A node has three locks, none reentrant:
 *
 * <ul>
 *   <li>the <b>entry lock</b> guards {@code value} and {@code next};
 *   <li>the <b>tower lock</b> guards {@code right} and the {@code down} links under it. A node's
 *       {@code potential} and depth change only under both its own tower lock and that of the node
 *       whose tower it is in, so either lock is enough to read them;
 *   <li>the <b>membership lock</b> is held to join or leave the index, and for good once removed.
 * </ul>
 */
final class Node<K, V> {
  /** The depth of a node that is not in the index, and of the head. */
  static final int NO_DEPTH = 0;

  /** An entry's version counts its changes of value, modulo this. */
  static final int VERSIONS = 128;

  private static final int LOCKED = 0x80;
  private static final int PAYLOAD = 0x7f;

  private static final VarHandle VALUE = Handles.of(MethodHandles.lookup(), "value", Object.class);
  private static final VarHandle NEXT = Handles.of(MethodHandles.lookup(), "next", Node.class);
  private static final VarHandle RIGHT = Handles.of(MethodHandles.lookup(), "right", Node.class);
  private static final VarHandle DOWN = Handles.of(MethodHandles.lookup(), "down", Node.class);
  private static final VarHandle ENTRY_WORD =
      Handles.of(MethodHandles.lookup(), "entryWord", byte.class);
  private static final VarHandle TOWER_WORD =
      Handles.of(MethodHandles.lookup(), "towerWord", byte.class);
  private static final VarHandle MEMBERSHIP_WORD =
      Handles.of(MethodHandles.lookup(), "membershipWord", byte.class);

  /** The key's {@link KeyOrder#rank}, which spares a search the load of the key. */
  final long rank;

  /** The key's {@link KeyOrder#kind}. Ranks compare only within a kind. */
  final byte kind;

  /** A lock bit and the version. */
  private volatile byte entryWord;

  /** A lock bit and the depth. */
  private volatile byte towerWord;

  private volatile byte membershipWord;

  /** The hits of this node and of every later one, up to the first that is taller. */
  int potential;

  // HotSpot lays references out in this order, so what a search reads shares a cache line more
  // often.
  @SuppressWarnings("UnusedVariable") // Read through its handle.
  private volatile @Nullable Node<K, V> right;

  @SuppressWarnings("UnusedVariable") // Read through its handle.
  private volatile @Nullable Node<K, V> down;

  private volatile @Nullable Node<K, V> next;

  /** Null once removed, and never set again. */
  private volatile @Nullable V value;

  final K key;

  /** The write that links this node into the list publishes the plain writes here. */
  Node(K key, byte kind, long rank, V value, @Nullable Node<K, V> next) {
    this.key = key;
    this.kind = kind;
    this.rank = rank;
    VALUE.set(this, value);
    NEXT.set(this, next);
  }

  /** Makes a head: live for ever, and before every key. Its key and value are never used. */
  @SuppressWarnings("unchecked")
  Node() {
    this.key = (K) this;
    this.kind = KeyOrder.OPAQUE;
    this.rank = 0;
    VALUE.set(this, this);
  }

  static <K> @Nullable K keyOf(@Nullable Node<K, ?> entry) {
    return entry == null ? null : entry.key;
  }

  // The entry list. Answers rest on these fields, so every access is volatile.

  @Nullable V valueVolatile() {
    return value;
  }

  void setValueVolatile(@Nullable V newValue) {
    value = newValue;
  }

  boolean isLive() {
    return value != null;
  }

  @Nullable Node<K, V> nextVolatile() {
    return next;
  }

  void setNextVolatile(@Nullable Node<K, V> node) {
    next = node;
  }

  int versionVolatile() {
    return entryWord & PAYLOAD;
  }

  void lockEntry() {
    for (int attempt = 0; !tryLockEntry(); attempt++) {
      Backoff.pause(attempt);
    }
  }

  private boolean tryLockEntry() {
    byte word = entryWord;
    return (word & LOCKED) == 0 && ENTRY_WORD.compareAndSet(this, word, (byte) (word | LOCKED));
  }

  void unlockEntry() {
    unlockEntryAtVersion(versionVolatile());
  }

  /** A release is enough: the next change of value follows a compare-and-set that reads it. */
  void unlockEntryAtVersion(int version) {
    ENTRY_WORD.setRelease(this, (byte) version);
  }

  // The index. Its links are hints; release and acquire keep a relink's writes in order.

  @SuppressWarnings("unchecked")
  @Nullable Node<K, V> rightAcquire() {
    return (Node<K, V>) RIGHT.getAcquire(this);
  }

  void setRightRelease(@Nullable Node<K, V> node) {
    RIGHT.setRelease(this, node);
  }

  @SuppressWarnings("unchecked")
  @Nullable Node<K, V> downAcquire() {
    return (Node<K, V>) DOWN.getAcquire(this);
  }

  void setDownRelease(@Nullable Node<K, V> node) {
    DOWN.setRelease(this, node);
  }

  /** Returns the list's height less this node's, which expansion leaves as it is. */
  int depth() {
    return towerWord & PAYLOAD;
  }

  void setDepthHoldingTower(int depth) {
    TOWER_WORD.setRelease(this, (byte) (depth | LOCKED));
  }

  /** Exact under the membership lock or the tower lock; otherwise a hint. */
  boolean isIndexed() {
    return depth() != NO_DEPTH;
  }

  void lockTower() {
    for (int attempt = 0; !tryLockTower(); attempt++) {
      Backoff.pause(attempt);
    }
  }

  boolean tryLockTower() {
    byte word = towerWord;
    return (word & LOCKED) == 0 && TOWER_WORD.compareAndSet(this, word, (byte) (word | LOCKED));
  }

  void unlockTower() {
    TOWER_WORD.setRelease(this, (byte) depth());
  }

  /** Waits for the membership lock, and returns false if the entry is removed first. */
  boolean lockMembershipUnlessRemoved() {
    for (int attempt = 0; !tryLockMembership(); attempt++) {
      if (!isLive()) {
        return false;
      }
      Backoff.pause(attempt);
    }
    return true;
  }

  boolean tryLockMembership() {
    return membershipWord == 0 && MEMBERSHIP_WORD.compareAndSet(this, (byte) 0, (byte) LOCKED);
  }

  void unlockMembership() {
    MEMBERSHIP_WORD.setRelease(this, (byte) 0);
  }

  boolean isMembershipLocked() {
    return membershipWord != 0;
  }

  boolean isTowerLocked() {
    return (towerWord & LOCKED) != 0;
  }

  boolean isEntryLocked() {
    return (entryWord & LOCKED) != 0;
  }
}
