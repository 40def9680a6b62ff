package org.splaylist.jcstress;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestList;
import org.splaylist.specs.probe.Step;
import org.splaylist.support.Tier;

/** Makes a JUnit test of each jcstress test: passed, failed, or skipped if it could not be run. */
class JcstressTest {
  /** A regular expression for the names of the tests to run, such as {@code Reads.*}. */
  private static final String FILTER = System.getProperty("splaylist.scenario", ".*");

  /** Each test costs two JVMs, so {@code mvn verify} runs one in this many. The seed says which. */
  private static final int SLICES = 5;

  /** The test passed, or saw an outcome or an exception, in a race or in its trial run. */
  private static final Set<Status> VERDICTS =
      Set.of(Status.NORMAL, Status.TEST_ERROR, Status.CHECK_TEST_ERROR);

  private final Tier tier = Tier.current();

  @Test
  void theTestsAskForEveryStep() throws ClassNotFoundException {
    Set<Step> asked = EnumSet.noneOf(Step.class);
    for (String test : TestList.tests()) {
      asked.addAll(stepsOf(test));
    }
    assertEquals(Step.ofRaces(), asked);
  }

  /** Real races differ from run to run, so every shard takes every test. */
  @TestFactory
  Stream<DynamicTest> noForbiddenOutcome() throws Exception {
    List<String> matching =
        TestList.tests().stream().filter(test -> shortName(test).matches(FILTER)).sorted().toList();
    if (matching.isEmpty()) {
      throw new IllegalArgumentException("splaylist.scenario matches no test: " + FILTER);
    }
    boolean sliced = !tier.nightly() && System.getProperty("splaylist.scenario") == null;
    List<String> tests =
        IntStream.range(0, matching.size())
            .filter(i -> !sliced || i % SLICES == Math.floorMod(tier.seed(), SLICES))
            .mapToObj(matching::get)
            .toList();
    List<TestResult> results = Harness.run(tests, tier, Path.of("target", "jcstress"));
    return tests.stream().map(test -> dynamicTest(shortName(test), () -> judge(test, results)));
  }

  private void judge(String test, List<TestResult> all) throws Exception {
    String name = shortName(test);
    List<TestResult> forks = all.stream().filter(fork -> fork.getName().equals(test)).toList();
    int actors = TestList.getInfo(test).threads();
    if (forks.isEmpty() && actors > Runtime.getRuntime().availableProcessors()) {
      System.out.printf("%-30s NOT RUN: it needs %d cores%n", name, actors);
      abort(name + " was not run: it needs " + actors + " cores");
    }
    String reproduce =
        "%nReproduce: %s -Dsplaylist.scenario=%s"
            .formatted(tier.reproduce("jcstress", getClass().getSimpleName()), name);
    Map<String, Long> outcomes = new TreeMap<>();
    for (TestResult fork : forks) {
      fork.getStateKeys().forEach(key -> outcomes.merge(key, fork.getCount(key), Long::sum));
      List<String> faults = new ArrayList<>(fork.getMessages());
      faults.addAll(fork.grading().failureMessages);
      String report = name + ": " + fork.status() + " " + faults + reproduce;
      if (fork.status() == Status.TIMEOUT_ERROR) {
        throw new TimeoutException(report);
      } else if (!VERDICTS.contains(fork.status())) {
        throw new IllegalStateException(report + "\n" + fork.getVmErr());
      }
      assertTrue(fork.status() == Status.NORMAL && fork.grading().isPassed, report);
    }
    long samples = outcomes.values().stream().mapToLong(Long::longValue).sum();
    System.out.printf("%-30s %,11d samples  %s%n", name, samples, outcomes);
    if (samples == 0) {
      throw new IllegalStateException(name + " was not run, though it has the cores" + reproduce);
    }
    for (Step step : stepsOf(test)) {
      if (outcomes.keySet().stream().noneMatch(key -> key.matches(".*\\b" + step + "\\b.*"))) {
        throw new IllegalStateException(name + " never showed " + step + reproduce);
      }
    }
  }

  private static List<Step> stepsOf(String test) throws ClassNotFoundException {
    Shows shows = Class.forName(TestList.getInfo(test).binaryName()).getAnnotation(Shows.class);
    return shows == null ? List.of() : List.of(shows.value());
  }

  private static String shortName(String test) {
    return test.substring(JcstressTest.class.getPackageName().length() + 1);
  }
}
