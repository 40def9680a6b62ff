package org.splaylist.bench.load;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Subject;

/** The maps of one job, each isolated, filled and trained. */
public final class Lineup {
  private final Map<Subject, Driver> drivers = new ConcurrentHashMap<>();

  public Lineup(Collection<Subject> subjects, int draws, long seed) {
    Map<Load, Script> scripts = new HashMap<>();
    for (Subject subject : subjects) {
      scripts.computeIfAbsent(subject.load(), load -> Script.of(load, draws, seed));
    }
    List<Subject> longestFirst =
        subjects.stream()
            .distinct()
            .sorted(Comparator.comparingLong(Subject::training).reversed())
            .toList();

    // A young collection while filling would reorder some maps in memory and not others. A full
    // one keeps the order of allocation.
    System.gc();
    Cores.map(
        longestFirst,
        subject -> {
          Script script = Objects.requireNonNull(scripts.get(subject.load()));
          drivers.put(subject, Isolation.driver(subject, script));
          return subject;
        });
    System.gc();
    Cores.map(
        longestFirst,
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
