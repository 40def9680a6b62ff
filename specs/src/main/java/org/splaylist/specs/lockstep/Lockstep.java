package org.splaylist.specs.lockstep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.support.Watchdog;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.KeyStats;
import org.splaylist.specs.invariants.Drawing;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Event;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.model.Flips;
import org.splaylist.specs.model.Hints;
import org.splaylist.specs.model.LibraryList;
import org.splaylist.specs.model.LibraryList.Circumstances;
import org.splaylist.specs.model.Obstacle;
import org.splaylist.specs.model.Op;
import org.splaylist.specs.probe.Leftover;
import org.splaylist.specs.probe.Probe;

/**
 * Runs the production map, the library's model and a {@link TreeMap} side by side, on one thread,
 * with the same coin flips. A disagreement is a {@link Violation}, after which this is of no use.
 *
 * <p>{@link #apply} compares the result, the flips and the totals, in logarithmic time. {@link
 * #check} compares every entry, leaf, height and count and checks the invariants, in linear time.
 */
public final class Lockstep<K> {
  private final Config<K> config;
  private final Tape tape = new Tape();
  private final Events events;
  private final Tripwire<K> tripwire;
  private final Probe<K, Long> probe;
  private final ConcurrentSplayListMap<K, Long> map;
  private final NavigableMap<K, Long> oracle;
  private LibraryList<K> model;
  private long steps;
  private long checks;

  /** Starts with empty maps. The JDK's own two orders reach the map as they are, and never fail. */
  public Lockstep(Config<K> config, Flips flips) {
    this(config, flips, new Events(), Shape.empty(), Hints.fresh(Shape.empty()));
  }

  /** Starts in a given state, with every value 0, and counts into {@code events}. */
  public Lockstep(Config<K> config, Flips flips, Events events, Shape<K> shape, Hints hints) {
    Comparator<? super K> order = config.order();
    boolean known =
        order.equals(Comparator.naturalOrder()) || order.equals(Comparator.reverseOrder());
    this.config = config;
    this.events = events;
    this.tripwire = new Tripwire<>(order);
    this.probe =
        Probe.create(known ? config : config.withComparator(tripwire), tape.recording(flips));
    this.map = probe.setUp(shape, hints, key -> 0L).map();
    this.oracle = new TreeMap<>(order);
    shape.keys().forEach(key -> oracle.put(key, 0L));
    this.model = new LibraryList<>(config, tape.playing(), events, shape, hints, key -> 0L);
  }

  /** Fills the empty maps by a bulk load, and checks that it leaves the list balanced. */
  public void load(Map<K, Long> entries) {
    oracle.putAll(entries);
    probe.load(oracle);
    Shape<K> loaded = LibraryList.bulkLoaded(List.copyOf(oracle.keySet()), config.thresholds());
    restartModel(loaded, Hints.fresh(loaded));
    events.add(Event.REBUILD);
    Invariants.checkRebuilt(check(), config.order());
  }

  private void restartModel(Shape<K> shape, Hints hints) {
    tape.erase();
    model = new LibraryList<>(config, tape.playing(), events, shape, hints, oracle::get);
  }

  /** Freezes the node whose own key this is, as a thread that then stalled would. */
  public void freeze(K key) {
    probe.freeze(key);
    model.freeze(key);
  }

  /** Runs one operation on all three, and returns the result that they agree on. */
  public @Nullable Object apply(Op<K> op) {
    return compare(op, op.applyTo(map), Obstacle.NONE);
  }

  /**
   * Iterates over up to {@code count} entries, which is at least 1, from a key on. To the model
   * that is a ceiling, as only the start is an access. No node may be frozen.
   */
  public void scan(K from, int count) {
    List<Map.Entry<K, Long>> scanned = scanned(map, from, count);
    List<Map.Entry<K, Long>> expected = scanned(oracle, from, count);
    if (!scanned.equals(expected)) {
      int entry = firstDifference(scanned, expected);
      throw disagreement(
          "SAME_RESULT", "a scan differs from TreeMap's at its entry " + (entry + 1));
    }
    Op<K> start = new Op<>(Op.Kind.CEILING_ENTRY, from, 0);
    compare(start, scanned.isEmpty() ? null : scanned.get(0), Obstacle.NONE);
  }

  private List<Map.Entry<K, Long>> scanned(NavigableMap<K, Long> source, K from, int count) {
    List<Map.Entry<K, Long>> scanned = new ArrayList<>();
    Iterator<Map.Entry<K, Long>> entries = source.tailMap(from, true).entrySet().iterator();
    while (scanned.size() < count && entries.hasNext()) {
      scanned.add(entries.next());
    }
    return scanned;
  }

  /** Runs an operation while a lock is held, as by a thread that has stalled. */
  public @Nullable Object apply(Op<K> op, Obstacle obstacle) {
    if (obstacle.equals(Obstacle.NONE)) {
      return apply(op);
    }
    Object result;
    try (Probe.Held unused =
        obstacle.equals(Obstacle.HEAD)
            ? probe.holdHead()
            : probe.holdTowerAt(obstacle.position())) {
      result = op.applyTo(map);
    }
    return compare(op, result, obstacle);
  }

  /**
   * Runs an operation in which the map's own comparator throws at its {@code call}th call, if it
   * makes that many. The operation must then throw the same, and have changed no entry; but
   * clearing a range may have removed the first of its entries.
   *
   * <p>The model does not know where it was cut short, so it goes on from the map's state, once
   * that has passed every invariant.
   */
  public void applyWithFailure(Op<K> op, int call, boolean withError) {
    Object result = null;
    boolean thrown = false;
    tripwire.arm(call, withError);
    try {
      result = op.applyTo(map);
    } catch (Tripwire.Tripped | Tripwire.TrippedFatally expected) {
      thrown = true;
    }
    if (!tripwire.disarm()) {
      compare(op, result, Obstacle.NONE);
      return;
    }
    steps++;
    events.add(Event.FAILURE);
    agree("NO_FAILURE_IS_SWALLOWED", "whether the comparator's failure came out", thrown, true);
    Shape<K> shape = probe.validateLeniently(config.order()).shape();
    for (int gone = oracle.size() - map.size();
        gone > 0 && op.kind() == Op.Kind.CLEAR_TAIL;
        gone--) {
      oracle.tailMap(op.key(), true).pollFirstEntry();
    }
    compareEntries("SAME_ENTRIES", probe.entries());
    restartModel(shape, probe.hints());
  }

  /** Has the map finish what is left, after which it must pass the strict check. */
  public void settle() {
    Shape<K> shape = probe.settle().validate(config.order());
    restartModel(shape, probe.hints());
    check();
  }

  private @Nullable Object compare(Op<K> op, @Nullable Object result, Obstacle obstacle) {
    Watchdog.noteProgress();
    steps++;
    boolean inTable = tape.showsTableAnswer();
    if (inTable && !(config.hotKeyTable() && oracle.containsKey(op.key()))) {
      throw disagreement("NO_TABLE", "the table is off or the key absent, but it answers " + op);
    }
    Object expected = op.applyTo(oracle);
    agree("SAME_RESULT", op, result, expected);
    boolean stamped = !op.kind().isRead() && probe.isStamped(op.key());
    agree(
        "MODEL_RESULT",
        op,
        model.apply(op, new Circumstances(obstacle, inTable, stamped)),
        expected);
    tape.requirePlayed();
    agree("SIZE", "size()", map.size(), oracle.size());
    agree("SIZE", "isEmpty()", map.isEmpty(), oracle.isEmpty());
    agree("SAME_TOTALS", "m", (long) probe.peakHits(), model.m());
    agree("SAME_TOTALS", "M", (long) probe.liveHits(), model.liveHits());
    agree("SAME_TOTALS", "the count of indexed nodes", probe.indexedNodes(), model.indexedNodes());
    agree("SAME_TOTALS", "the count of overdue nodes", probe.overdueNodes(), model.overdueNodes());
    agree("SAME_HAND", "the clock hand", probe.hand(), model.hand());
    return result;
  }

  /** Checks the map at rest, compares all of it with the others, and returns its shape. */
  public Shape<K> check() {
    Watchdog.noteProgress();
    checks++;
    Probe.Findings<K> found = probe.validateLeniently(config.order());
    Shape<K> shape = sameAsModel(found);
    compareEntries("SAME_ENTRIES", probe.entries());
    compareEntries("MODEL_RESULT", model.entries());
    if (!found.leftovers().contains(Leftover.FROZEN_NODE)) { // Or these two would finish its merge.
      compareEntries("SAME_ENTRIES", listOf(map));
      compareSnapshot(shape);
    }
    return shape;
  }

  /** The part of {@link #check} that looks at leaves, links, locks, heights, counts and votes. */
  public Shape<K> compareShapes() {
    return sameAsModel(probe.inspect());
  }

  private Shape<K> sameAsModel(Probe.Findings<K> found) {
    if (!found.shape().equals(model.shape())) {
      throw disagreement("SAME_SHAPE", "leaves, heights or counts differ");
    }
    agree("SAME_HINTS", "the state besides the shape", probe.hints(), model.hints());
    Set<Leftover> left = found.leftovers();
    if (left.contains(Leftover.STALE_SLOT) || left.contains(Leftover.STALE_HAND)) {
      throw disagreement("NOTHING_REMOVED_IS_KEPT", left + " is left, which takes a race");
    }
    return found.shape();
  }

  private void compareSnapshot(Shape<K> shape) {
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
    List<KeyStats<K>> snapshot = map.snapshot();
    if (!snapshot.equals(stats)) {
      int entry = firstDifference(snapshot, stats);
      throw disagreement(
          "SNAPSHOT", "snapshot() is wrong at entry " + (entry + 1), shape.nodeOf(entry));
    }
  }

  private void compareEntries(String name, List<Map.Entry<K, Long>> entries) {
    List<Map.Entry<K, Long>> expected = listOf(oracle);
    if (!entries.equals(expected)) {
      int entry = firstDifference(entries, expected);
      String detail = "the entries differ from TreeMap's at entry " + (entry + 1);
      throw disagreement(name, detail, probe.shape().nodeOf(entry));
    }
  }

  private List<Map.Entry<K, Long>> listOf(Map<K, Long> entries) {
    List<Map.Entry<K, Long>> list = new ArrayList<>();
    entries.entrySet().forEach(list::add);
    return list;
  }

  private static int firstDifference(List<?> first, List<?> second) {
    int position = 0;
    while (position < Math.min(first.size(), second.size())
        && first.get(position).equals(second.get(position))) {
      position++;
    }
    return position;
  }

  private void agree(String name, Object what, @Nullable Object got, @Nullable Object expected) {
    if (!Objects.equals(got, expected)) {
      String detail = "%s gives %s, but should give %s".formatted(what, got, expected);
      throw disagreement(name, Drawing.printable(detail));
    }
  }

  private Violation disagreement(String name, String detail) {
    return disagreement(
        name, detail, firstDifference(probe.shape().nodes(), model.shape().nodes()));
  }

  private Violation disagreement(String name, String detail, int position) {
    return new Violation(
        name,
        "after operation %s, %s\nThe map: %s\nThe model: %s"
            .formatted(
                steps,
                detail,
                probe.shape().drawAround(position),
                model.shape().drawAround(position)));
  }

  /** Returns a read-only view of the entries, which leaves no trace in the map. */
  public NavigableMap<K, Long> entries() {
    return Collections.unmodifiableNavigableMap(oracle);
  }

  /** Returns the number of operations run. */
  public long steps() {
    return steps;
  }

  /** Returns the number of calls of {@link #check}. */
  public long checks() {
    return checks;
  }

  /** Returns the steps that the model has taken, and so the map. */
  public Events events() {
    return events;
  }

  /** For looking only: an operation on its map alone ends the lockstep. */
  public Probe<K, Long> probe() {
    return probe;
  }
}
