package org.splaylist.planted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A checker, with the whole of what {@code mvn verify} runs for it. The cheapest is first. */
enum Tool {
  LOCKSTEP("specs", "org.splaylist.specs.lockstep.LockstepTest"),
  SCANS("lincheck", "org.splaylist.lincheck.OvertakenScanTest"),
  TRACE("trace-validation", "org.splaylist.tracing.TraceValidationTest"),
  SOAK("lincheck", "org.splaylist.lincheck.SoakTest"),
  JQF("fuzz", "org.splaylist.fuzz.OperationsFuzzTest"),
  JQWIK("fuzz", "org.splaylist.fuzz.LockstepPropertyTest"),
  EXPLORER("specs", "org.splaylist.specs.explorer.ExplorerTest"),
  STRESS("lincheck", "org.splaylist.lincheck.StressTest"),
  LINCHECK("lincheck", "org.splaylist.lincheck.ModelCheckingTest"),
  JCSTRESS("jcstress", "org.splaylist.jcstress.JcstressTest#noForbiddenOutcome"),
  UNIT("impl", ""),
  SPIN("specs", "org.splaylist.specs.spin.SpinTest");

  final String module;

  /** A class or a method; or nothing, for every test of the module. */
  final String test;

  Tool(String module, String test) {
    this.module = module;
    this.test = test;
  }

  static Tool named(String name) {
    return Arrays.stream(values())
        .filter(tool -> tool.toString().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no tool named " + name));
  }

  /** The others get a folder of their own, so that what one run leaves cannot steer the next. */
  boolean runsInItsModule() {
    return this == TRACE || this == UNIT;
  }

  /** The modules' poms give the reasons for their flags. */
  List<String> jvmFlags() {
    List<String> flags = new ArrayList<>(List.of("-ea", "-Xmx2g", "-XX:+UseSerialGC"));
    flags.add("-XX:-OmitStackTraceInFastThrow"); // The verdict needs to know who threw.
    if (this == UNIT) {
      flags.addAll(List.of("-Djol.magicFieldOffset=true", "-Djol.skipHotspotSAAttach=true"));
      flags.add("-Djdk.attach.allowAttachSelf=true");
    } else {
      flags.add("-XX:TieredStopAtLevel=1"); // These runs end before C2 would pay for itself.
    }
    if (this == LINCHECK || this == STRESS) {
      flags.add("-XX:ActiveProcessorCount=1");
    }
    if (this == TRACE) {
      flags.add("-Dtrace.runs=1000"); // The usual runs, with no search for a lost transition.
    }
    return flags;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
