package org.splaylist.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.splaylist.jcstress.Subject.SOUND;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.splaylist.Batch;
import org.splaylist.MapSnapshot;
import org.splaylist.lincheck.Start;
import org.splaylist.specs.probe.Step;

/** Batches over two leaves, against those who read their claims and those who help them. */
public final class Batches {
  private static final int BATCHES = 8;

  private Batches() {}

  /** Neither two lookups, in either order, nor a snapshot sees half of a batch. */
  @JCStressTest
  @Outcome(id = "whole, " + SOUND, expect = ACCEPTABLE, desc = "All or nothing")
  @State
  public static class NeverInHalf {
    private final Subject subject = new Subject(Start.ROOMY);

    @Actor
    public void apply() {
      for (int value = Start.VALUE + 1; value <= Start.VALUE + BATCHES; value++) {
        subject.map.apply(
            new Batch<Object, Integer>().put(subject.key(8), value).put(subject.key(12), value));
      }
    }

    @Actor
    public void read(LL_Result r) {
      r.r1 = "whole";
      for (int left = BATCHES; left > 0; left--) {
        int first = subject.get(8);
        int second = subject.get(12);
        if (second < first || subject.get(8) < second) {
          r.r1 = "half in lookups";
        }
        try (MapSnapshot<Object, Integer> then = subject.map.openSnapshot()) {
          if (!then.get(subject.key(8)).equals(then.get(subject.key(12)))) {
            r.r1 = "half in a snapshot";
          }
        }
      }
    }

    @Arbiter
    public void atRest(LL_Result r) {
      r.r2 = subject.verdictOnWrites();
    }
  }

  /** A writer that meets a claim finishes the batch, which removes a node's own key, only once. */
  @JCStressTest
  @Outcome(id = "true, 1, null/2, " + SOUND, expect = ACCEPTABLE, desc = "The batch came first")
  @Outcome(id = "false, 7, 7/2, " + SOUND, expect = ACCEPTABLE, desc = "The write came first")
  @Shows(Step.MERGE)
  @State
  public static class Helped {
    private final Subject subject = new Subject(Start.ROOMY);

    private final Batch<Object, Integer> batch =
        new Batch<Object, Integer>()
            .put(subject.key(6), 1)
            .remove(subject.key(8))
            .expect(subject.key(12), Start.VALUE)
            .put(subject.key(12), 1);

    @Actor
    public void apply(LLLL_Result r) {
      r.r1 = subject.map.apply(batch);
    }

    @Actor
    public void write(LLLL_Result r) {
      subject.get(12); // A batch takes longer than a write to get to its first leaf.
      r.r2 = subject.put(12, 2);
    }

    @Arbiter
    public void atRest(LLLL_Result r) {
      r.r4 = subject.verdictOnWrites();
      r.r3 = subject.values(subject.map, 8, 12);
    }
  }

  /** Two threads each move units from one key to another, and help each other to. None is lost. */
  @JCStressTest
  @Outcome(id = "-9/23, " + SOUND, expect = ACCEPTABLE, desc = "Each took effect once")
  @State
  public static class Transfers {
    private final Subject subject = new Subject(Start.ROOMY);

    @Actor
    public void first() {
      transfer();
    }

    @Actor
    public void second() {
      transfer();
    }

    private void transfer() {
      for (int left = BATCHES; left > 0; ) {
        int has = subject.get(8);
        int gets = subject.get(12);
        Batch<Object, Integer> batch =
            new Batch<Object, Integer>()
                .expect(subject.key(8), has)
                .expect(subject.key(12), gets)
                .put(subject.key(8), has - 1)
                .put(subject.key(12), gets + 1);
        left -= subject.map.apply(batch) ? 1 : 0;
      }
    }

    @Arbiter
    public void atRest(LL_Result r) {
      r.r2 = subject.verdictOnWrites();
      r.r1 = subject.values(subject.map, 8, 12);
    }
  }
}
