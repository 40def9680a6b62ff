package org.splaylist.specs.spin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.splaylist.support.Tier;

/**
 * Has SPIN search the Promela spec. The property {@code splaylist.promela} names another folder to
 * take the spec from, and {@code splaylist.scenario} is a regular expression for the scenarios to
 * search.
 */
final class SpinTest {
  private static final Path SPEC =
      Path.of(System.getProperty("splaylist.promela", "src/main/promela"));
  private static final String ONLY = System.getProperty("splaylist.scenario", ".*");

  private static final Pattern WITNESS = Pattern.compile("(?<!#define )witness\\((\\w+)\\)");

  private final Tier tier = Tier.current();
  private final Set<String> witnessed = new TreeSet<>();
  private Verifier verifier;

  @TestFactory
  List<DynamicTest> noScenarioHasAViolation() {
    List<String> missing = Verifier.missingTools();
    if (!missing.isEmpty()) {
      return List.of(dynamicTest("SPIN", () -> skipOutsideCi(missing)));
    }
    List<DynamicTest> tests = new ArrayList<>();
    SpinScenarios.VERIFY.forEach(
        scenario -> tests.add(dynamicTest(scenario, () -> search(scenario))));
    tests.add(dynamicTest("every witness was reached", this::everyWitnessWasReached));
    if (tier.nightly()) {
      long deadline = System.nanoTime() + tier.budget().toNanos();
      for (String scenario : tonight()) {
        tests.add(dynamicTest(scenario, () -> searchBefore(deadline, scenario)));
      }
    }
    tests.removeIf(test -> !test.getDisplayName().matches(ONLY));
    assertFalse(tests.isEmpty(), "no scenario of this tier and shard matches " + ONLY);
    return tests;
  }

  private static void skipOutsideCi(List<String> missing) {
    String reason =
        String.join(" and ", missing) + " not found on the PATH (.ci/run installs both)";
    assertFalse("true".equals(System.getenv("CI")), "CI must run SPIN, but " + reason);
    System.err.println("SPIN was SKIPPED: " + reason); // Maven does not print why a test aborted.
    abort(reason);
  }

  /** The seed picks the order, so a budget that is too short leaves out others each night. */
  private List<String> tonight() {
    List<String> all = SpinScenarios.nightly();
    List<String> owned =
        new ArrayList<>(all.stream().filter(s -> tier.owns(all.indexOf(s))).toList());
    Collections.shuffle(owned, new Random(tier.seed()));
    return owned;
  }

  private void searchBefore(long deadline, String scenario)
      throws IOException, InterruptedException {
    boolean inTime = System.nanoTime() - deadline < 0;
    if (!inTime) {
      System.out.printf("SPIN %-38s not run: the budget is spent%n", scenario);
    }
    assumeTrue(inTime, "the budget is spent");
    search(scenario);
  }

  private void search(String scenario) throws IOException, InterruptedException {
    if (verifier == null) {
      verifier = Verifier.build(SPEC, "splaylist.pml", Path.of("target", "spin"));
    }
    SpinReport report = verifier.search(scenario);
    if (!report.isExhaustiveAndClean()) {
      String spec = System.getProperty("splaylist.promela");
      fail(
          "SPIN did not pass '%s':\n%s\n%s\nReproduce: %s -Dsplaylist.scenario='%s'%s"
              .formatted(
                  scenario,
                  report.text().replaceAll("(?m)^witness .*\n", ""),
                  verifier.replay(scenario),
                  tier.reproduce("specs", "SpinTest"),
                  scenario,
                  spec == null ? "" : " -Dsplaylist.promela='" + spec + "'"));
    }
    witnessed.addAll(report.witnesses());
    System.out.printf("SPIN %-38s %,11d states%n", scenario, report.states());
  }

  /** A search that passes says nothing about a step that it never took. */
  private void everyWitnessWasReached() throws IOException {
    Set<String> declared = new TreeSet<>();
    for (Path source : Verifier.sources(SPEC)) {
      WITNESS.matcher(Files.readString(source)).results().forEach(w -> declared.add(w.group(1)));
    }
    assertFalse(declared.isEmpty(), "the spec has no witness");
    assertEquals(declared, witnessed, tier.reproduce("specs", "SpinTest"));
    System.out.printf("SPIN reached all %d witnesses%n", declared.size());
  }
}
