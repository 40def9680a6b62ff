package org.splaylist.specs.probe;

import java.util.Comparator;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a map under test. Its {@link Flips} stand for the probability.
 *
 * @param comparator null for the natural order
 */
public record Config<K>(
    @Nullable Comparator<? super K> comparator,
    boolean ageing,
    boolean hotKeyTable,
    Thresholds thresholds,
    @Nullable ToLongFunction<? super K> keyPrefix,
    @Nullable ToIntFunction<? super K> keyHash) {

  /** Makes settings with no prefix and no hash. */
  public Config(
      @Nullable Comparator<? super K> comparator,
      boolean ageing,
      boolean hotKeyTable,
      Thresholds thresholds) {
    this(comparator, ageing, hotKeyTable, thresholds, null, null);
  }

  /** Returns what users get. */
  public static <K> Config<K> defaults() {
    return new Config<K>(null, true, true, Thresholds.DEFAULT);
  }

  public Config<K> withComparator(@Nullable Comparator<? super K> order) {
    return new Config<K>(order, ageing, hotKeyTable, thresholds, keyPrefix, keyHash);
  }

  public Config<K> withAgeing(boolean on) {
    return new Config<K>(comparator, on, hotKeyTable, thresholds, keyPrefix, keyHash);
  }

  public Config<K> withHotKeyTable(boolean on) {
    return new Config<K>(comparator, ageing, on, thresholds, keyPrefix, keyHash);
  }

  public Config<K> withThresholds(Thresholds limits) {
    return new Config<K>(comparator, ageing, hotKeyTable, limits, keyPrefix, keyHash);
  }

  public Config<K> withPrefixAndHash(
      @Nullable ToLongFunction<? super K> prefix, @Nullable ToIntFunction<? super K> hash) {
    return new Config<K>(comparator, ageing, hotKeyTable, thresholds, prefix, hash);
  }

  /** Returns the comparator, or else the natural order. */
  @SuppressWarnings("unchecked") // Without a comparator, keys must be Comparable.
  public Comparator<? super K> order() {
    return comparator != null ? comparator : (Comparator<K>) Comparator.naturalOrder();
  }
}
