package org.splaylist.lincheck;

import java.util.concurrent.ThreadLocalRandom;
import org.splaylist.specs.probe.Flips;

/**
 * A coin that notes what the map asked of it. Its fields are plain, so that it adds no ordering to
 * a test of the memory model: set it and read it only while no operation is under way.
 */
final class WatchedCoin implements Flips {
  static final int NEVER = 0;

  private int odds = NEVER;
  private boolean tableAnswered;

  /** Also forgets what it has seen. Only odds above 1 leave anything to chance. */
  void sampleOneIn(int accesses) {
    odds = accesses;
    tableAnswered = false;
  }

  boolean samples() {
    return odds != NEVER;
  }

  boolean tableAnswered() {
    return tableAnswered;
  }

  @Override
  public boolean samplesHit() {
    return odds == 1 || (odds != NEVER && ThreadLocalRandom.current().nextInt(odds) == 0);
  }

  /** The map asks this exactly when the table has answered. */
  @Override
  public boolean samplesTableHit() {
    tableAnswered = true;
    return samplesHit();
  }

  @Override
  public boolean picksGreater() {
    return samplesHit();
  }
}
