package org.splaylist;

import java.util.NavigableSet;

/**
 * The elements that a {@link ConcurrentSplayListSet} had at one instant. It is the keys of a {@link
 * MapSnapshot}, and makes the same promises. In particular it is read-only, and an element that has
 * been removed from the set must not be changed while a snapshot still sees it.
 *
 * @param <E> the type of elements
 * @see ConcurrentSplayListSet#openSnapshot
 */
public interface SetSnapshot<E> extends NavigableSet<E>, AutoCloseable {
  /**
   * Lets go of what only this snapshot sees, in time proportional to the old leaves that were kept
   * for it. From then on the snapshot, its views and their iterators throw {@link
   * IllegalStateException}. Any thread may close it, and closing it again does nothing.
   */
  @Override
  void close();
}
