package org.splaylist.lincheck;

import java.util.Set;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.probe.Leftover;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Step;
import org.splaylist.specs.probe.Watch;

/** The checks of a map that follow a race. It must be made before the race starts. */
final class Aftermath {
  private final Probe<Object, ?> probe;
  private final WatchedCoin coin;
  private final Watch<Object> watch;
  private boolean settled;

  Aftermath(Probe<Object, ?> probe, WatchedCoin coin) {
    this.probe = probe;
    this.coin = coin;
    this.watch = new Watch<>(probe);
  }

  /**
   * Returns the steps that must have happened. Throws a violation unless the map is sound.
   *
   * @param written whether any call may have written to the map
   */
  Set<Step> steps(boolean written) {
    Probe.Findings<Object> found = probe.validateLeniently(Keys.order());
    requireSettledLeaves(found);
    settled = found.leftovers().isEmpty();
    watch.note(Step.TABLE_ANSWER, coin.tableAnswered());
    watch.look(found.shape(), written, coin.samples());
    return watch.steps();
  }

  /** Throws a violation unless the map can finish all the work that the race left. */
  void settle() {
    if (!settled) {
      coin.sampleOneIn(WatchedCoin.NEVER);
      probe.settle().validate(Keys.order());
    }
  }

  /** No race leaves this work for later, unless an {@link Error} has cut a call short. */
  static void requireSettledLeaves(Probe.Findings<?> found) {
    if (found.leftovers().contains(Leftover.UNSETTLED_LEAF)) {
      throw new Violation("SETTLED", "a leaf is left undated, linked to an older one, or claimed");
    }
  }
}
