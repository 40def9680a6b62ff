package org.splaylist.lincheck;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Step;

/** One map, from its {@link Start} to the checks that follow the threads. */
public final class Race {
  private final Probe<Object, Integer> probe;
  private final Aftermath aftermath;
  private final Probe.@Nullable Held stalled;

  /** Whether a snapshot was still open when the race finished. */
  private boolean hadSnapshots;

  public Race(Start start, Keys keys) {
    WatchedCoin coin = new WatchedCoin();
    probe = start.build(keys, coin);
    aftermath = new Aftermath(probe, coin);
    stalled = start == Start.LOCKED ? probe.holdTower(keys.of(Start.FOCUS - 2)) : null;
  }

  public ConcurrentSplayListMap<Object, Integer> map() {
    return probe.map();
  }

  /**
   * Returns the steps that the race took. Throws a violation unless the map is sound, and can then
   * finish all the work that the race left.
   *
   * @param written whether any call may have written to the map
   */
  public Set<Step> finish(boolean written) {
    if (stalled != null) {
      stalled.close();
    }
    hadSnapshots = probe.openSnapshots() > 0;
    Set<Step> steps = aftermath.steps(written);
    aftermath.settle();
    return steps;
  }

  /** Throws a violation if any old leaf is kept. Every snapshot must have been closed. */
  public void requireNoVersions() {
    if (probe.openSnapshots() > 0) {
      throw new Violation("VERSIONS", "the map keeps the time of a closed snapshot");
    } else if (hadSnapshots) {
      probe.inspect();
    }
  }
}
