package org.splaylist.lincheck;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import java.util.List;
import java.util.function.Consumer;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;

/** How Lincheck runs a scenario. */
enum Mode {
  /** Tries interleavings in order of their number of thread switches. */
  MODEL_CHECKING,
  /** Lets real threads race. */
  STRESS;

  /** Throws unless every run, of at most {@code runs} a trial, was like a sequential map's. */
  void check(
      List<Trial> trials,
      Class<? extends Operations> subject,
      int runs,
      Consumer<Options<?, ?>> more) {
    Options<?, ?> options = this == STRESS ? new StressOptions() : modelChecking();
    options.iterations(0);
    options.invocationsPerIteration(runs);
    options.minimizeFailedScenario(false);
    options.sequentialSpecification(Subjects.Tree.class);
    trials.forEach(trial -> options.addCustomScenario(trial.execution()));
    more.accept(options);
    options.check(subject);
  }

  private static ModelCheckingOptions modelChecking() {
    return new ModelCheckingOptions()
        .checkObstructionFreedom(true)
        .addGuarantee(forClasses(Mode::isScaffolding).allMethods().ignore())
        .addGuarantee(forClasses(Sections.class.getName()).methods("unseen").ignore())
        .addGuarantee(forClasses(Sections.class.getName()).methods("atomically").treatAsAtomic());
  }

  /** Nothing in these changes during a race, so a switch inside them would only repeat a run. */
  private static boolean isScaffolding(String className) {
    return className.equals(Keys.class.getName())
        || className.equals("org.splaylist.specs.probe.ScriptedCoin");
  }
}
