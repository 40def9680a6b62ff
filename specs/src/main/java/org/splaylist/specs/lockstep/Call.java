package org.splaylist.specs.lockstep;

/** What one step of a {@link Lockstep} does. */
public sealed interface Call<K> permits Op, BatchOp, SnapshotOp {
  /** Returns the key near which it acts. */
  K key();

  /** Returns whether it may change an entry. */
  boolean mayWrite();
}
