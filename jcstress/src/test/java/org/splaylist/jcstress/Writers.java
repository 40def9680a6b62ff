package org.splaylist.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.splaylist.jcstress.Subject.SOUND;
import static org.splaylist.jcstress.Subject.show;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLLL_Result;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.splaylist.lincheck.Start;
import org.splaylist.specs.probe.Step;

/** Racing writers on the list. No access is sampled. */
public final class Writers {
  private Writers() {}

  /** One of two inserts of a key wins, and splits the leaf. */
  @JCStressTest
  @Outcome(id = "null, 1, 1, " + SOUND, expect = ACCEPTABLE, desc = "First won")
  @Outcome(id = "2, null, 2, " + SOUND, expect = ACCEPTABLE, desc = "Second won")
  @Shows(Step.SPLIT)
  @State
  public static class Inserts {
    private final Subject subject = new Subject(Start.FULL_LEAVES);

    @Actor
    public void first(LLLL_Result r) {
      r.r1 = subject.map.putIfAbsent(subject.key(11), 1);
    }

    @Actor
    public void second(LLLL_Result r) {
      r.r2 = subject.map.putIfAbsent(subject.key(11), 2);
    }

    @Arbiter
    public void atRest(LLLL_Result r) {
      r.r4 = subject.verdictOnWrites();
      r.r3 = subject.get(11);
    }
  }

  /** An insert into a leaf that is being merged is not lost with it. */
  @JCStressTest
  @Outcome(id = "7, null, 8, " + SOUND, expect = ACCEPTABLE, desc = "Kept")
  @Shows(Step.MERGE)
  @State
  public static class InsertAgainstMerge {
    private final Subject subject = new Subject(Start.ROOMY);

    @Actor
    public void remove(LLLL_Result r) {
      r.r1 = subject.remove(10);
    }

    @Actor
    public void insert(LLLL_Result r) {
      r.r2 = subject.put(11, 8);
    }

    @Arbiter
    public void atRest(LLLL_Result r) {
      r.r4 = subject.verdictOnWrites();
      r.r3 = subject.get(11);
    }
  }

  /** One of two polls gets the only entry. */
  @JCStressTest
  @Outcome(id = "10=7, null, " + SOUND, expect = ACCEPTABLE, desc = "First won")
  @Outcome(id = "null, 10=7, " + SOUND, expect = ACCEPTABLE, desc = "Last won")
  @Shows(Step.MERGE)
  @State
  public static class Polls {
    private final Subject subject = new Subject(Start.ONE_NODE);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = show(subject.map.pollFirstEntry());
    }

    @Actor
    public void last(LLL_Result r) {
      r.r2 = show(subject.map.pollLastEntry());
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = subject.verdictOnWrites();
    }
  }

  /**
   * A write is visible to all when its call returns. A release store would allow 7, 7, even on x86.
   */
  @JCStressTest
  @Outcome(id = "8, 8, " + SOUND, expect = ACCEPTABLE, desc = "Overlapped")
  @Outcome(id = "7, 8, " + SOUND, expect = ACCEPTABLE, desc = "First came first")
  @Outcome(id = "8, 7, " + SOUND, expect = ACCEPTABLE, desc = "Second came first")
  @State
  public static class ReplaceThenRead {
    private final Subject subject = new Subject(Start.ROOMY);

    @Actor
    public void first(LLL_Result r) {
      subject.put(8, 8);
      r.r1 = subject.get(12);
    }

    @Actor
    public void second(LLL_Result r) {
      subject.put(12, 8);
      r.r2 = subject.get(8);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = subject.verdictOnWrites();
    }
  }

  /** Three neighbours are merged into one another. It takes three cores. */
  @JCStressTest
  @Outcome(id = "7, 7, 7, " + SOUND, expect = ACCEPTABLE, desc = "All removed")
  @Shows(Step.MERGE)
  @State
  public static class ThreeMerges {
    private final Subject subject = new Subject(Start.ROOMY);

    @Actor
    public void first(LLLL_Result r) {
      r.r1 = subject.remove(8);
    }

    @Actor
    public void second(LLLL_Result r) {
      r.r2 = subject.remove(10);
    }

    @Actor
    public void third(LLLL_Result r) {
      r.r3 = subject.remove(12);
    }

    @Arbiter
    public void atRest(LLLL_Result r) {
      r.r4 = subject.verdictOnWrites();
    }
  }
}
