package org.splaylist.specs.probe;

import java.util.concurrent.atomic.AtomicLong;
import org.splaylist.internal.map.Coin;
import org.splaylist.internal.map.Limits;
import org.splaylist.internal.map.Settings;
import org.splaylist.internal.map.SplayList;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Flips;
import org.splaylist.specs.model.Thresholds;

/** The production list with a checker's limits and coin. It leaves nothing to chance. */
final class RiggedList<K, V> extends SplayList<K, V> {
  /** Odd, so that stamps are unique; and large, so that they are in no order. */
  private static final long STAMP_STRIDE = 0x9e3779b97f4a7c15L;

  private final Limits limits;
  private final Coin coin;
  private final AtomicLong stamps = new AtomicLong();

  record RiggedCoin(Flips flips) implements Coin {
    @Override
    public boolean samplesHit() {
      return flips.samplesHit();
    }

    @Override
    public boolean samplesTableHit() {
      return flips.samplesTableHit();
    }

    @Override
    public boolean picksGreater() {
      return flips.picksGreater();
    }
  }

  RiggedList(Config<K> config, Flips flips) {
    super(
        new Settings<K>(
            config.comparator(),
            Settings.DEFAULT_PROBABILITY,
            config.ageing(),
            config.hotKeyTable(),
            config.keyPrefix(),
            config.keyHash()));
    Thresholds t = config.thresholds();
    this.coin = new RiggedCoin(flips);
    this.limits =
        new Limits(
            t.capacity(),
            t.votes(),
            t.entriesPerNode(),
            t.handSteps(),
            t.hitsPerNode(),
            t.maxHits(),
            t.searchSlack(),
            t.tableSlack(),
            0);
  }

  /** Returns the settings and limits that any list really has. */
  static <K> Config<K> configOf(SplayList<K, ?> list) {
    Settings<K> settings = list.settings();
    Limits l = Internals.limits(list);
    return new Config<K>(
        settings.comparator(),
        settings.ageing(),
        settings.hotKeyTable(),
        new Thresholds(
            l.capacity(),
            l.votes(),
            l.entriesPerNode(),
            l.handSteps(),
            l.hitsPerNode(),
            l.maxHits(),
            l.searchSlack(),
            l.tableSlack()),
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
