package org.splaylist.lincheck;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.splaylist.Batch;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.list.Grave;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.map.Change;
import org.splaylist.internal.map.Limits;
import org.splaylist.internal.map.Relation;

/** How Lincheck runs a scenario. */
enum Mode {
  /** Tries interleavings in order of their number of thread switches. */
  MODEL_CHECKING,
  /** Lets real threads race. */
  STRESS;

  /** A loop that goes round this often counts as waiting. The table's sweep takes 32 turns. */
  private static final int SPINNING = 50;

  private static final Set<String> PURE_AND_HIDDEN =
      Set.of("org.splaylist.internal.list.Clock", "org.splaylist.internal.list.Draft");

  private static final Set<String> SHARED_IN_LEAF = Set.of("time", "date", "dropUnseenOlder");

  /** Throws unless every run, of at most {@code runs} a trial, was like a sequential map's. */
  void check(
      List<Trial> trials,
      Class<? extends Operations> subject,
      int runs,
      Consumer<Options<?, ?>> more) {
    Options<?, ?> options = options(runs, SPINNING);
    options.sequentialSpecification(Subjects.Tree.class);
    trials.forEach(trial -> options.addCustomScenario(trial.execution()));
    more.accept(options);
    options.check(subject);
  }

  /** Returns options with no scenario yet. A loop that goes round {@code spinning} times waits. */
  Options<?, ?> options(int runs, int spinning) {
    Options<?, ?> options = this == STRESS ? new StressOptions() : modelChecking(spinning);
    options.iterations(0);
    options.invocationsPerIteration(runs);
    options.minimizeFailedScenario(false);
    return options;
  }

  private static ModelCheckingOptions modelChecking(int spinning) {
    return new ModelCheckingOptions()
        .checkObstructionFreedom(true)
        .loopIterationsBeforeThreadSwitch(spinning)
        .loopBound(10 * spinning)
        .addGuarantee(forClasses(Mode::isScaffolding).allMethods().ignore())
        .addGuarantee(forClasses(Mode::isPure).allMethods().ignore())
        .addGuarantee(forClasses(Leaf.class.getName()).methods(Mode::isPureInLeaf).ignore())
        .addGuarantee(forClasses(Sections.class.getName()).methods("unseen").ignore())
        .addGuarantee(forClasses(Mode::isTrusted).allMethods().treatAsAtomic());
  }

  /** No answer depends on when these run, so a switch inside them would only repeat a run. */
  private static boolean isScaffolding(String className) {
    return className.equals(Keys.class.getName())
        || className.equals(WatchedCoin.class.getName())
        || className.startsWith(Plan.class.getName())
        || className.equals(Reached.class.getName())
        || className.startsWith(Account.class.getName());
  }

  /** These read only what never changes, and make most of an operation's calls. */
  private static boolean isPure(String className) {
    return className.startsWith(KeyOrder.class.getPackageName())
        || PURE_AND_HIDDEN.contains(className)
        || className.startsWith(Batch.class.getName())
        || className.equals(Change.class.getName())
        || className.equals(Grave.class.getName())
        || className.equals(Leaves.class.getName())
        || className.equals(Limits.class.getName())
        || className.equals(Relation.class.getName());
  }

  /** A leaf's time and its link to the older leaf are shared, and change. */
  static boolean isPureInLeaf(String method) {
    return !SHARED_IN_LEAF.contains(method);
  }

  /** The JDK's own lock-free classes. The adder also keeps state in the thread, from run to run. */
  private static boolean isTrusted(String className) {
    return className.equals(LongAdder.class.getName())
        || className.equals(ConcurrentLinkedQueue.class.getName());
  }
}
