package org.splaylist.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.splaylist.jcstress.Subject.SOUND;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.splaylist.MapSnapshot;
import org.splaylist.lincheck.Start;
import org.splaylist.specs.probe.Step;

/** Snapshots against the dating of leaves, and against the keeping and trimming of versions. */
public final class Snapshots {
  private static final int WRITES = 16;

  private Snapshots() {}

  /** A snapshot has each write that an earlier lookup saw, and none that a later one misses. */
  @JCStressTest
  @Outcome(id = "in order, " + SOUND, expect = ACCEPTABLE, desc = "Between the lookups")
  @State
  public static class BetweenLookups {
    private final Subject subject = new Subject(Start.ROOMY);

    @Actor
    public void write() {
      for (int write = 1; write <= WRITES; write++) {
        subject.put(10, Start.VALUE + write);
      }
    }

    @Actor
    public void read(LL_Result r) {
      r.r1 = "in order";
      for (int left = WRITES; left > 0; left--) {
        int before = subject.get(10);
        try (MapSnapshot<Object, Integer> then = subject.map.openSnapshot()) {
          int after = subject.get(10);
          int seen = then.get(subject.key(10));
          r.r1 = seen < before ? "too old" : seen > after ? "too new" : r.r1;
        }
      }
    }

    @Arbiter
    public void atRest(LL_Result r) {
      r.r2 = subject.verdictOnWrites();
    }
  }

  /**
   * An old snapshot finds its leaves while they go from nodes to versions, and a node is buried.
   */
  @JCStressTest
  @Outcome(id = "7/7, 7/7, " + SOUND, expect = ACCEPTABLE, desc = "As it was")
  @Shows(Step.MERGE)
  @State
  public static class ReadDuringMerge {
    private final Subject subject = new Subject(Start.ROOMY);
    private final MapSnapshot<Object, Integer> then = subject.map.openSnapshot();

    @Actor
    public void write() {
      subject.put(12, 8);
      subject.remove(10);
    }

    @Actor
    public void read(LLL_Result r) {
      r.r1 = subject.values(then, 12, 10);
      r.r2 = subject.values(then, 10, 8);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      then.close();
      r.r3 = subject.verdictOnWrites();
    }
  }

  /** The versions that a closing snapshot is given pass to an older one, or else are let go. */
  @JCStressTest
  @Outcome(id = "7/7, " + SOUND, expect = ACCEPTABLE, desc = "Kept, and then let go")
  @State
  public static class CloseAgainstTrim {
    private final Subject subject = new Subject(Start.ROOMY);
    private final MapSnapshot<Object, Integer> older = subject.map.openSnapshot();
    private final MapSnapshot<Object, Integer> newer = subject.map.openSnapshot();

    @Actor
    public void write() {
      subject.put(10, 8);
      subject.put(12, 8);
      for (int write = 1; write <= WRITES; write++) {
        subject.put(8, Start.VALUE + write);
      }
    }

    @Actor
    public void close() {
      newer.close();
      for (int left = WRITES; left > 0; left--) {
        subject.map.openSnapshot().close();
      }
    }

    @Arbiter
    public void atRest(LL_Result r) {
      r.r1 = subject.values(older, 10, 12);
      older.close();
      r.r2 = subject.verdictOnWrites();
    }
  }
}
