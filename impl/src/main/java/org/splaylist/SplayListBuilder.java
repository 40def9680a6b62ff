package org.splaylist;

import java.util.Comparator;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Settings;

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
  private @Nullable ToLongFunction<? super K> keyPrefix;
  private @Nullable ToIntFunction<? super K> keyHash;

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
   * Gives keys a prefix that follows their order, such as their leading field. The map keeps it
   * beside each key, and a search seldom calls the comparator except between keys whose prefixes
   * are equal.
   *
   * <p>Equal keys must have equal prefixes, and a later key must not have a smaller one, compared
   * as signed numbers. An insert checks the new key against the keys on both sides of it, and
   * throws {@link IllegalArgumentException}, changing nothing, if prefix and order disagree there.
   * So the map stays in order, and views go by the comparator. With a wrong prefix a lookup can
   * miss, and the map's own {@code floorKey} and its like can answer wrongly, but no entry is
   * wrongly changed.
   *
   * @param prefix the function, which must be {@link java.io.Serializable} if the map is to be; or
   *     null for none, which is the default
   * @return this builder
   */
  public SplayListBuilder<K> keyPrefix(@Nullable ToLongFunction<? super K> prefix) {
    this.keyPrefix = prefix;
    return this;
  }

  /**
   * Gives keys a hash, so that the hot-key table serves them. The table never calls {@code
   * hashCode} on a class of yours by itself. The order confirms every answer, so a hash that is
   * poor, wrong or throws an exception costs only time.
   *
   * @param hash the function, which must be {@link java.io.Serializable} if the map is to be; or
   *     null for none, which is the default
   * @return this builder
   */
  public SplayListBuilder<K> keyHash(@Nullable ToIntFunction<? super K> hash) {
    this.keyHash = hash;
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
   * fade only when their total nears overflow.
   *
   * @param ageing the default is true
   * @return this builder
   */
  public SplayListBuilder<K> ageing(boolean ageing) {
    this.ageing = ageing;
    return this;
  }

  /**
   * Sets whether exact lookups of hot keys go through a hash table of bounded size. It serves
   * strings, byte arrays, the JDK's ordered value classes and keys with a {@link #keyHash}, under
   * any order. A lookup that it answers is sampled less often, so {@code keyStats()} shows such
   * keys with fewer hits. Turning it off also turns off a sorted directory that speeds up other
   * searches, so that only the skip list is used.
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
        new Contents<K, V>(
            new Settings<K>(
                comparator, rebalancingProbability, ageing, hotKeyTable, keyPrefix, keyHash)));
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
