package org.splaylist;

import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.view.EntryView;
import org.splaylist.internal.view.KeyView;
import org.splaylist.internal.view.Range;
import org.splaylist.internal.view.Slice;
import org.splaylist.internal.view.SliceSource;
import org.splaylist.internal.view.ValueView;

/**
 * The views of a whole map, kept apart so that a map without them pays for one field. Each is made
 * on first use. Threads that race make one each, which is harmless.
 */
final class WholeViews<K, V> implements SliceSource<K, V> {
  /**
   * How a map holds its views. They point back at the map, so a copy by the serializer Apache Fory,
   * which follows transient fields, must get an empty cache.
   */
  static final class Cache<K, V> implements Serializable {
    @Serial private static final long serialVersionUID = 1L;

    final @Nullable WholeViews<K, V> views;

    Cache(@Nullable WholeViews<K, V> views) {
      this.views = views;
    }

    @Serial
    private Object writeReplace() {
      return new Cache<K, V>(null);
    }
  }

  private final ConcurrentSplayListMap<K, V> map;
  private volatile @Nullable NavigableSet<K> keys;
  private volatile @Nullable Collection<V> values;
  private volatile @Nullable Set<Map.Entry<K, V>> entries;
  private volatile @Nullable SubMap<K, V> descending;

  WholeViews(ConcurrentSplayListMap<K, V> map) {
    this.map = map;
  }

  @Override
  public Slice<K, V> slice() {
    return map.whole();
  }

  NavigableSet<K> keys() {
    NavigableSet<K> view = keys;
    if (view == null) {
      view = new KeyView<>(map, this);
      keys = view;
    }
    return view;
  }

  Collection<V> values() {
    Collection<V> view = values;
    if (view == null) {
      view = new ValueView<>(map, this);
      values = view;
    }
    return view;
  }

  Set<Map.Entry<K, V>> entries() {
    Set<Map.Entry<K, V>> view = entries;
    if (view == null) {
      view = new EntryView<>(map, this);
      entries = view;
    }
    return view;
  }

  SubMap<K, V> descending() {
    SubMap<K, V> view = descending;
    if (view == null) {
      view = new SubMap<>(map, Range.all(), true);
      descending = view;
    }
    return view;
  }
}
