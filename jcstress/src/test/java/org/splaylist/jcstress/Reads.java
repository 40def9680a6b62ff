package org.splaylist.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.splaylist.jcstress.Race.SOUND;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.splaylist.lincheck.Start;
import org.splaylist.lincheck.Step;

/** A read finds a present key, and a seek its neighbour, while the index is relinked. */
public final class Reads {
  private Reads() {}

  /** 8 moves from the tower of 6 to under 10. */
  @JCStressTest
  @Outcome(id = "7, 7 8, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows({Step.PASS, Step.PROMOTION})
  @State
  public static class AgainstPromotion {
    private final Race race = Race.sampled(Start.PROMOTION);

    @Actor
    public void promote(LLL_Result r) {
      r.r1 = race.map.get(6);
    }

    @Actor
    public void read(LLL_Result r) {
      r.r2 = race.map.get(8) + " " + race.map.floorKey(9);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = race.verdict();
    }
  }

  /** 6 is out of the index for a moment, between its old place and its new. */
  @JCStressTest
  @Outcome(id = "7, 7 6, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows(Step.DEMOTION)
  @State
  public static class AgainstDemotion {
    private final Race race = Race.sampled(Start.DEMOTION);

    @Actor
    public void demote(LLL_Result r) {
      r.r1 = race.map.get(10);
    }

    @Actor
    public void read(LLL_Result r) {
      r.r2 = race.map.get(6) + " " + race.map.floorKey(7);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = race.verdict();
    }
  }

  /** The heir 6 and its tower move while 4 goes. */
  @JCStressTest
  @Outcome(id = "7, 7 6, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows(Step.INHERITANCE)
  @State
  public static class AgainstInheritance {
    private final Race race = Race.sampled(Start.INHERITANCE);

    @Actor
    public void remove(LLL_Result r) {
      r.r1 = race.map.remove(4);
    }

    @Actor
    public void read(LLL_Result r) {
      r.r2 = race.map.get(8) + " " + race.map.ceilingKey(5);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = race.verdict(4);
    }
  }

  /** Two passes run under different heights of the list. */
  @JCStressTest
  @Outcome(id = "7, 7 10, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows(Step.EXPANSION)
  @State
  public static class AgainstExpansion {
    private final Race race = Race.sampled(Start.EXPANSION);

    @Actor
    public void expand(LLL_Result r) {
      r.r1 = race.map.get(4);
    }

    @Actor
    public void read(LLL_Result r) {
      r.r2 = race.map.get(2) + " " + race.map.higherKey(8);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = race.verdict();
    }
  }

  /** A pass adds to the sums from which ageing subtracts. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows(Step.AGEING)
  @State
  public static class AgainstAgeing {
    private final Race race = Race.sampled(Start.AGEING);

    @Actor
    public void age(LLL_Result r) {
      r.r1 = race.map.get(8);
    }

    @Actor
    public void read(LLL_Result r) {
      r.r2 = race.map.get(2);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = race.verdict();
    }
  }
}
