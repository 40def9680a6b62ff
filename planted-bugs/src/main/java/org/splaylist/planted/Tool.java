package org.splaylist.planted;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A checker, as the JUnit class that {@code mvn verify} runs for it. */
enum Tool {
  LINCHECK("lincheck", "org.splaylist.lincheck.ModelCheckingTest"),
  JCSTRESS("jcstress", "org.splaylist.jcstress.JcstressTest#noForbiddenOutcome"),
  SOAK("lincheck", "org.splaylist.lincheck.SoakTest"),
  SPIN("specs", "org.splaylist.specs.spin.SpinTest"),
  EXPLORER("specs", "org.splaylist.specs.explorer.ExplorerTest"),
  LOCKSTEP("specs", "org.splaylist.specs.lockstep.LockstepTest"),
  JQWIK("fuzz", "org.splaylist.fuzz.LockstepPropertyTest"),
  JQF("fuzz", "org.splaylist.fuzz.OperationsFuzzTest"),
  SCANS("lincheck", "org.splaylist.lincheck.OvertakenScanTest");

  final String module;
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

  /** Returns whether it takes a regular expression for the names of the scenarios to run. */
  boolean hasScenarios() {
    return this == LINCHECK || this == JCSTRESS;
  }

  List<String> jvmFlags() {
    // Lincheck's pom says why one processor. These runs end before C2 would pay for itself.
    return this == LINCHECK
        ? List.of("-XX:ActiveProcessorCount=1", "-XX:TieredStopAtLevel=1")
        : List.of();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
