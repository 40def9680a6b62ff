package org.splaylist.specs.probe;

import java.util.concurrent.atomic.AtomicLong;
import org.splaylist.internal.map.Coin;
import org.splaylist.internal.map.Limits;
import org.splaylist.internal.map.Settings;
import org.splaylist.internal.map.SplayList;

/** The production list with a checker's limits and coin. It leaves nothing to chance. */
final class RiggedList<K, V> extends SplayList<K, V> {
  /** Odd, so that stamps are unique; and large, so that they are in no order. */
  private static final long STAMP_STRIDE = 0x9e3779b97f4a7c15L;

  private final Limits limits;
  private final Coin coin;
  private final AtomicLong stamps = new AtomicLong();

  RiggedList(Config<K> config, Flips flips) {
    super(
        new Settings<K>(
            config.comparator(),
            Settings.DEFAULT_PROBABILITY,
            config.ageing(),
            config.hotKeyTable(),
            config.keyPrefix(),
            config.keyHash()));
    this.coin = flips;
    this.limits = config.thresholds().toLimits();
  }

  /** Returns the settings and limits that any list really has. */
  static <K> Config<K> configOf(SplayList<K, ?> list) {
    Settings<K> settings = list.settings();
    return new Config<K>(
        settings.comparator(),
        settings.ageing(),
        settings.hotKeyTable(),
        Thresholds.of(Internals.limits(list)),
        settings.keyPrefix(),
        settings.keyHash());
  }

  @Override
  protected Limits limits() {
    return limits;
  }

  @Override
  protected Coin newCoin() {
    return coin;
  }

  @Override
  protected long newStamp() {
    return stamps.addAndGet(STAMP_STRIDE);
  }
}
