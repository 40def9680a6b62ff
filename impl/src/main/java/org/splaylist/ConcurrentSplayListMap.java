package org.splaylist;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;
import org.splaylist.internal.map.Bound;
import org.splaylist.internal.map.Ranges;
import org.splaylist.internal.map.Relation;
import org.splaylist.internal.map.Settings;
import org.splaylist.internal.map.SplayList;
import org.splaylist.internal.view.OneInstant;
import org.splaylist.internal.view.Range;
import org.splaylist.internal.view.Slice;
import org.splaylist.internal.view.Snapshots;
import org.splaylist.internal.view.Views;

/**
 * A concurrent sorted map that learns which keys are hot. It can stand in for {@link
 * ConcurrentSkipListMap}: it has the same constructors and methods, and throws the same exceptions.
 *
 * <p>Entries live in small sorted arrays, called leaves, under a skip list whose heights follow a
 * random sample of the accesses. Only hot keys and the first key of each leaf have a node with a
 * height. The aim is to find a key that takes a share {@code p} of the accesses in about {@code
 * log(1/p)} steps; that is not a guaranteed bound. Floor, ceiling and range seeks count as accesses
 * too. Inserts and {@code remove} do not.
 *
 * <ul>
 *   <li>Every operation on one entry is linearizable, navigation and polls included.
 *   <li>No operation waits for another thread, though one may have to retry for as long as others
 *       write near its key.
 *   <li>Iterators and spliterators are weakly consistent. They never throw {@link
 *       java.util.ConcurrentModificationException}, and meet once, in order, each entry that is
 *       present throughout. They may or may not show other changes.
 *   <li>{@link #openSnapshot} shows the entries of one instant. {@link #clone}, serialization and
 *       the copy constructors read one instant too. While any of these still sees a key that has
 *       been removed, that key must not be changed.
 *   <li>{@link #apply} makes several writes at one instant. Bulk operations, such as {@code putAll}
 *       and {@code clear}, are not atomic.
 *   <li>Entries are immutable copies, which do not support {@code setValue}.
 *   <li>Keys and values cannot be null.
 *   <li>{@link #size} takes constant time, and is exact when no operation is under way. A view of a
 *       range counts its entries.
 *   <li>A function given to compute or merge runs again only if its key's value changed meanwhile.
 *   <li>The comparator must be a total order, but it may throw, use this map, or wait for a thread
 *       that does. Neither it nor a function ever runs under a lock.
 *   <li>A subclass sees the calls that one of {@code ConcurrentSkipListMap} would: each method,
 *       view and iterator goes through the same overridable methods.
 * </ul>
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public class ConcurrentSplayListMap<K, V> extends AbstractMap<K, V>
    implements ConcurrentNavigableMap<K, V>, Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1L;

  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final VarHandle LIST = Handles.of(MethodHandles.lookup(), "list", SplayList.class);

  /** It changes only in cloning, in deserialization, and when {@link #clear} finds no memory. */
  @SuppressWarnings("NullAway.Init") // Every constructor installs one.
  transient volatile SplayList<K, V> list;

  /** The views, made on first use. Threads that race make one each, which is harmless. */
  private transient volatile WholeViews.@Nullable Cache<K, V> views;

  /**
   * Eclipse Serializer skips transient fields and calls no method, so it would store a map without
   * its entries. This field makes it fail instead: it refuses a field that is an iterator, and its
   * message names the field's type. The field takes up what would be padding.
   */
  @SuppressWarnings("UnusedVariable")
  private final @Nullable NeedsATypeHandler refusal = null;

  private interface NeedsATypeHandler extends Iterator<Void> {}

  /** Makes an empty map whose keys are in their natural order. */
  public ConcurrentSplayListMap() {
    this((Comparator<? super K>) null);
  }

  /**
   * Makes an empty map.
   *
   * @param comparator the order of the keys, or null for their natural order
   */
  public ConcurrentSplayListMap(@Nullable Comparator<? super K> comparator) {
    this(new Contents<K, V>(Settings.<K>defaults(comparator)));
  }

  /**
   * Makes a copy of a map, with the keys in their natural order. It calls {@link #putAll}, and so
   * copies one instant of a splay-list map or of a view of one.
   *
   * @param map the mappings to copy
   * @throws ClassCastException if its keys cannot be compared
   * @throws NullPointerException if it, or one of its keys or values, is null
   */
  public ConcurrentSplayListMap(Map<? extends K, ? extends V> map) {
    this();
    putAll(map);
  }

  /**
   * Makes a copy of a sorted map, with the same order, in linear time. It copies one instant of a
   * splay-list map or of a view of one.
   *
   * @param map the mappings to copy
   * @throws NullPointerException if it, or one of its keys or values, is null
   */
  public ConcurrentSplayListMap(SortedMap<K, ? extends V> map) {
    this(ConcurrentSplayListMap.<K, V>load(Settings.<K>defaults(map.comparator()), map));
  }

  ConcurrentSplayListMap(SplayList<K, V> list) {
    install(list);
  }

  private static <K, V> SplayList<K, V> load(Settings<K> settings, Map<K, ? extends V> sorted) {
    try (var entries = OneInstant.of(sorted.entrySet())) {
      return new Contents<K, V>(settings).load(entries);
    }
  }

  /** Gives a map that is being made its list. */
  final void install(SplayList<K, V> contents) {
    replaceList(list, contents);
    VarHandle.releaseFence(); // As a final field would, for a map that is published by a race.
  }

  /**
   * The first call allocates, to link the handle. So {@link #install} makes it, and not a clear.
   */
  private void replaceList(SplayList<K, V> expected, SplayList<K, V> replacement) {
    LIST.compareAndSet(this, expected, replacement);
  }

  /**
   * Returns a builder, for a map or a set with settings other than the defaults.
   *
   * @param <K> the type of keys
   * @return a new builder
   */
  public static <K> SplayListBuilder<K> builder() {
    return new SplayListBuilder<>();
  }

  /**
   * Opens a read-only view of the entries as they are at one instant during this call. It copies
   * nothing, so its time does not depend on the size of the map. Close it when you have done with
   * it: until then the map keeps the old entries that it sees.
   *
   * <p>Opening and closing take time in proportion to the number of this map's open snapshots. Each
   * also holds, briefly, the monitor of the {@link java.lang.ref.Cleaner} that closes dropped
   * snapshots. The first call in a JVM starts that cleaner's daemon thread.
   *
   * @return the snapshot
   */
  public MapSnapshot<K, V> openSnapshot() {
    return Snapshots.openMap(whole());
  }

  /**
   * Reports the height and hits of every key, in linear time. It counts as no access. It is exact
   * if no other thread is using the map, and otherwise an estimate.
   *
   * @return an unmodifiable list, in the order of the keys
   */
  public List<KeyStats<K>> keyStats() {
    return list.keyStats();
  }

  /**
   * Is the older name of {@link #keyStats}. For the entries of one instant, use {@link
   * #openSnapshot}.
   *
   * @return an unmodifiable list, in the order of the keys
   */
  public List<KeyStats<K>> snapshot() {
    return list.keyStats();
  }

  /**
   * Makes all of a batch's writes at one instant, if all its expectations hold just before it.
   *
   * <p>Other threads may run the comparator, and {@code equals} on the expected values, on the
   * batch's behalf. If that code throws there, or writes beside the batch's keys, the batch is
   * withdrawn and this call tries it again; no other caller sees the exception. If this method
   * throws an exception, nothing was written.
   *
   * <p>It calls no method that a subclass can override, such as {@link #put} or {@link #remove}.
   *
   * @param batch the writes and expectations, which are left as they are
   * @return false, with nothing changed, if an expectation failed
   * @throws NullPointerException if the batch is null, or has been given a null
   * @throws ClassCastException if one of its keys cannot be compared
   * @throws IllegalArgumentException if a new key's prefix contradicts the order, or the comparator
   *     contradicts itself
   * @throws IllegalStateException if, in each of several attempts, the comparator or {@code equals}
   *     wrote beside the batch's keys, or threw on another thread
   */
  public boolean apply(Batch<K, V> batch) {
    return list.apply(batch.changes());
  }

  /**
   * Makes a shallow copy of one instant, which has the same settings and has yet to learn which
   * keys are hot.
   *
   * @return the copy
   */
  @Override
  @SuppressWarnings("unchecked")
  public ConcurrentSplayListMap<K, V> clone() {
    try {
      ConcurrentSplayListMap<K, V> copy = (ConcurrentSplayListMap<K, V>) super.clone();
      copy.views = null;
      copy.install(load(list.settings(), this));
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError("the class is Cloneable", e);
    }
  }

  Slice<K, V> whole() {
    return new Slice<>(this, list, Range.all(), false);
  }

  private WholeViews<K, V> views() {
    WholeViews.Cache<K, V> cache = views;
    WholeViews<K, V> made = cache == null ? null : cache.views;
    if (made == null) {
      made = new WholeViews<>(this);
      views = new WholeViews.Cache<>(made);
    }
    return made;
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return list.order().comparator();
  }

  @Override
  public int size() {
    return (int) Math.min(list.size(), Integer.MAX_VALUE);
  }

  @Override
  public boolean isEmpty() {
    return list.isEmpty();
  }

  @Override
  public @Nullable V get(Object key) {
    return list.get(requireNonNull(key));
  }

  @Override
  public boolean containsKey(Object key) {
    return list.get(requireNonNull(key)) != null;
  }

  @Override
  public @Nullable V getOrDefault(Object key, @Nullable V defaultValue) {
    V value = list.get(requireNonNull(key));
    return value == null ? defaultValue : value;
  }

  @Override
  public @Nullable V put(K key, V value) {
    return list.put(requireNonNull(key), requireNonNull(value), false);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return list.put(requireNonNull(key), requireNonNull(value), true);
  }

  /**
   * Calls {@link #put} for each of another map's entries, and so is not atomic: {@link #apply} is.
   * If the other is a splay-list map or a view of one, the entries are those of one instant.
   *
   * @param map the mappings to copy
   */
  @Override
  public void putAll(Map<? extends K, ? extends V> map) {
    try (var entries = OneInstant.of(map.entrySet())) {
      for (Map.Entry<? extends K, ? extends V> entry : entries) {
        put(entry.getKey(), entry.getValue());
      }
    }
  }

  @Override
  public @Nullable V remove(Object key) {
    return list.remove(requireNonNull(key), null);
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    requireNonNull(key);
    return value != null && list.remove(key, value) != null;
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return list.replace(requireNonNull(key), null, requireNonNull(value));
  }

  @Override
  public boolean replace(K key, V oldValue, V newValue) {
    return list.replace(requireNonNull(key), requireNonNull(oldValue), requireNonNull(newValue))
        != null;
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function);
    V present = list.get(requireNonNull(key));
    if (present != null) {
      return present;
    }
    V made = function.apply(key);
    V raced = made == null ? null : list.put(key, made, true);
    return raced == null ? made : raced;
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function);
    return list.compute(
        requireNonNull(key),
        new BiFunction<K, @Nullable V, @Nullable V>() {
          @Override
          public @Nullable V apply(K same, @Nullable V old) {
            return old == null ? null : function.apply(same, old);
          }
        });
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return list.compute(requireNonNull(key), requireNonNull(function));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value);
    requireNonNull(function);
    return list.compute(
        requireNonNull(key),
        new BiFunction<K, @Nullable V, @Nullable V>() {
          @Override
          public @Nullable V apply(K same, @Nullable V old) {
            return old == null ? value : function.apply(old, value);
          }
        });
  }

  @Override
  public void clear() {
    SplayList<K, V> old = list;
    try {
      old.clear();
    } catch (OutOfMemoryError noRoom) {
      // Every write copies a leaf, so on a full heap the whole list is dropped. An operation that
      // has the old list began before this instant, and counts as having come before it.
      SplayList<K, V> empty = old.reserve();
      if (empty == null) {
        old.clear(); // It has come down to one leaf, which takes no memory to empty.
      } else {
        replaceList(old, empty);
      }
    }
  }

  @Override
  public boolean containsValue(Object value) {
    return whole().containsValue(requireNonNull(value));
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    list.forEach(requireNonNull(action));
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    list.replaceAll(requireNonNull(function));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || (other instanceof Map<?, ?> that && Views.equal(whole(), that));
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }

  @Override
  public K firstKey() {
    return Views.keyOrThrow(list.nearKey(null, Relation.CEILING));
  }

  @Override
  public K lastKey() {
    return Views.keyOrThrow(list.nearKey(null, Relation.FLOOR));
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry() {
    return list.nearEntry(null, Relation.CEILING);
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry() {
    return list.nearEntry(null, Relation.FLOOR);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return Ranges.poll(list, Bound.NO_LOWER, Bound.NO_UPPER);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return Ranges.poll(list, Bound.NO_UPPER, Bound.NO_LOWER);
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return list.nearEntry(requireNonNull(key), Relation.LOWER);
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return list.nearKey(requireNonNull(key), Relation.LOWER);
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return list.nearEntry(requireNonNull(key), Relation.FLOOR);
  }

  @Override
  public @Nullable K floorKey(K key) {
    return list.nearKey(requireNonNull(key), Relation.FLOOR);
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return list.nearEntry(requireNonNull(key), Relation.CEILING);
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return list.nearKey(requireNonNull(key), Relation.CEILING);
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return list.nearEntry(requireNonNull(key), Relation.HIGHER);
  }

  @Override
  public @Nullable K higherKey(K key) {
    return list.nearKey(requireNonNull(key), Relation.HIGHER);
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(
      K fromKey, boolean fromInclusive, K toKey, boolean toInclusive) {
    Range<K> range =
        new Range<>(requireNonNull(fromKey), fromInclusive, requireNonNull(toKey), toInclusive);
    return new SubMap<>(this, Range.<K>all().narrow(list.order(), range), false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K toKey, boolean inclusive) {
    return new SubMap<>(this, new Range<>(null, true, requireNonNull(toKey), inclusive), false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K fromKey, boolean inclusive) {
    return new SubMap<>(this, new Range<>(requireNonNull(fromKey), inclusive, null, true), false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K fromKey, K toKey) {
    return subMap(fromKey, true, toKey, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K toKey) {
    return headMap(toKey, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K fromKey) {
    return tailMap(fromKey, true);
  }

  @Override
  public ConcurrentNavigableMap<K, V> descendingMap() {
    return views().descending();
  }

  @Override
  public NavigableSet<K> keySet() {
    return views().keys();
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return views().keys();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().navigableKeySet();
  }

  @Override
  public Collection<V> values() {
    return views().values();
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return views().entries();
  }

  /**
   * Writes one instant of the map.
   *
   * @serialData the version of the form, the comparator, the settings, each key and its value in
   *     order, and a null
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeNoFields(out);
    SerialForm.writeSettings(out, list.settings());
    SerialForm.writeEntries(out, whole());
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.readFields();
    MapReader.read(in, this);
  }
}
