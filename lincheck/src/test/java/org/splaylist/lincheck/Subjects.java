package org.splaylist.lincheck;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jetbrains.lincheck.datastructures.Validate;
import org.splaylist.Probe;
import org.splaylist.specs.probe.ScriptedCoin;

/** The maps that Lincheck makes, one for each run. */
public final class Subjects {
  private Subjects() {}

  /** The production map. */
  public static final class Splay extends Operations {
    private static final Object SPECIMEN = Start.AGEING.build(ScriptedCoin.always());

    /**
     * Lincheck instruments the classes that a new subject refers to, and does not follow final
     * fields later. Without this it would take most of an operation for one step, and pass.
     */
    final Object specimen = SPECIMEN;

    private Trial trial;
    private Probe<Object, Integer> probe;

    @Override
    void setUp(Trial next) {
      trial = next;
      probe = trial.newProbe();
      use(probe.map(), trial.scenario);
      trial.beforeRace(probe);
    }

    @Validate
    public void validate() {
      Sections.unseen(() -> trial.afterRace(probe));
    }
  }

  /** The sequential specification. */
  public static final class Tree extends Operations {
    @Override
    void setUp(Trial trial) {
      use(trial.fill(new TreeMap<>(trial.scenario.keys().order())), trial.scenario);
    }
  }

  /** The JDK's map, whose navigation is not linearizable. */
  public static final class Jdk extends Operations {
    final Object specimen = new ConcurrentSkipListMap<>(Map.of(0, 0));

    @Override
    void setUp(Trial trial) {
      use(trial.fill(new ConcurrentSkipListMap<>()), trial.scenario);
    }
  }
}
