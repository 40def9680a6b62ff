/**
 * Ranges, iterators, spliterators and the collections of a map's keys, values and entries.
 *
 * <p>A subclass of the map sees which of its public methods a view calls, so each view calls those
 * that the JDK's does. Everything else goes through a {@link Slice} to the list.
 *
 * <p>A snapshot has views of its own, from {@link SnapshotMap} on. They share the live views'
 * navigation and not their iterators, so that neither kind of scan slows the other.
 */
@NullMarked
package org.splaylist.internal.view;

import org.jspecify.annotations.NullMarked;
