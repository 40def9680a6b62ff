package org.splaylist.internal.view;

import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;

/** What the map, the set and their views share. Nothing here trusts a size, which can change. */
public final class Views {
  private Views() {}

  /**
   * Returns whether each set contains the other. A set that throws when asked for an element is
   * taken not to contain it.
   */
  public static boolean equal(Set<?> set, @Nullable Object other) {
    if (other == set) {
      return true;
    }
    try {
      return other instanceof Set<?> those && set.containsAll(those) && those.containsAll(set);
    } catch (ClassCastException | NullPointerException incompatible) {
      return false;
    }
  }

  /** Returns whether the whole map of a slice and another map have the same mappings. */
  public static <K, V> boolean equal(Slice<K, V> whole, Map<?, ?> other) {
    try {
      Iterator<? extends Map.Entry<?, ?>> theirs = other.entrySet().iterator();
      Iterator<Map.Entry<K, V>> ours = whole.iterator();
      if (other instanceof SortedMap<?, ?> sorted && sorted.comparator() == whole.comparator()) {
        return matchInOrder(whole.list().order(), ours, theirs);
      }
      return hasAll(whole.owner(), theirs) && hasAll(other, ours);
    } catch (ClassCastException | NullPointerException incompatible) {
      return false;
    }
  }

  private static <K, V> boolean matchInOrder(
      KeyOrder<K> order,
      Iterator<Map.Entry<K, V>> ours,
      Iterator<? extends Map.Entry<?, ?>> theirs) {
    while (ours.hasNext() && theirs.hasNext()) {
      Map.Entry<K, V> our = ours.next();
      Map.Entry<?, ?> their = theirs.next();
      Object key = their.getKey();
      if (key == null
          || order.compare(key, our.getKey()) != 0
          || !our.getValue().equals(their.getValue())) {
        return false;
      }
    }
    return !ours.hasNext() && !theirs.hasNext();
  }

  private static boolean hasAll(Map<?, ?> map, Iterator<? extends Map.Entry<?, ?>> entries) {
    while (entries.hasNext()) {
      Map.Entry<?, ?> entry = entries.next();
      Object value = entry.getValue();
      if (entry.getKey() == null || value == null || !value.equals(map.get(entry.getKey()))) {
        return false;
      }
    }
    return true;
  }

  static boolean hasEntry(Map<?, ?> map, @Nullable Object candidate) {
    if (!(candidate instanceof Map.Entry<?, ?> entry)) {
      return false;
    }
    Object value = map.get(entry.getKey());
    return value != null && value.equals(entry.getValue());
  }

  static int hashCode(Set<?> set) {
    int sum = 0;
    for (Object member : set) {
      sum += member.hashCode();
    }
    return sum;
  }

  public static <K> K keyOrThrow(@Nullable K key) {
    if (key == null) {
      throw new NoSuchElementException("there are no keys");
    }
    return key;
  }

  public static <K> @Nullable K keyOf(Map.@Nullable Entry<K, ?> entry) {
    return entry == null ? null : entry.getKey();
  }

  public static boolean removeEach(Set<?> set, Collection<?> unwanted) {
    boolean changed = false;
    for (Object element : unwanted) {
      changed |= set.remove(element);
    }
    return changed;
  }
}
