package org.splaylist;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the map, the set and their views share. Nothing here trusts a size, which can change. */
final class Views {
  private Views() {}

  /** Returns whether each set contains the other. One that cannot hold an element does not. */
  static boolean equal(Set<?> set, @Nullable Object other) {
    if (other == set) {
      return true;
    }
    try {
      return other instanceof Set<?> those && set.containsAll(those) && those.containsAll(set);
    } catch (ClassCastException | NullPointerException incompatible) {
      return false;
    }
  }

  /** Returns whether {@code map} has every mapping of {@code other}. */
  static boolean hasMappings(Map<?, ?> map, Map<?, ?> other) {
    try {
      for (Map.Entry<?, ?> entry : other.entrySet()) {
        Object value = entry.getValue();
        if (entry.getKey() == null || value == null || !value.equals(map.get(entry.getKey()))) {
          return false;
        }
      }
      return true;
    } catch (ClassCastException | NullPointerException incompatible) {
      return false;
    }
  }

  static <K> @Nullable K keyOf(Map.@Nullable Entry<K, ?> entry) {
    return entry == null ? null : entry.getKey();
  }

  static boolean removeEach(Set<?> set, Collection<?> unwanted) {
    boolean changed = false;
    for (Object element : unwanted) {
      changed |= set.remove(element);
    }
    return changed;
  }
}
