package org.splaylist.internal.view;

import java.util.Map;
import java.util.NavigableMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Refuses every write, even one that would change nothing. */
abstract class ReadOnlyMap<K, V> extends RangeMap<K, V, NavigableMap<K, V>> {
  /** Returns what a write throws. */
  abstract UnsupportedOperationException refusal();

  @Override
  public final V put(K key, V value) {
    throw refusal();
  }

  @Override
  public final void putAll(Map<? extends K, ? extends V> map) {
    throw refusal();
  }

  @Override
  public final V putIfAbsent(K key, V value) {
    throw refusal();
  }

  @Override
  public final V remove(Object key) {
    throw refusal();
  }

  @Override
  public final boolean remove(Object key, Object value) {
    throw refusal();
  }

  @Override
  public final V replace(K key, V value) {
    throw refusal();
  }

  @Override
  public final boolean replace(K key, V oldValue, V newValue) {
    throw refusal();
  }

  @Override
  public final void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    throw refusal();
  }

  @Override
  public final V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    throw refusal();
  }

  @Override
  public final V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    throw refusal();
  }

  @Override
  public final V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    throw refusal();
  }

  @Override
  public final V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    throw refusal();
  }

  @Override
  public final Map.Entry<K, V> pollFirstEntry() {
    throw refusal();
  }

  @Override
  public final Map.Entry<K, V> pollLastEntry() {
    throw refusal();
  }

  @Override
  public final void clear() {
    throw refusal();
  }
}
