package org.splaylist.specs.lockstep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.KeyStats;
import org.splaylist.Probe;
import org.splaylist.specs.invariants.Drawing;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Event;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.model.Flips;
import org.splaylist.specs.model.LibraryList;
import org.splaylist.specs.model.Obstacle;
import org.splaylist.specs.model.Op;

/**
 * Runs the production map, the library's model and a {@link TreeMap} side by side, on one thread,
 * with the same coin flips. A disagreement is a {@link Violation}, after which this is of no use.
 *
 * <p>{@link #apply} compares the result, the flips and the totals, in logarithmic time. {@link
 * #check} compares every entry, height and count and checks the invariants, in linear time.
 */
public final class Lockstep<K> {
  private final Config<K> config;
  private final Tape tape = new Tape();
  private final Events events = new Events();
  private final Tripwire<K> tripwire;
  private final Probe<K, Long> probe;
  private final ConcurrentSplayListMap<K, Long> map;
  private final NavigableMap<K, Long> oracle;
  private LibraryList<K> model;
  private long steps;
  private long checks;

  /** Starts with empty maps. */
  public Lockstep(Config<K> config, Flips flips) {
    Comparator<? super K> comparator = config.comparator();
    boolean natural = comparator == null || comparator.equals(Comparator.naturalOrder());
    this.config = config;
    this.tripwire = new Tripwire<>(config.order());
    this.probe =
        Probe.create(natural ? config : config.withComparator(tripwire), tape.recording(flips));
    this.map = probe.map();
    this.oracle = new TreeMap<>(config.order());
    this.model = new LibraryList<>(config, tape.playing(), events);
  }

  /** Fills the empty maps by a bulk load, and checks that it leaves the list balanced. */
  public void load(Map<K, Long> entries) {
    oracle.putAll(entries);
    probe.load(oracle);
    restartModel(LibraryList.bulkLoaded(List.copyOf(oracle.keySet())), null);
    events.add(Event.REBUILD);
    Invariants.checkRebuilt(check(), config.order());
  }

  /** Puts the empty maps in a given state. A null {@code hand} is on the head. */
  public void setUp(Shape<K> shape, Function<? super K, Long> values, @Nullable K hand) {
    shape.nodes().forEach(node -> oracle.put(node.key(), values.apply(node.key())));
    probe.setUp(shape, values).setHand(hand);
    restartModel(shape, hand);
  }

  private void restartModel(Shape<K> shape, @Nullable K hand) {
    tape.erase();
    model = new LibraryList<>(config, tape.playing(), events, shape, oracle::get, hand);
  }

  /** Runs one operation on all three, and returns the result that they agree on. */
  public @Nullable Object apply(Op<K> op) {
    boolean inTable = isInTable(op);
    return compare(op, op.applyTo(map), Obstacle.none(), inTable);
  }

  /** Runs a read while a tower lock is held, as by a thread that has stalled. */
  public @Nullable Object apply(Op<K> read, Obstacle<K> obstacle) {
    K key = obstacle.key();
    if (key == null && !obstacle.head()) {
      return apply(read);
    } else if (!read.kind().isRead()) {
      throw new IllegalArgumentException(read + " may wait for the lock for ever");
    }
    boolean inTable = isInTable(read);
    Object result;
    try (Probe.Held unused = key == null ? probe.holdHead() : probe.holdTower(key)) {
      result = read.applyTo(map);
    }
    return compare(read, result, obstacle, inTable);
  }

  /**
   * Runs an operation in which the map's own comparator throws at its {@code call}th call, if it
   * makes that many. The operation must then give the right result; or else throw, and have changed
   * no entry. After an {@link Error} it may also have taken full effect.
   *
   * <p>The model does not know where a pass was cut short, so it goes on from the map's shape, once
   * that has passed every invariant.
   */
  public void applyWithFailure(Op<K> op, int call, boolean withError) {
    boolean inTable = isInTable(op);
    Object result = null;
    boolean thrown = false;
    tripwire.arm(call, withError);
    try {
      result = op.applyTo(map);
    } catch (Tripwire.Tripped | Tripwire.TrippedFatally expected) {
      thrown = true;
    }
    if (!tripwire.disarm()) {
      compare(op, result, Obstacle.none(), inTable);
      return;
    }
    steps++;
    events.add(thrown ? Event.FAILURE_THROWN : Event.FAILURE_SWALLOWED);
    Shape<K> shape = probe.validate();
    if (!thrown) {
      agree("NO_ERROR_IS_SWALLOWED", "whether an error was thrown", false, withError);
      agree("SAME_RESULT", op, result, op.applyTo(oracle));
    } else if (withError && !listOf(map).equals(listOf(oracle))) {
      op.applyTo(oracle);
    }
    compareEntries("SAME_ENTRIES", listOf(map));
    restartModel(shape, probe.hand());
  }

  private boolean isInTable(Op<K> op) {
    boolean inTable = probe.hotTableAnswers(op.key());
    if (inTable && !config.hotKeyTable()) {
      throw disagreement("NO_TABLE", "the table is turned off, but answers " + op);
    }
    return inTable;
  }

  private @Nullable Object compare(
      Op<K> op, @Nullable Object result, Obstacle<K> obstacle, boolean inTable) {
    steps++;
    Object expected = op.applyTo(oracle);
    agree("SAME_RESULT", op, result, expected);
    agree("MODEL_RESULT", op, model.apply(op, obstacle, inTable), expected);
    tape.requirePlayed();
    agree("SIZE", "size()", map.size(), oracle.size());
    agree("SAME_TOTALS", "m", (long) probe.peakHits(), model.m());
    agree("SAME_TOTALS", "M", (long) probe.liveHits(), model.liveHits());
    agree("SAME_TOTALS", "the number of indexed keys", probe.indexedKeys(), model.indexedKeys());
    agree("SAME_HAND", "the clock hand", probe.hand(), model.hand());
    return result;
  }

  /** Checks the map at rest, compares all of it with the others, and returns its shape. */
  public Shape<K> check() {
    checks++;
    Shape<K> shape = sameAsModel(probe.validate());
    compareEntries("SAME_ENTRIES", listOf(map));
    compareEntries("MODEL_RESULT", listOf(model.entries()));
    List<KeyStats<K>> stats =
        shape.nodes().stream().map(n -> new KeyStats<>(n.key(), n.height(), n.hits())).toList();
    List<KeyStats<K>> snapshot = map.snapshot();
    if (!snapshot.equals(stats)) {
      int position = firstDifference(snapshot, stats);
      throw disagreement("SNAPSHOT", "snapshot() is wrong at entry " + (position + 1), position);
    }
    return shape;
  }

  /** The part of {@link #check} that looks at links, locks, heights and counts. */
  public Shape<K> compareShapes() {
    return sameAsModel(probe.shapeAtRest());
  }

  private Shape<K> sameAsModel(Shape<K> shape) {
    Shape<K> expected = model.shape();
    if (!shape.equals(expected)) {
      throw disagreement("SAME_SHAPE", "heights or counts differ");
    }
    return shape;
  }

  private void compareEntries(String name, List<Map.Entry<K, Long>> entries) {
    List<Map.Entry<K, Long>> expected = listOf(oracle);
    if (!entries.equals(expected)) {
      int position = firstDifference(entries, expected);
      throw disagreement(
          name, "iteration differs from TreeMap's at entry " + (position + 1), position);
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
