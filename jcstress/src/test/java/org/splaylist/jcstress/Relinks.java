package org.splaylist.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.splaylist.jcstress.Subject.SOUND;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLLL_Result;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.splaylist.lincheck.Start;
import org.splaylist.specs.probe.Step;

/** Passes, joins and withdrawals meet. Plain writes keep the sums, under the tower locks. */
public final class Relinks {
  private Relinks() {}

  /** The second pass goes through the tower that the first relinks. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows({Step.PROMOTION, Step.EXPANSION})
  @State
  public static class Promotion {
    private final Subject subject = new Subject(Start.PROMOTION);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = subject.get(10);
    }

    @Actor
    public void second(LLL_Result r) {
      r.r2 = subject.get(14);
      subject.get(12);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = subject.verdictOnReads();
    }
  }

  /** The second pass is in the run that the demoted node joins. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows(Step.DEMOTION)
  @State
  public static class Demotion {
    private final Subject subject = new Subject(Start.DEMOTION);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = subject.get(10);
    }

    @Actor
    public void second(LLL_Result r) {
      r.r2 = subject.get(4);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = subject.verdictOnReads();
    }
  }

  /** Hits climb to the head while a pass comes down. */
  @JCStressTest
  @Outcome(id = "7, 7, " + SOUND, expect = ACCEPTABLE, desc = "Found")
  @Shows(Step.AGEING)
  @State
  public static class Ageing {
    private final Subject subject = new Subject(Start.AGEING);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = subject.get(14);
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

  /** A node is withdrawn, while another joins in its heir's tower. */
  @JCStressTest
  @Outcome(id = "7, null, " + SOUND, expect = ACCEPTABLE, desc = "Both")
  @Shows(Step.INHERITANCE)
  @State
  public static class Inheritance {
    private final Subject subject = new Subject(Start.INHERITANCE);

    @Actor
    public void remove(LLL_Result r) {
      r.r1 = subject.remove(10);
    }

    @Actor
    public void split(LLL_Result r) {
      r.r2 = subject.put(13, 8);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = subject.verdictOnWrites();
    }
  }

  /** A split comes between two nodes, while a read joins the second. */
  @JCStressTest
  @Outcome(id = "null, 7, " + SOUND, expect = ACCEPTABLE, desc = "Both")
  @Shows({Step.LATE_JOIN, Step.SPLIT})
  @State
  public static class Joins {
    private final Subject subject = new Subject(Start.UNJOINED);

    @Actor
    public void split(LLL_Result r) {
      r.r1 = subject.put(9, 8);
    }

    @Actor
    public void join(LLL_Result r) {
      r.r2 = subject.get(12);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = subject.verdictOnWrites();
    }
  }

  /** Neither writer waits for the lock that its join or withdrawal needs. */
  @JCStressTest
  @Outcome(id = "null, 7, " + SOUND, expect = ACCEPTABLE, desc = "Both")
  @Shows({Step.FAILED_JOIN, Step.FAILED_WITHDRAWAL})
  @State
  public static class PastAStalledLock {
    private final Subject subject = new Subject(Start.LOCKED);

    @Actor
    public void split(LLL_Result r) {
      r.r1 = subject.put(13, 8);
    }

    @Actor
    public void remove(LLL_Result r) {
      r.r2 = subject.remove(10);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = subject.verdictOnWrites();
    }
  }

  /** The last node leaves the index as another comes. */
  @JCStressTest
  @Outcome(id = "7, null, 8, " + SOUND, expect = ACCEPTABLE, desc = "Both")
  @Shows(Step.RETIREMENT)
  @State
  public static class Retirement {
    private final Subject subject = new Subject(Start.ONE_NODE);

    @Actor
    public void remove(LLLL_Result r) {
      r.r1 = subject.remove(10);
    }

    @Actor
    public void split(LLLL_Result r) {
      r.r2 = subject.put(11, 8);
    }

    @Arbiter
    public void atRest(LLLL_Result r) {
      r.r4 = subject.verdictOnWrites();
      r.r3 = subject.get(11);
    }
  }
}
