package org.splaylist.internal.map;

import java.util.Comparator;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** What a user chooses, through a constructor or the builder. */
public record Settings<K>(
    @Nullable Comparator<? super K> comparator,
    double rebalancingProbability,
    boolean ageing,
    boolean hotKeyTable,
    @Nullable ToLongFunction<? super K> keyPrefix,
    @Nullable ToIntFunction<? super K> keyHash) {

  public static final double DEFAULT_PROBABILITY = 0.01;

  public Settings {
    requireProbability(rebalancingProbability);
  }

  /** Makes settings with no prefix and no hash. */
  public Settings(
      @Nullable Comparator<? super K> comparator,
      double rebalancingProbability,
      boolean ageing,
      boolean hotKeyTable) {
    this(comparator, rebalancingProbability, ageing, hotKeyTable, null, null);
  }

  public static <K> Settings<K> defaults(@Nullable Comparator<? super K> comparator) {
    return new Settings<>(comparator, DEFAULT_PROBABILITY, true, true);
  }

  /**
   * Returns these settings with another order, and then without the prefix, which follows only the
   * order that it was given with.
   */
  public Settings<K> orderedBy(@Nullable Comparator<? super K> order) {
    Settings<K> kept = order == comparator ? this : withoutPrefix();
    return new Settings<K>(
        order, rebalancingProbability, ageing, hotKeyTable, kept.keyPrefix, keyHash);
  }

  boolean isTuned() {
    return rebalancingProbability != DEFAULT_PROBABILITY || !ageing || !hotKeyTable;
  }

  public Settings<K> withoutPrefix() {
    return new Settings<K>(comparator, rebalancingProbability, ageing, hotKeyTable, null, keyHash);
  }

  public static double requireProbability(double probability) {
    if (probability > 0 && probability <= 1) {
      return probability;
    }
    throw new IllegalArgumentException(
        "rebalancing probability must be above 0 and at most 1, but is " + probability);
  }
}
