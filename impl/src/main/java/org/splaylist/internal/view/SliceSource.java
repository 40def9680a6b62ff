package org.splaylist.internal.view;

/** Gives a view its slice at each use, since deserialization replaces the list under a map. */
public interface SliceSource<K, V> {
  Slice<K, V> slice();
}
