package org.splaylist;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Relation;
import org.splaylist.internal.view.EntryView;
import org.splaylist.internal.view.KeyView;
import org.splaylist.internal.view.Range;
import org.splaylist.internal.view.RangeMap;
import org.splaylist.internal.view.Slice;
import org.splaylist.internal.view.SliceSource;
import org.splaylist.internal.view.ValueView;

/**
 * A view of a map's range, in either direction. Its name is part of the serial form.
 *
 * <p>It inherits compute and merge from {@code ConcurrentMap}, so they refuse a key outside the
 * range only when they come to store it.
 */
final class SubMap<K, V> extends RangeMap<K, V, ConcurrentNavigableMap<K, V>>
    implements ConcurrentNavigableMap<K, V>, SliceSource<K, V>, Serializable {
  @Serial private static final long serialVersionUID = 1L;

  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  // These three would be final, but that deserialization sets them.
  private ConcurrentSplayListMap<K, V> map;
  private Range<K> range;
  private boolean descending;

  // Made on first use. Threads that race make one each, which is harmless.
  private transient volatile @Nullable NavigableSet<K> keyView;
  private transient volatile @Nullable Collection<V> valueView;
  private transient volatile @Nullable Set<Map.Entry<K, V>> entryView;
  private transient volatile @Nullable SubMap<K, V> reversed;

  SubMap(ConcurrentSplayListMap<K, V> map, Range<K> range, boolean descending) {
    this.map = map;
    this.range = range;
    this.descending = descending;
    VarHandle.releaseFence(); // As final fields would, for a view that is published by a race.
  }

  @Override
  public Slice<K, V> slice() {
    return new Slice<>(map, map.list, range, descending);
  }

  private boolean inRange(Object key) {
    return range.contains(map.list.order(), requireNonNull(key));
  }

  private K requireInRange(K key) {
    if (!inRange(key)) {
      throw new IllegalArgumentException("the key is outside this view's range");
    }
    return key;
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    Comparator<? super K> comparator = map.comparator();
    return descending ? Collections.reverseOrder(comparator) : comparator;
  }

  @Override
  public int size() {
    return (int) Math.min(slice().count(Integer.MAX_VALUE), Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    return firstEntry() == null;
  }

  @Override
  public boolean containsKey(Object key) {
    return inRange(key) && map.containsKey(key);
  }

  @Override
  public boolean containsValue(Object value) {
    return slice().containsValue(requireNonNull(value));
  }

  @Override
  public @Nullable V get(Object key) {
    return inRange(key) ? map.get(key) : null;
  }

  @Override
  public @Nullable V put(K key, V value) {
    return map.put(requireInRange(key), value);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return map.putIfAbsent(requireInRange(key), value);
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return map.replace(requireInRange(key), value);
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return map.replace(requireInRange(key), oldValue, newValue);
  }

  @Override
  public @Nullable V remove(Object key) {
    return range.isAll() || inRange(key) ? map.remove(key) : null;
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    return (range.isAll() || inRange(key)) && map.remove(key, value);
  }

  @Override
  public void clear() {
    if (map.getClass() == ConcurrentSplayListMap.class) {
      slice().clear(); // No subclass is watching remove, so whole leaves can go at once.
    } else {
      slice().clearThroughOwner();
    }
  }

  @Override
  protected Map.@Nullable Entry<K, V> near(@Nullable K key, Relation relation) {
    return slice().nearEntry(key, relation);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return slice().poll(true);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return slice().poll(false);
  }

  @Override
  protected SubMap<K, V> narrow(Range<K> inner) {
    Range<K> ascending = descending ? inner.reversed() : inner;
    return new SubMap<>(map, range.narrow(map.list.order(), ascending), descending);
  }

  @Override
  public SubMap<K, V> descendingMap() {
    SubMap<K, V> view = reversed;
    if (view == null) {
      view = new SubMap<>(map, range, !descending);
      reversed = view;
    }
    return view;
  }

  @Override
  public NavigableSet<K> keySet() {
    NavigableSet<K> view = keyView;
    if (view == null) {
      view = new KeyView<>(this, this);
      keyView = view;
    }
    return view;
  }

  @Override
  public Collection<V> values() {
    Collection<V> view = valueView;
    if (view == null) {
      view = new ValueView<>(this, this);
      valueView = view;
    }
    return view;
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    Set<Map.Entry<K, V>> view = entryView;
    if (view == null) {
      view = new EntryView<>(this, this);
      entryView = view;
    }
    return view;
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeNoFields(out);
    SerialForm.writeVersion(out);
    out.writeObject(map);
    SerialForm.writeRange(out, range);
    out.writeBoolean(descending);
  }

  @Serial
  @SuppressWarnings("unchecked") // A stream does not record type arguments.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.readFields();
    SerialForm.readVersion(in);
    map = SerialForm.read(in, ConcurrentSplayListMap.class, "the view's map");
    range = SerialForm.readRange(in);
    descending = in.readBoolean();
    StoredOrder.checkBounds(in, this);
    VarHandle.releaseFence();
  }
}
