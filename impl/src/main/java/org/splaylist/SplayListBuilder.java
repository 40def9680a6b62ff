package org.splaylist;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Settings;
import org.splaylist.internal.map.SplayList;

/**
 * Makes splay-lists with settings other than the defaults. A builder can be used many times, by one
 * thread at a time.
 *
 * <pre>{@code
 * ConcurrentSplayListMap<Long, String> map =
 *     ConcurrentSplayListMap.<Long>builder().rebalancingProbability(0.1).build();
 * }</pre>
 *
 * @param <K> the type of keys
 */
public final class SplayListBuilder<K> {
  private @Nullable Comparator<? super K> comparator;
  private double rebalancingProbability = Settings.DEFAULT_PROBABILITY;
  private boolean ageing = true;
  private boolean hotKeyTable = true;

  SplayListBuilder() {}

  /**
   * Sets the order of the keys.
   *
   * @param comparator the order, or null for the natural one, which is the default
   * @return this builder
   */
  public SplayListBuilder<K> comparator(@Nullable Comparator<? super K> comparator) {
    this.comparator = comparator;
    return this;
  }

  /**
   * Sets how often an access counts as a hit and rebalances the list. A higher probability learns
   * sooner and makes each access dearer. Inserts are not sampled. At probability 1 every key has a
   * node of its own, as in the paper.
   *
   * @param probability above 0 and at most 1; the default is 0.01
   * @return this builder
   * @throws IllegalArgumentException if the probability is out of range
   */
  public SplayListBuilder<K> rebalancingProbability(double probability) {
    this.rebalancingProbability = Settings.requireProbability(probability);
    return this;
  }

  /**
   * Sets whether old hits fade, so that the list follows a changing workload. Without ageing they
   * fade only once a billion have been counted.
   *
   * @param ageing the default is true
   * @return this builder
   */
  public SplayListBuilder<K> ageing(boolean ageing) {
    this.ageing = ageing;
    return this;
  }

  /**
   * Sets whether exact lookups of hot keys go through a hash table of at most 262,144 slots. It
   * serves naturally ordered strings, integers and characters alone. A lookup that it answers is
   * sampled up to eight times less often, so {@code snapshot()} shows such keys with fewer hits.
   *
   * @param hotKeyTable the default is true
   * @return this builder
   */
  public SplayListBuilder<K> hotKeyTable(boolean hotKeyTable) {
    this.hotKeyTable = hotKeyTable;
    return this;
  }

  /**
   * Makes a map with these settings.
   *
   * @param <V> the type of values
   * @return a new, empty map
   */
  public <V> ConcurrentSplayListMap<K, V> build() {
    return new ConcurrentSplayListMap<>(
        new SplayList<K, V>(
            new Settings<K>(comparator, rebalancingProbability, ageing, hotKeyTable)));
  }

  /**
   * Makes a set with these settings.
   *
   * @return a new, empty set
   */
  public ConcurrentSplayListSet<K> buildSet() {
    return new ConcurrentSplayListSet<>(this.<Boolean>build());
  }
}
