package org.splaylist.specs.probe;

import java.util.SplittableRandom;
import org.splaylist.internal.map.Coin;

/** A checker's coin. Unless told otherwise, it samples the table's answers as it does any other. */
public interface Flips extends Coin {
  @Override
  default boolean samplesTableHit() {
    return samplesHit();
  }

  /** Returns a repeatable coin, for one thread, that samples this share of the accesses. */
  static Flips seeded(long seed, double probability) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Flips() {
      @Override
      public boolean samplesHit() {
        return random.nextDouble() < probability;
      }

      @Override
      public boolean picksGreater() {
        return random.nextBoolean();
      }
    };
  }
}
