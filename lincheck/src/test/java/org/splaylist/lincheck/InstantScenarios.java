package org.splaylist.lincheck;

import static org.splaylist.lincheck.Start.FOCUS;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The races of snapshots and batches, made by rule as {@link Scenarios} are. */
final class InstantScenarios {
  /** Calls in a row that must agree on when a write took effect. */
  enum Witness {
    GET_THEN_SNAPSHOT("get 10; snapshotGets 10"),
    SNAPSHOT_THEN_GET("snapshotUp 10; get 10"),
    NAVIGATION_THEN_SNAPSHOT("floorEntry 11; snapshotDown 10"),
    GETS_UP("get 8; get 10"),
    GETS_DOWN("get 10; get 8"),
    SNAPSHOT_READ_TWICE("hold 0; heldUp 0 10; heldDown 0 10");

    private final String calls;

    Witness(String calls) {
      this.calls = calls;
    }
  }

  /** Snapshots that were opened before the race, and what threads do with them during a write. */
  enum Holder {
    READ("hold 0", "heldUp 0 10"),
    /** The second write finds the first one's older leaf still linked. */
    WRITE_THEN_READ("hold 0", "put 10 6; heldGets 0 10"),
    CLOSE("hold 0", "release 0"),
    /** The newer snapshot has the versions that both see. */
    CLOSE_NEWER("hold 0; hold 1; put 8 6", "release 1; heldDown 0 10"),
    CLOSE_BOTH("hold 0; hold 1; put 8 6", "release 0 / release 1"),
    READ_WHILE_CLOSED("hold 0; put 10 6", "heldUp 0 10 / release 0");

    private final String first;
    private final String threads;

    Holder(String first, String threads) {
      this.first = first;
      this.threads = threads;
    }
  }

  private static final List<Kind> WRITERS =
      List.of(Kind.PUT, Kind.REMOVE, Kind.POLL_ABOVE, Kind.BATCH);

  private static final int SORTS = Kind.BATCH.operations().size();

  private static final List<Keys> KEYS = List.of(Keys.values());

  private final Random random;
  private final List<ConcurrentScenario> made = new ArrayList<>();
  private int keysTurn;

  private InstantScenarios(long seed) {
    random = new Random(seed);
    keysTurn = random.nextInt(KEYS.size());
  }

  /** The seed picks the operation that stands for a kind, its key, and the class of the keys. */
  static List<ConcurrentScenario> all(long seed) {
    InstantScenarios all = new InstantScenarios(seed);
    for (Start start : Start.values()) {
      all.addBatches(start);
      all.addSnapshots(start);
    }
    return all.made;
  }

  /** Each sort of batch meets each kind of call, each other sort, and each witness. */
  private void addBatches(Start start) {
    for (int sort = 0; sort < SORTS; sort++) {
      String batch = Kind.BATCH.call(sort, FOCUS, 4);
      for (Kind kind : Kind.values()) {
        if (kind != Kind.BATCH) {
          add(start, "", batch, any(kind));
        }
      }
      for (int other = 0; other < SORTS; other++) {
        add(start, "", batch, Kind.BATCH.call(other, other <= sort ? FOCUS : anyKey(), 8));
      }
      for (Witness witness : Witness.values()) {
        add(start, "", batch, witness.calls);
      }
      // Two helpers, of which one can be late.
      add(start, "", batch, any(Kind.PUT) + "/" + any(Kind.REMOVE));
    }
  }

  private void addSnapshots(Start start) {
    for (Scenarios.Change change : Scenarios.Change.values()) {
      add(start, "", any(Kind.SNAPSHOT), change.threads);
    }
    // A lookup can split and merge too.
    add(start, "", any(Kind.SNAPSHOT), any(Kind.LOOKUP));
    add(start, "", any(Kind.SNAPSHOT), any(Kind.SNAPSHOT) + "/" + any(Kind.PUT));
    for (Witness witness : Witness.values()) {
      add(start, "", Kind.PUT.call(0, FOCUS, 8), witness.calls);
      add(start, "", Kind.REMOVE.call(0, FOCUS, 0), witness.calls);
    }
    for (Holder holder : Holder.values()) {
      WRITERS.forEach(kind -> add(start, holder.first, any(kind), holder.threads));
    }
  }

  /** Returns races that have every operation, witness and holder, each where it has most to do. */
  static List<ConcurrentScenario> slice(long seed) {
    InstantScenarios slice = new InstantScenarios(seed);
    slice.add(Start.ROOMY, Witness.SNAPSHOT_THEN_GET, "remove 10");
    slice.add(Start.TABLE_OWN, Witness.GET_THEN_SNAPSHOT, "put 10 8");
    slice.add(Start.FULL_LEAVES, Witness.NAVIGATION_THEN_SNAPSHOT, "put 11 8");
    slice.add(Start.ROOMY, Witness.SNAPSHOT_READ_TWICE, "putBoth 10 4");
    slice.add(Start.TABLE_OWN, Witness.GETS_DOWN, "transfer 10 4");
    slice.add(Start.ROOMY, Witness.GETS_UP, "removeBoth 10");
    slice.add(Start.RECENT, Holder.READ, "divide 10 4");
    slice.add(Start.ROOMY, Holder.WRITE_THEN_READ, "put 10 8");
    slice.add(Start.FULL_LEAVES, Holder.CLOSE_BOTH, "put 13 8");
    slice.add(Start.ROOMY, Holder.CLOSE, "put 10 8");
    slice.add(Start.INHERITANCE, Holder.READ_WHILE_CLOSED, "remove 12");
    slice.add(Start.ROOMY, Holder.CLOSE_NEWER, "remove 10");
    slice.add(Start.FULL_LEAVES, "", "fillGaps 10 4", "remove 12");
    slice.add(Start.ROOMY, "", "transfer 10 4", "put 10 8");
    slice.add(Start.ONE_NODE, "", "putIfGap 10 4", "divide 10 8");
    slice.add(Start.FROZEN, "", "divide 8 4", "putBoth 10 8");
    slice.add(Start.RECENT, "", "snapshotUp 10", "put 11 8; remove 8");
    slice.add(Start.FULL_LEAVES, "", "snapshotGets 10", "put 11 8; put 8 8");
    slice.add(Start.HOT, "", "snapshotNear 10", "get 10; put 12 8");
    slice.add(Start.ROOMY, "", "snapshotDown 10", "remove 10; put 10 8");
    slice.add(Start.CROWDED, "", "snapshotSize 10", "put 12 8");
    return slice.made;
  }

  private String any(Kind kind) {
    return kind.call(random.nextInt(), anyKey(), 9);
  }

  private int anyKey() {
    return random.nextInt(FOCUS - 2, FOCUS + 3);
  }

  private void add(Start start, Witness witness, String write) {
    add(start, "", write, witness.calls);
  }

  private void add(Start start, Holder holder, String write) {
    add(start, holder.first, write, holder.threads);
  }

  private void add(Start start, String first, String call, String others) {
    Keys keys = KEYS.get(keysTurn++ % KEYS.size());
    made.add(ConcurrentScenario.of(start, keys, (call + "/" + others).split("/", -1)).after(first));
  }
}
