package org.splaylist.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.NavigableMap;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Racing writers on the bottom list. No pass runs, whose locks would add fences. */
public final class Writers {
  private Writers() {}

  /** One of two inserts of a key wins. */
  @JCStressTest
  @Outcome(id = "null, 1, 1", expect = ACCEPTABLE, desc = "First won")
  @Outcome(id = "2, null, 2", expect = ACCEPTABLE, desc = "Second won")
  @State
  public static class Inserts {
    private final NavigableMap<Integer, Integer> map = Race.unsampled();

    @Actor
    public void first(LLL_Result r) {
      r.r1 = map.putIfAbsent(4, 1);
    }

    @Actor
    public void second(LLL_Result r) {
      r.r2 = map.putIfAbsent(4, 2);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = map.get(4);
    }
  }

  /** An append behind an entry that is being removed is not lost with it. */
  @JCStressTest
  @Outcome(id = "7, null, 8", expect = ACCEPTABLE, desc = "Kept")
  @State
  public static class InsertAfterRemoved {
    private final NavigableMap<Integer, Integer> map = Race.unsampled(2, 4);

    @Actor
    public void remove(LLL_Result r) {
      r.r1 = map.remove(4);
    }

    @Actor
    public void append(LLL_Result r) {
      r.r2 = map.put(5, 8);
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = map.get(5);
    }
  }

  /** One of two polls gets the only entry. */
  @JCStressTest
  @Outcome(id = "4=7, null, 0", expect = ACCEPTABLE, desc = "First won")
  @Outcome(id = "null, 4=7, 0", expect = ACCEPTABLE, desc = "Last won")
  @State
  public static class Polls {
    private final NavigableMap<Integer, Integer> map = Race.unsampled(4);

    @Actor
    public void first(LLL_Result r) {
      r.r1 = map.pollFirstEntry();
    }

    @Actor
    public void last(LLL_Result r) {
      r.r2 = map.pollLastEntry();
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r3 = map.size();
    }
  }

  /**
   * A write is visible to all when its call returns. A release store would allow 7, 7, even on x86.
   */
  @JCStressTest
  @Outcome(id = "8, 8", expect = ACCEPTABLE, desc = "Overlapped")
  @Outcome(id = "7, 8", expect = ACCEPTABLE, desc = "First came first")
  @Outcome(id = "8, 7", expect = ACCEPTABLE, desc = "Second came first")
  @State
  public static class ReplaceThenRead {
    private final NavigableMap<Integer, Integer> map = Race.unsampled(2, 4);

    @Actor
    public void first(LL_Result r) {
      map.replace(2, 8);
      r.r1 = map.get(4);
    }

    @Actor
    public void second(LL_Result r) {
      map.replace(4, 8);
      r.r2 = map.get(2);
    }
  }
}
