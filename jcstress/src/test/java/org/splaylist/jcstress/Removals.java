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

/** A removed entry ends up in no hint: not in the index, and not in the hot-key table. */
public final class Removals {
  private Removals() {}

  /** 6 is not in the index, and its first hit would put it there. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Read first")
  @Outcome(id = "7, null, " + SOUND, expect = ACCEPTABLE, desc = "Removed first")
  @State
  public static class AgainstIndexing {
    private final Race race = Race.sampled(Start.SPARSE);

    @Actor
    public void remove(LLL_Result r) {
      r.r1 = race.map.remove(6);
    }

    @Actor
    public void read(LLL_Result r) {
      r.r2 = race.map.get(6);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = race.verdict(6);
    }
  }

  /** The hit may come after the remover has read the count, and then offers 8 to the table. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Read first")
  @Outcome(id = "7, null, " + SOUND, expect = ACCEPTABLE, desc = "Removed first")
  @State
  public static class AgainstHit {
    private final Race race = Race.sampled(Start.INHERITANCE);

    @Actor
    public void remove(LLL_Result r) {
      r.r1 = race.map.remove(8);
    }

    @Actor
    public void read(LLL_Result r) {
      r.r2 = race.map.get(8);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = race.verdict(8);
    }
  }

  /** 6 inherits from 4 while it is being withdrawn itself. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Both removed")
  @State
  public static class AgainstRemoval {
    private final Race race = Race.sampled(Start.INHERITANCE);

    @Actor
    public void removeOwner(LLL_Result r) {
      r.r1 = race.map.remove(4);
    }

    @Actor
    public void removeHeir(LLL_Result r) {
      r.r2 = race.map.remove(6);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = race.verdict(4, 6);
    }
  }
}
