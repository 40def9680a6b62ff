package org.splaylist.lincheck;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Violation;

/** The maps that Lincheck makes, one for each run. */
public final class Subjects {
  private Subjects() {}

  /** The production map. */
  public static final class Splay extends Operations {
    private static final Object SPECIMEN = new Race(Start.TABLE_OWN, Keys.PREFIXED).map();

    /**
     * Lincheck instruments the classes that a new subject refers to, and does not follow final
     * fields later. Without this it would take most of an operation for one step, and pass.
     */
    final Object specimen = SPECIMEN;

    private Trial trial;
    private Race race;
    private @Nullable Violation violation;

    @Override
    NavigableMap<Object, Integer> newMap(Trial next) {
      trial = next;
      race = trial.newRace();
      return race.map();
    }

    @Override
    void atRest() {
      try {
        trial.finish(race);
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
  public static final class Tree extends Operations {
    @Override
    NavigableMap<Object, Integer> newMap(Trial trial) {
      return trial.fill(new TreeMap<>(Keys.order()));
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
