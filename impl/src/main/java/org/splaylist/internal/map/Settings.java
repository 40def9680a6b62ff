package org.splaylist.internal.map;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** What a user chooses, through a constructor or the builder. */
public record Settings<K>(
    @Nullable Comparator<? super K> comparator,
    double rebalancingProbability,
    boolean ageing,
    boolean hotKeyTable) {

  public static final double DEFAULT_PROBABILITY = 0.01;

  public Settings {
    requireProbability(rebalancingProbability);
  }

  public static <K> Settings<K> defaults(@Nullable Comparator<? super K> comparator) {
    return new Settings<>(comparator, DEFAULT_PROBABILITY, true, true);
  }

  public Settings<K> orderedBy(@Nullable Comparator<? super K> order) {
    return new Settings<>(order, rebalancingProbability, ageing, hotKeyTable);
  }

  public static double requireProbability(double probability) {
    if (probability > 0 && probability <= 1) {
      return probability;
    }
    throw new IllegalArgumentException(
        "rebalancing probability must be above 0 and at most 1, but is " + probability);
  }
}
