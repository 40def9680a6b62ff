package org.splaylist.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.splaylist.jcstress.Race.SOUND;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.splaylist.Probe;
import org.splaylist.lincheck.Start;
import org.splaylist.lincheck.Step;

/** No hit is lost from the sums, which plain writes update under the tower locks. */
public final class Hits {
  private Hits() {}

  /** An insert waits for its locks, so each adds exactly one hit to the five. */
  @JCStressTest
  @Outcome(id = "7, " + SOUND, expect = ACCEPTABLE, desc = "Both counted")
  @Shows(Step.PASS)
  @State
  public static class OfInserts {
    private final Race race = Race.sampled(Start.INHERITANCE);

    @Actor
    public void first() {
      race.map.put(7, 7);
    }

    @Actor
    public void second() {
      race.map.put(9, 7);
    }

    @Arbiter
    public void atRest(LL_Result r) {
      r.r1 = race.probe.liveHits();
      r.r2 = race.verdict();
    }
  }

  /** Both reads give up, at the latest at the lock of 8, which a stalled pass holds. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows(Step.ABANDONED_PASS)
  @State
  public static class OfAbandonedPasses {
    private final Race race = Race.sampled(Start.INHERITANCE);
    private final Probe.Held stalled = race.probe.holdTower(8);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = race.map.get(8);
    }

    @Actor
    public void second(LLL_Result r) {
      r.r2 = race.map.get(8);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      stalled.close();
      r.r3 = race.verdict(key -> key == 8, key -> false);
    }
  }

  /** Three passes follow one another down one path. It takes three cores. */
  @JCStressTest
  @Outcome(id = "8, " + SOUND, expect = ACCEPTABLE, desc = "All counted")
  @Shows(Step.EXPANSION)
  @State
  public static class OfThreeInserts {
    private final Race race = Race.sampled(Start.INHERITANCE);

    @Actor
    public void first() {
      race.map.put(5, 7);
    }

    @Actor
    public void second() {
      race.map.put(7, 7);
    }

    @Actor
    public void third() {
      race.map.put(9, 7);
    }

    @Arbiter
    public void atRest(LL_Result r) {
      r.r1 = race.probe.liveHits();
      r.r2 = race.verdict();
    }
  }
}
