package org.splaylist;

import java.util.NavigableMap;

/**
 * The entries that a {@link ConcurrentSplayListMap} had at one instant. Every read, view, iterator
 * and stream answers for that instant, on any thread, whatever has been written to the map since.
 *
 * <pre>{@code
 * try (var then = map.openSnapshot()) {
 *   then.subMap(from, to).forEach(out::write);
 * }
 * }</pre>
 *
 * <ul>
 *   <li>It is read-only: every method that could change a map throws {@link
 *       UnsupportedOperationException}, here and in the views.
 *   <li>Reading it never holds up a writer, and counts as no access to the map.
 *   <li>Lookups take logarithmic time, amortized. {@link #size} counts the leaves, once; a view of
 *       a range counts its own at each call.
 *   <li>While it is open, the map keeps the old leaves that it sees: at most one copy of what the
 *       map held. One that is dropped unclosed is closed after it has been collected.
 *   <li>It shares its keys and values with the map. <b>A key that has been removed from the map
 *       must not be changed while a snapshot still sees it.</b> That could spoil the snapshot's
 *       answers, though never the map's.
 *   <li>It is not serializable. A copy of it is.
 * </ul>
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 * @see ConcurrentSplayListMap#openSnapshot
 */
public interface MapSnapshot<K, V> extends NavigableMap<K, V>, AutoCloseable {
  /**
   * Lets go of what only this snapshot sees, in time proportional to the old leaves that were kept
   * for it. From then on the snapshot, its views and their iterators throw {@link
   * IllegalStateException}. Any thread may close it, and closing it again does nothing.
   */
  @Override
  void close();
}
