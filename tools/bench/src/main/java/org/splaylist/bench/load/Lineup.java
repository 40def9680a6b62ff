package org.splaylist.bench.load;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Subject;

/** The maps of one job, each isolated, filled and trained. */
public final class Lineup {
  private static final int YOUNG_COLLECTIONS = 3;
  private static final int LITTER_BYTES = 1 << 10;

  private final Map<Subject, Driver> drivers = new ConcurrentHashMap<>();
  private final int draws;
  private final long seed;

  private Lineup(int draws, long seed) {
    this.draws = draws;
    this.seed = seed;
  }

  public static Lineup of(Collection<Subject> subjects, int draws, long seed) {
    Lineup lineup = new Lineup(draws, seed);
    Map<Load, Script> scripts = lineup.scripts(subjects);
    // A young collection while filling would reorder some maps in memory and not others. A full
    // one keeps the order of allocation.
    System.gc();
    lineup.add(subjects, scripts, Isolation::driver);
    if (subjects.stream().anyMatch(subject -> subject.load().op() == Op.SCAN_MOVED)) {
      awaitYoungCollections();
    }
    System.gc();
    lineup.train();
    return lineup;
  }

  /** Makes garbage until the collector has copied the maps, in the order in which it meets them. */
  private static void awaitYoungCollections() {
    byte[][] litter = new byte[LITTER_BYTES][];
    for (long end = collections() + YOUNG_COLLECTIONS; collections() < end; ) {
      Arrays.setAll(litter, unused -> new byte[LITTER_BYTES]);
    }
  }

  private static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  /** Returns a lineup in which each subject has the map that its peer has in this one. */
  public Lineup handOver(Collection<Subject> subjects) {
    Map<Peer, Driver> byPeer =
        drivers.keySet().stream().collect(Collectors.toMap(Subject::peer, this::driver));
    Lineup next = new Lineup(draws, seed);
    next.add(
        subjects,
        scripts(subjects),
        (subject, script) ->
            Objects.requireNonNull(byPeer.get(subject.peer())).under(subject, script));
    next.train();
    return next;
  }

  private Map<Load, Script> scripts(Collection<Subject> subjects) {
    Map<Load, Script> scripts = new HashMap<>();
    for (Subject subject : subjects) {
      scripts.computeIfAbsent(subject.load(), load -> Script.of(load, draws, seed));
    }
    return scripts;
  }

  private void add(
      Collection<Subject> subjects,
      Map<Load, Script> scripts,
      BiFunction<Subject, Script, Driver> maker) {
    Cores.map(
        subjects.stream().distinct().toList(),
        subject -> {
          Script script = Objects.requireNonNull(scripts.get(subject.load()));
          drivers.put(subject, maker.apply(subject, script));
          return subject;
        });
  }

  private void train() {
    // The longest first, so that the cores end together. A read that is counted takes longer.
    Comparator<Subject> longestFirst =
        Comparator.comparingLong(Subject::training).reversed().thenComparingInt(Subject::oneIn);
    Cores.map(
        drivers.keySet().stream().sorted(longestFirst).toList(),
        subject -> {
          // A cold subject gets a new map for each turn, but its code must be compiled by then.
          driver(subject).train(subject.isCold() ? draws : subject.training());
          return subject;
        });
  }

  public Driver driver(Subject subject) {
    return Objects.requireNonNull(drivers.get(subject));
  }
}
