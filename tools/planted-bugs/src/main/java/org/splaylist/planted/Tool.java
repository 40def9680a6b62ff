package org.splaylist.planted;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * A checker, at about the depth of {@code mvn verify}, but with none of its scenarios left out.
 * Cheap ones come first.
 */
enum Tool {
  LOCKSTEP("specs", "org.splaylist.specs.lockstep.LockstepTest", 1),
  INDEX("specs", "org.splaylist.specs.lockstep.IndexLockstepTest", 1),
  SEARCH("impl", "org.splaylist.internal.map.SearchTest", 1),
  SCANS("lincheck", "org.splaylist.lincheck.OvertakenScanTest", 1),
  TABLE("impl", "org.splaylist.internal.map.HotKeyTableTest", 1),
  EDGES("impl", "edges", 1),
  INTERRUPTIONS("lincheck", "org.splaylist.lincheck.InterruptionsTest", 1),
  LOGS("proofs", "org.splaylist.logs.LogValidationTest", 2),
  SOAK("lincheck", "org.splaylist.lincheck.SoakTest", 2),
  JQF("fuzz", "org.splaylist.fuzz.OperationsFuzzTest", 1),
  JQWIK("fuzz", "org.splaylist.fuzz.LockstepPropertyTest", 2),
  STRESS("lincheck", "org.splaylist.lincheck.StressTest", 5),
  SLOW("impl", "slow", 15),
  EXPLORER("specs", "org.splaylist.specs.explorer.ExplorerTest", 5),
  UNIT("impl", "!slow & !edges", 3),
  LINCHECK("lincheck", "model-checking", 10),
  JCSTRESS("jcstress", "org.splaylist.jcstress.JcstressTest#noForbiddenOutcome", 10),
  SPIN("specs", "org.splaylist.specs.spin.SpinTest", 10);

  final String module;

  /** A class or a method; or else an expression of tags. */
  final String test;

  /** The CPU time after which a run has hung: several times what one that passes takes. */
  final Duration limit;

  Tool(String module, String test, int minutes) {
    this.limit = Duration.ofMinutes(minutes);
    this.module = module;
    this.test = test;
  }

  static Tool named(String name) {
    return Arrays.stream(values())
        .filter(tool -> tool.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no tool named " + name));
  }

  boolean selectsByTag() {
    return !test.startsWith("org.");
  }

  /** The others get a folder of their own, so that what one run leaves cannot steer the next. */
  boolean runsInItsModule() {
    return this == LOGS || this == UNIT || this == SLOW;
  }

  /** The modules' poms give the reasons for their flags. */
  List<String> jvmFlags() {
    List<String> flags = new ArrayList<>(List.of("-ea", "-Xmx2g", "-XX:+UseSerialGC"));
    flags.add("-XX:-OmitStackTraceInFastThrow"); // The verdict needs to know who threw.
    if (module.equals("impl")) {
      flags.addAll(List.of("-Djol.magicFieldOffset=true", "-Djol.skipHotspotSAAttach=true"));
      flags.add("-Djdk.attach.allowAttachSelf=true");
      flags.add("--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED");
    }
    if (this != SLOW) {
      flags.add("-XX:TieredStopAtLevel=1"); // These runs end before C2 would pay for itself.
    }
    if (this == LINCHECK || this == STRESS) {
      flags.add("-XX:ActiveProcessorCount=1");
    }
    if (this == JCSTRESS || this == LINCHECK) {
      flags.add("-Dsplaylist.scenario=.*"); // Every test, and not the slice.
    }
    if (this == LOGS) {
      flags.add("-Dlog.runs=1000"); // With no search for a lost transition.
    }
    return flags;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
