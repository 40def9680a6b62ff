package org.splaylist.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Thresholds;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.ScriptedCoin;

/** Whoever finds a key or a value sees the plain writes that were made before it was put. */
public final class Publication {
  private static final Config<Box> BY_CONTENT =
      Config.<Box>defaults()
          .withComparator(Comparator.comparingInt(box -> box.content))
          .withThresholds(Thresholds.AT_PROBABILITY_ONE);

  private Publication() {}

  /** A reader's comparator and the reader itself look into a new node, its key and its value. */
  @JCStressTest
  @Outcome(id = "null, null", expect = ACCEPTABLE, desc = "Not there yet")
  @Outcome(id = "4, 7", expect = ACCEPTABLE, desc = "Whole")
  @State
  public static class OfEntry {
    private final NavigableMap<Box, Box> map =
        Probe.<Box, Box>create(BY_CONTENT, ScriptedCoin.never()).map();

    @Actor
    public void put() {
      map.put(new Box(4), new Box(7));
    }

    @Actor
    public void read(LL_Result r) {
      Map.Entry<Box, Box> entry = map.floorEntry(new Box(5));
      r.r1 = entry == null ? null : entry.getKey().content;
      r.r2 = entry == null ? null : entry.getValue().content;
    }
  }

  /** The entry is old, so only the write of the value can publish it. */
  @JCStressTest
  @Outcome(id = "7", expect = ACCEPTABLE, desc = "Old")
  @Outcome(id = "8", expect = ACCEPTABLE, desc = "New and whole")
  @State
  public static class OfReplacement {
    private final NavigableMap<Integer, Box> map =
        Probe.<Integer, Box>create(Config.defaults(), ScriptedCoin.never()).map();

    public OfReplacement() {
      map.put(4, new Box(7));
    }

    @Actor
    public void replace() {
      map.put(4, new Box(8));
    }

    @Actor
    public void read(I_Result r) {
      r.r1 = map.get(4).content;
    }
  }

  /** Its field is not final, so only the map can make it safe to read. */
  private static final class Box {
    int content;

    Box(int content) {
      this.content = content;
    }
  }
}
