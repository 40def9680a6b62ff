package org.splaylist.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.L_Result;
import org.splaylist.Batch;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.ConcurrentSplayListSet;
import org.splaylist.MapSnapshot;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Thresholds;

/** Whoever finds a key, a value or a map sees the plain writes that were made before. */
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

  /** A value that is replaced at once reaches a snapshot through an older leaf, or a version. */
  @JCStressTest
  @Outcome(id = "7", expect = ACCEPTABLE, desc = "Each was whole")
  @State
  public static class OfVersion {
    private static final int WRITES = 8;

    private final ConcurrentSplayListMap<Integer, Box> map =
        Probe.<Integer, Box>create(Config.defaults(), ScriptedCoin.never()).map();

    public OfVersion() {
      map.put(4, new Box(7));
    }

    @Actor
    public void replace() {
      for (int left = WRITES; left > 0; left--) {
        map.put(4, new Box(7));
      }
    }

    @Actor
    public void read(I_Result r) {
      r.r1 = 7;
      for (int left = WRITES; left > 0; left--) {
        try (MapSnapshot<Integer, Box> then = map.openSnapshot()) {
          r.r1 = Math.min(r.r1, then.get(4).content);
        }
      }
    }
  }

  /**
   * A writer that helps a batch gets its keys and values through a claim, and compares the keys.
   */
  @JCStressTest
  @Outcome(id = "1, 7, 4=7", expect = ACCEPTABLE, desc = "The write came first")
  @Outcome(id = "7, 2, 4=7", expect = ACCEPTABLE, desc = "The batch came first, and was whole")
  @State
  public static class OfClaim {
    private final ConcurrentSplayListMap<Box, Box> map =
        Probe.<Box, Box>create(BY_CONTENT, ScriptedCoin.never()).map();

    public OfClaim() {
      map.put(new Box(6), new Box(1));
    }

    @Actor
    public void apply() {
      map.apply(new Batch<Box, Box>().put(new Box(4), new Box(7)).put(new Box(6), new Box(7)));
    }

    @Actor
    public void write(LLL_Result r) {
      r.r1 = map.put(new Box(6), new Box(2)).content;
    }

    @Arbiter
    public void atRest(LLL_Result r) {
      r.r2 = map.get(new Box(6)).content;
      r.r3 = map.firstKey().content + "=" + map.get(new Box(4)).content;
    }
  }

  /** The map's list is in a plain field, behind a fence, and the map is published by a race. */
  @JCStressTest
  @Outcome(id = "null", expect = ACCEPTABLE, desc = "Not there yet")
  @Outcome(id = "0", expect = ACCEPTABLE, desc = "Whole")
  @State
  public static class OfMap {
    private Map<Integer, Integer> made;

    @Actor
    public void make() {
      made = new ConcurrentSplayListMap<>();
    }

    @Actor
    public void read(L_Result r) {
      r.r1 = sizeOf(made);
    }
  }

  /** A clone that is seen too early still has the original's list, which only a write shows. */
  @JCStressTest
  @Outcome(id = "null, 7", expect = ACCEPTABLE, desc = "Not there yet")
  @Outcome(id = "8, 7", expect = ACCEPTABLE, desc = "Whole, and the original is untouched")
  @State
  public static class OfClone {
    private final ConcurrentSplayListMap<Integer, Integer> original =
        new ConcurrentSplayListMap<>(Map.of(4, 7));
    private Map<Integer, Integer> cloned;

    @Actor
    public void make() {
      cloned = original.clone();
    }

    @Actor
    public void write(LL_Result r) {
      Map<Integer, Integer> seen = cloned;
      r.r1 = seen == null ? null : seen.merge(4, 1, Integer::sum);
    }

    @Arbiter
    public void after(LL_Result r) {
      r.r2 = original.get(4);
    }
  }

  /** The same for a set's map, and for a view's map and range. */
  @JCStressTest
  @Outcome(id = "(null|0), (null|1)", expect = ACCEPTABLE, desc = "Not there yet, or whole")
  @State
  public static class OfSetAndView {
    private static final NavigableMap<Integer, Integer> TWO_ENTRIES =
        new ConcurrentSplayListMap<>(Map.of(4, 7, 6, 8));

    private Set<Integer> set;
    private Map<Integer, Integer> view;

    @Actor
    public void make() {
      set = new ConcurrentSplayListSet<>();
      view = TWO_ENTRIES.headMap(5);
    }

    @Actor
    public void read(LL_Result r) {
      Set<Integer> seen = set;
      r.r1 = seen == null ? null : seen.size();
      r.r2 = sizeOf(view);
    }
  }

  private static Integer sizeOf(Map<?, ?> map) {
    return map == null ? null : map.size();
  }

  /** Its field is not final, so only the map can make it safe to read. */
  private static final class Box {
    int content;

    Box(int content) {
      this.content = content;
    }
  }
}
