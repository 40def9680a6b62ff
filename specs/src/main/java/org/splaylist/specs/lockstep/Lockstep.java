package org.splaylist.specs.lockstep;

import static org.splaylist.specs.lockstep.Side.listOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.KeyStats;
import org.splaylist.specs.invariants.Drawing;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Flips;
import org.splaylist.specs.probe.Leftover;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Thresholds;
import org.splaylist.support.Watchdog;

/**
 * Runs the production map and a {@link TreeMap} side by side, on one thread. It expects nothing of
 * when the map samples, splits or merges. After a {@link Violation} it is of no more use.
 *
 * <p>{@link #apply} compares the result and the size. {@link #check} takes linear time: it compares
 * every entry, of the map and of each open snapshot, and checks the invariants on the map's real
 * leaves and links.
 */
public final class Lockstep<K> {
  /** Work that an operation leaves only if something is in its way. */
  private static final Set<Leftover> UNFINISHED =
      EnumSet.of(Leftover.FROZEN_NODE, Leftover.UNINDEXED_NODE, Leftover.OVERDUE_NODE);

  /** What only a race leaves. Each may keep a removed entry alive. */
  private static final Set<Leftover> RACED =
      EnumSet.of(Leftover.STALE_SLOT, Leftover.STALE_HAND, Leftover.UNSETTLED_LEAF);

  private final Config<K> config;
  private final Tripwire<K> tripwire;
  private final Probe<K, Long> probe;
  private final ConcurrentSplayListMap<K, Long> map;
  private final NavigableMap<K, Long> oracle;
  private final Side<K> ours;
  private final Side<K> theirs;

  /** Whether the last check found unfinished work, or something since may have caused some. */
  private boolean troubled;

  private long steps;

  /** Starts with empty maps. The JDK's own two orders reach the map as they are, and never fail. */
  public Lockstep(Config<K> config, Flips flips) {
    this(config, flips, Shape.empty());
  }

  /** Starts in a given shape, with every value 0. */
  public Lockstep(Config<K> config, Flips flips, Shape<K> shape) {
    Comparator<? super K> order = config.order();
    boolean known =
        order.equals(Comparator.naturalOrder()) || order.equals(Comparator.reverseOrder());
    this.config = config;
    this.tripwire = new Tripwire<>(order);
    this.probe = Probe.create(known ? config : config.withComparator(tripwire), flips);
    this.map = probe.setUp(shape, key -> 0L).map();
    this.oracle = new TreeMap<>(order);
    this.ours = new Side<>(map);
    this.theirs = new Side<>(oracle);
    shape.keys().forEach(key -> oracle.put(key, 0L));
    this.troubled =
        shape.nodes().stream()
            .anyMatch(node -> node.frozen() || node.isDead() || !node.isIndexed());
  }

  /** Fills the empty maps by a bulk load, and checks that it leaves the list balanced. */
  public void load(Map<K, Long> entries) {
    oracle.putAll(entries);
    probe.load(oracle);
    Invariants.checkRebuilt(check().shape(), config.order());
  }

  /** Freezes the node whose own key this is, as a thread that then stalled would. */
  public void freeze(K key) {
    troubled = true;
    probe.freeze(key);
  }

  /** Runs one operation on both maps. */
  public void apply(Call<K> op) {
    compare(op, ours.run(op));
  }

  /** Runs an operation while a lock is held, as by a thread that has stalled. */
  public void apply(Call<K> op, Obstacle obstacle) {
    if (obstacle.equals(Obstacle.NONE)) {
      apply(op);
      return;
    }
    troubled = true;
    try (Probe.Held unused =
        obstacle.equals(Obstacle.HEAD)
            ? probe.holdHead()
            : probe.holdTowerAt(obstacle.position())) {
      apply(op);
    }
  }

  /** Iterates over up to {@code count} entries of both maps, from a key on. */
  public void scan(K from, int count) {
    List<Map.Entry<K, Long>> scanned = scanned(map, from, count);
    compareEntries("SAME_RESULT", "a scan", scanned, scanned(oracle, from, count));
    endStep();
  }

  private List<Map.Entry<K, Long>> scanned(NavigableMap<K, Long> source, K from, int count) {
    List<Map.Entry<K, Long>> scanned = new ArrayList<>();
    Iterator<Map.Entry<K, Long>> entries = source.tailMap(from, true).entrySet().iterator();
    while (scanned.size() < count && entries.hasNext()) {
      scanned.add(entries.next());
    }
    return scanned;
  }

  /**
   * Runs an operation in which the map's own comparator throws at its {@code call}th call, and
   * returns whether it threw. If it made that many calls it must throw the same, and have changed
   * no entry; but clearing a range may have removed the first of its entries. A batch that has been
   * decided only tidies up, so it may return its result instead.
   */
  public boolean applyWithFailure(Call<K> op, int call, boolean withError) {
    Object result = null;
    boolean thrown = false;
    tripwire.arm(call, withError);
    try {
      result = ours.run(op);
    } catch (Tripwire.Tripped | Tripwire.TrippedFatally expected) {
      thrown = true;
    }
    if (!tripwire.disarm()) {
      compare(op, result);
      return false;
    }
    troubled = true;
    if (!thrown && op instanceof BatchOp) {
      compare(op, result);
      return false;
    }
    boolean clears = op instanceof Op<K> plain && plain.kind() == Op.Kind.CLEAR_TAIL;
    for (int gone = oracle.size() - map.size(); gone > 0 && clears; gone--) {
      oracle.tailMap(op.key(), true).pollFirstEntry();
    }
    endStep();
    agree("NO_FAILURE_IS_SWALLOWED", "whether the comparator's failure came out", thrown, true);
    return true;
  }

  /**
   * Has the map finish what is left, after which it must pass the strict check. Then closes the
   * snapshots, and checks the map after each.
   */
  public void settle() {
    probe.settle().validate(config.order());
    check();
    while (!snapshots().isEmpty()) {
      agree("SAME_RESULT", "closing a snapshot", ours.close(0), theirs.close(0));
      check();
    }
  }

  private void compare(Call<K> op, @Nullable Object result) {
    agree("SAME_RESULT", op, result, theirs.run(op));
    endStep();
  }

  private void endStep() {
    Watchdog.noteProgress();
    agree("SIZE", "size()", map.size(), oracle.size());
    agree("SIZE", "isEmpty()", map.isEmpty(), oracle.isEmpty());
    if (!snapshots().isEmpty()) {
      agree("SAME_INSTANT", "slow scans", ours.advanceSlowScans(), theirs.advanceSlowScans());
    }
    steps++;
  }

  /** Checks the map at rest, and compares all of it with the {@code TreeMap}. */
  public Probe.Findings<K> check() {
    Probe.Findings<K> found = checkAllButShape();
    Invariants.check(found.shape(), config.order());
    if (!found.leftovers().contains(Leftover.FROZEN_NODE)) { // A scan would finish its merge.
      compareEntries("SAME_ENTRIES", "an iterator", listOf(map), listOf(oracle));
      compareKeyStats(found.shape());
    }
    return found;
  }

  /** The part of {@link #check} that a {@link Shape} cannot show: links, locks and entries. */
  public Probe.Findings<K> checkAllButShape() {
    Watchdog.noteProgress();
    Probe.Findings<K> found = probe.inspect();
    compareEntries("SAME_ENTRIES", "the list", probe.entries(), listOf(oracle));
    for (int place = 0; place < snapshots().size(); place++) {
      compareEntries(
          "SAME_INSTANT",
          "snapshot #" + place,
          listOf(ours.snapshots().get(place)),
          listOf(snapshots().get(place)));
    }
    agree("SNAPSHOTS_OPEN", "counting snapshots", probe.openSnapshots(), snapshots().size());
    Set<Leftover> left = found.leftovers();
    if (!Collections.disjoint(left, RACED)) {
      throw violation("NOTHING_REMOVED_IS_KEPT", left + " is left, which takes a race", 0);
    }
    boolean unfinished = !Collections.disjoint(left, UNFINISHED);
    // An index that is at a tiny limit of hits has no room for another node.
    if (unfinished && !troubled && config.thresholds().maxHits() == Thresholds.DEFAULT.maxHits()) {
      throw violation("SETTLED", left + " is left, though nothing was in the way", 0);
    }
    troubled = unfinished;
    return found;
  }

  private void compareKeyStats(Shape<K> shape) {
    List<KeyStats<K>> stats = new ArrayList<>();
    shape.headKeys().forEach(key -> stats.add(new KeyStats<>(key, Shape.NOT_INDEXED, 0)));
    for (Shape.Column<K> node : shape.nodes()) {
      for (int place = 0; place < node.keys().size(); place++) {
        stats.add(
            place == 0
                ? new KeyStats<>(node.key(), node.height(), node.hits())
                : new KeyStats<>(node.keys().get(place), Shape.NOT_INDEXED, 0));
      }
    }
    compareEntries("KEY_STATS", "keyStats()", map.keyStats(), stats);
  }

  private void compareEntries(String name, String what, List<?> entries, List<?> expected) {
    if (!entries.equals(expected)) {
      int same = 0;
      while (same < Math.min(entries.size(), expected.size())
          && entries.get(same).equals(expected.get(same))) {
        same++;
      }
      throw violation(
          name, what + " differs from what it should be at its entry " + (same + 1), same);
    }
  }

  private void agree(String name, Object what, @Nullable Object got, @Nullable Object expected) {
    if (!Objects.equals(got, expected)) {
      String detail = "%s gives %s, but should give %s".formatted(what, got, expected);
      int entry = what instanceof Call<?> op ? entriesBefore(op) : 0;
      throw violation(name, Drawing.printable(detail), entry);
    }
  }

  @SuppressWarnings("unchecked") // Only this map's operations are compared.
  private int entriesBefore(Call<?> op) {
    return oracle.headMap((K) op.key(), false).size();
  }

  /** Draws the list around the entry at this position. */
  private Violation violation(String name, String detail, int entry) {
    Shape<K> shape = probe.shape();
    String drawing = shape.drawAround(Math.max(0, shape.nodeOf(entry)));
    return new Violation(name, "after %s good steps, %s\n%s".formatted(steps, detail, drawing));
  }

  /** Returns a read-only view of the entries. Reading it does not touch the production map. */
  public NavigableMap<K, Long> entries() {
    return Collections.unmodifiableNavigableMap(oracle);
  }

  /** Returns the copies that stand for the open snapshots, oldest first. Do not change them. */
  public List<NavigableMap<K, Long>> snapshots() {
    return theirs.snapshots();
  }

  /** For looking only: a write to its map alone ends the lockstep. */
  public Probe<K, Long> probe() {
    return probe;
  }
}
