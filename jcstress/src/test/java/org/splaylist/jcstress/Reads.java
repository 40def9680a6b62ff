package org.splaylist.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.splaylist.jcstress.Subject.SOUND;
import static org.splaylist.jcstress.Subject.show;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLLLL_Result;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.splaylist.lincheck.Start;
import org.splaylist.specs.probe.Step;

/** Reads find what is there, while the list and the index change under them. */
public final class Reads {
  private Reads() {}

  /** 10 has the value 8 only once 9 is before it, in another leaf. */
  @JCStressTest
  @Outcome(id = "10=7, " + SOUND, expect = ACCEPTABLE, desc = "Before")
  @Outcome(id = "9=8, " + SOUND, expect = ACCEPTABLE, desc = "After")
  @State
  public static class CeilingAcrossLeaves {
    private final Subject subject = new Subject(Start.ROOMY);

    @Actor
    public void write() {
      subject.put(9, 8);
      subject.put(10, 8);
    }

    @Actor
    public void read(LL_Result r) {
      r.r1 = show(subject.map.ceilingEntry(subject.key(9)));
    }

    @Arbiter
    public void atRest(LL_Result r) {
      r.r2 = subject.verdictOnWrites();
    }
  }

  /** The table leads to the node of 10 and 12, which is being merged. */
  @JCStressTest
  @Outcome(id = "7, 7, 8, 8, " + SOUND, expect = ACCEPTABLE, desc = "Updated")
  @Shows({Step.TABLE_ANSWER, Step.MERGE})
  @State
  public static class TableAgainstMerge {
    private final Subject subject = new Subject(Start.TABLE_OWN);

    @Actor
    public void remove(LLLLL_Result r) {
      r.r1 = subject.remove(10);
    }

    @Actor
    public void update(LLLLL_Result r) {
      r.r2 = subject.put(12, 8);
      r.r3 = subject.get(12);
    }

    @Arbiter
    public void atRest(LLLLL_Result r) {
      r.r5 = subject.verdictOnWrites();
      r.r4 = subject.get(12);
    }
  }

  /** Both reads win their key a node, in the same leaf. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows(Step.HOT_SPLIT)
  @State
  public static class AgainstHotSplit {
    private final Subject subject = new Subject(Start.HOT);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = subject.get(10);
    }

    @Actor
    public void second(LLL_Result r) {
      r.r2 = subject.get(12);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = subject.verdictOnReads();
    }
  }

  /** Each read sends the hand to merge a node. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows(Step.COLD_MERGE)
  @State
  public static class AgainstColdMerge {
    private final Subject subject = new Subject(Start.CROWDED);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = subject.get(12);
    }

    @Actor
    public void second(LLL_Result r) {
      r.r2 = subject.get(10);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = subject.verdictOnReads();
    }
  }

  /** Both reads meet a frozen node, and neither waits for the thread that froze it. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows(Step.HELPED_MERGE)
  @State
  public static class AgainstStalledMerge {
    private final Subject subject = new Subject(Start.FROZEN);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = subject.get(10);
    }

    @Actor
    public void second(LLL_Result r) {
      r.r2 = subject.get(12);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = subject.verdictOnReads();
    }
  }
}
