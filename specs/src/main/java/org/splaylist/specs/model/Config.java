package org.splaylist.specs.model;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a map under test, and of its model. Its {@link Flips} stand for the probability.
 *
 * @param comparator null for the natural order
 */
public record Config<K>(
    @Nullable Comparator<? super K> comparator,
    boolean ageing,
    boolean hotKeyTable,
    Thresholds thresholds) {

  /** Returns what users get. */
  public static <K> Config<K> defaults() {
    return new Config<K>(null, true, true, Thresholds.DEFAULT);
  }

  public Config<K> withComparator(@Nullable Comparator<? super K> order) {
    return new Config<K>(order, ageing, hotKeyTable, thresholds);
  }

  public Config<K> withAgeing(boolean on) {
    return new Config<K>(comparator, on, hotKeyTable, thresholds);
  }

  public Config<K> withHotKeyTable(boolean on) {
    return new Config<K>(comparator, ageing, on, thresholds);
  }

  public Config<K> withThresholds(Thresholds limits) {
    return new Config<K>(comparator, ageing, hotKeyTable, limits);
  }

  /** Returns the comparator, or else the natural order. */
  @SuppressWarnings("unchecked") // Without a comparator, keys must be Comparable.
  public Comparator<? super K> order() {
    return comparator != null ? comparator : (Comparator<K>) Comparator.naturalOrder();
  }
}
