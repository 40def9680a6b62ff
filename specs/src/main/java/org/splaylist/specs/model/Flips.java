package org.splaylist.specs.model;

import java.util.SplittableRandom;

/** The answers of a list's coin. */
public interface Flips {
  /** Returns whether this access counts as a hit and runs a forward pass. */
  boolean samplesHit();

  /** As {@link #samplesHit}, for a lookup that the hot-key table has answered. */
  default boolean samplesTableHit() {
    return samplesHit();
  }

  /** Returns whether a seek that ends between two keys credits the greater. */
  boolean picksGreater();

  /** Returns a repeatable coin, for one thread, with the odds of a map at default settings. */
  static Flips seeded(long seed) {
    return seeded(seed, 0.01);
  }

  /** Returns a repeatable coin, for one thread, with the odds of a map with this probability. */
  static Flips seeded(long seed, double probability) {
    SplittableRandom random = new SplittableRandom(seed);
    return new Flips() {
      @Override
      public boolean samplesHit() {
        return random.nextDouble() < probability;
      }

      @Override
      public boolean samplesTableHit() {
        return random.nextDouble() < probability * Math.max(probability, 0.125);
      }

      @Override
      public boolean picksGreater() {
        return random.nextBoolean();
      }
    };
  }
}
