package org.splaylist.lincheck;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.internal.map.SplayList;
import org.splaylist.specs.invariants.Violation;

/** The maps that Lincheck makes, one for each run. */
public final class Subjects {
  private Subjects() {}

  /** The production map. */
  public static class Production extends InstantOperations {
    @Override
    NavigableMap<Object, Integer> newMap(Trial trial) {
      return trial.newRace().map();
    }

    @Override
    Reading open() {
      return new Reading.OfMap(((ConcurrentSplayListMap<Object, Integer>) map).openSnapshot());
    }

    @Override
    boolean apply(Plan plan) {
      return ((ConcurrentSplayListMap<Object, Integer>) map).apply(plan.batch(keys));
    }
  }

  /** The production map, which must also be sound after the race. */
  public static final class Splay extends Production {
    private static final Object SPECIMEN = new Race(Start.TABLE_OWN, Keys.PREFIXED).map();

    /**
     * Lincheck instruments the classes that a new subject refers to, and does not follow final
     * fields later. Without this it would take most of an operation for one step, and pass.
     */
    final Object specimen = SPECIMEN;

    private Trial trial;
    private Race race;
    private SplayList<Object, Integer> list;
    private @Nullable Violation violation;

    @Override
    NavigableMap<Object, Integer> newMap(Trial next) {
      trial = next;
      race = trial.newRace();
      list = Reading.OfList.listOf(race.map());
      return race.map();
    }

    @Override
    Reading open() {
      return new Reading.OfList(list);
    }

    /** The map is checked first, before a read can repair what the threads left. */
    @Override
    String describe() {
      try {
        trial.finish(race);
        String contents = super.describe();
        race.requireNoVersions();
        return contents;
      } catch (Violation found) {
        violation = found;
        throw new IllegalStateException("a broken map is not safe to read", found);
      }
    }

    @Validate
    public void validate() {
      if (violation != null) {
        throw violation;
      }
    }
  }

  /** The sequential specification. */
  public static final class Tree extends InstantOperations {
    /** The snapshots that are closed. Each is a copy, which nothing changes. */
    private final Set<Object> closed = Collections.newSetFromMap(new IdentityHashMap<>());

    static Tree of(List<Map.Entry<Object, Integer>> entries, Keys keys) {
      Tree tree = new Tree();
      tree.use(new TreeMap<>(Keys.order()), keys);
      entries.forEach(entry -> tree.map.put(entry.getKey(), entry.getValue()));
      return tree;
    }

    Tree copy() {
      Tree copy = new Tree();
      copy.use(new TreeMap<>(map), keys);
      Collections.copy(copy.held, held);
      copy.closed.addAll(closed);
      return copy;
    }

    /** Returns what is equal for two trees only if they would answer alike. */
    Object state() {
      return List.of(map, held, held.stream().map(closed::contains).toList());
    }

    @Override
    NavigableMap<Object, Integer> newMap(Trial trial) {
      return trial.fill(new TreeMap<>(Keys.order()));
    }

    @Override
    Reading open() {
      return new Reading.OfMap(new TreeMap<>(map));
    }

    @Override
    void close(Reading snapshot) {
      closed.add(snapshot);
    }

    @Override
    Reading toRead(Reading snapshot) {
      if (closed.contains(snapshot)) {
        throw new IllegalStateException("the snapshot is closed");
      }
      return snapshot;
    }

    @Override
    boolean apply(Plan plan) {
      return plan.applyAlone(map, keys);
    }

    @Override
    public String toString() {
      return map.keySet().stream().map(Keys::number).toList().toString();
    }
  }

  /** The JDK's map, whose navigation is not linearizable. */
  public static final class Jdk extends Operations {
    final Object specimen = new ConcurrentSkipListMap<>(Map.of(0, 0));

    @Override
    NavigableMap<Object, Integer> newMap(Trial trial) {
      return trial.fill(new ConcurrentSkipListMap<>());
    }
  }
}
