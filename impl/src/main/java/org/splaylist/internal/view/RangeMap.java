package org.splaylist.internal.view;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Relation;

/**
 * The navigation of a range, which is the same in a live map and in a snapshot. A serializable
 * class extends this one, so it must have no field.
 *
 * @param <M> the type of the views of narrower ranges
 */
public abstract class RangeMap<K, V, M extends NavigableMap<K, V>> extends AbstractMap<K, V>
    implements NavigableMap<K, V> {
  protected RangeMap() {}

  /** Returns the entry in {@code relation} to a key, in this view's order. Null is beyond all. */
  protected abstract Map.@Nullable Entry<K, V> near(@Nullable K key, Relation relation);

  /** Returns the view of a range whose bounds are in this view's order. */
  protected abstract M narrow(Range<K> inner);

  @Override
  public abstract NavigableSet<K> keySet();

  @Override
  public final K firstKey() {
    return Views.keyOrThrow(Views.keyOf(near(null, Relation.CEILING)));
  }

  @Override
  public final K lastKey() {
    return Views.keyOrThrow(Views.keyOf(near(null, Relation.FLOOR)));
  }

  @Override
  public final Map.@Nullable Entry<K, V> firstEntry() {
    return near(null, Relation.CEILING);
  }

  @Override
  public final Map.@Nullable Entry<K, V> lastEntry() {
    return near(null, Relation.FLOOR);
  }

  @Override
  public final Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return near(requireNonNull(key), Relation.LOWER);
  }

  @Override
  public final @Nullable K lowerKey(K key) {
    return Views.keyOf(near(requireNonNull(key), Relation.LOWER));
  }

  @Override
  public final Map.@Nullable Entry<K, V> floorEntry(K key) {
    return near(requireNonNull(key), Relation.FLOOR);
  }

  @Override
  public final @Nullable K floorKey(K key) {
    return Views.keyOf(near(requireNonNull(key), Relation.FLOOR));
  }

  @Override
  public final Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return near(requireNonNull(key), Relation.CEILING);
  }

  @Override
  public final @Nullable K ceilingKey(K key) {
    return Views.keyOf(near(requireNonNull(key), Relation.CEILING));
  }

  @Override
  public final Map.@Nullable Entry<K, V> higherEntry(K key) {
    return near(requireNonNull(key), Relation.HIGHER);
  }

  @Override
  public final @Nullable K higherKey(K key) {
    return Views.keyOf(near(requireNonNull(key), Relation.HIGHER));
  }

  @Override
  public final M subMap(K fromKey, boolean fromInclusive, K toKey, boolean toInclusive) {
    return narrow(
        new Range<>(requireNonNull(fromKey), fromInclusive, requireNonNull(toKey), toInclusive));
  }

  @Override
  public final M headMap(K toKey, boolean inclusive) {
    return narrow(new Range<>(null, true, requireNonNull(toKey), inclusive));
  }

  @Override
  public final M tailMap(K fromKey, boolean inclusive) {
    return narrow(new Range<>(requireNonNull(fromKey), inclusive, null, true));
  }

  @Override
  public final M subMap(K fromKey, K toKey) {
    return subMap(fromKey, true, toKey, false);
  }

  @Override
  public final M headMap(K toKey) {
    return headMap(toKey, false);
  }

  @Override
  public final M tailMap(K fromKey) {
    return tailMap(fromKey, true);
  }

  @Override
  public final NavigableSet<K> navigableKeySet() {
    return keySet();
  }

  @Override
  public final NavigableSet<K> descendingKeySet() {
    return descendingMap().navigableKeySet();
  }
}
