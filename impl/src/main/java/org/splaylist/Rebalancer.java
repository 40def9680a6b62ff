package org.splaylist;

import org.jspecify.annotations.Nullable;

/** Decides which accesses count, and keeps the hints (index, clock hand, table) up to date. */
final class Rebalancer<K, V> {
  final Index<K, V> index;
  final HotKeyTable<K, V> hotKeys = new HotKeyTable<>();

  private final KeyOrder<K> order;
  private final Coin coin;
  private final Settings<K> settings;

  Rebalancer(Index<K, V> index, KeyOrder<K> order, Settings<K> settings, Coin coin) {
    this.index = index;
    this.order = order;
    this.coin = coin;
    this.settings = settings;
  }

  /** An access found its very key, after this many comparisons. Never waits. */
  void onMatch(Node<K, V> entry, int comparisons) {
    if (coin.samplesHit() || index.isTooFar(comparisons)) {
      hit(entry);
    }
  }

  /** The hot-key table answered a lookup. Never waits. */
  void onTableMatch(Node<K, V> entry) {
    if (coin.samplesTableHit()) {
      hit(entry);
    }
  }

  /**
   * An access ended between two entries. Never waits.
   *
   * <p>A search ends once it has met both, so both must rise: each gets half of the hits.
   *
   * @param counts false for the miss of an exact search, which can only force a pass
   */
  void onGap(Node<K, V> before, @Nullable Node<K, V> after, boolean counts, int comparisons) {
    if ((counts && coin.samplesHit()) || index.isTooFar(comparisons)) {
      boolean greater = after != null && (before == index.head || coin.picksGreater());
      Node<K, V> entry = greater ? after : before;
      if (entry != null && entry != index.head) {
        pass(entry, false);
      }
    }
  }

  /** A writer waits for its turn: dropped samples would leave long stretches with no index. */
  void onInsert(Node<K, V> entry, boolean appended) {
    if (coin.samplesInsert(appended)) {
      pass(entry, true);
    }
  }

  void onRemoval(Node<K, V> removed, Node<K, V> before) {
    Ageing.release(index, removed, before);
    hotKeys.release(removed, index);
  }

  private void hit(Node<K, V> entry) {
    pass(entry, false);
    if (settings.hotKeyTable()) {
      hotKeys.offer(entry, index.keys());
    }
  }

  private void pass(Node<K, V> entry, boolean waits) {
    ForwardPass.run(index, order, entry, waits);
    Ageing.stepIfDue(index, order, settings.ageing());
  }
}
