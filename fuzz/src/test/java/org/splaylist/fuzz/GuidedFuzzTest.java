package org.splaylist.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import edu.berkeley.cs.jqf.fuzz.ei.ZestGuidance;
import edu.berkeley.cs.jqf.fuzz.junit.GuidedFuzzing;
import edu.berkeley.cs.jqf.instrument.InstrumentingClassLoader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.runner.Result;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.support.Tier;

/** Coverage-guided fuzzing from the corpus. Each target has half of the budget. */
@EnabledIfSystemProperty(
    named = "splaylist.tier",
    matches = "nightly",
    disabledReason = "JQF fuzzes under -Pnightly; this tier only replays its corpus")
class GuidedFuzzTest {
  private static final Tier TIER = Tier.current();

  @Test
  void operations() throws Exception {
    fuzz(OperationsFuzzTest.class, OperationsFuzzTest.CORPUS);
  }

  @Test
  void traces() throws Exception {
    fuzz(TraceFuzzTest.class, TraceFuzzTest.CORPUS);
  }

  private static void fuzz(Class<?> target, String corpus) throws Exception {
    String name = target.getSimpleName();
    Path output = Path.of("target", "jqf", name);
    Campaign campaign = new Campaign(name, TIER.budget().dividedBy(2), output, corpus);
    String[] classPath = System.getProperty("java.class.path").split(File.pathSeparator, -1);
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    Result result;
    try (InstrumentingClassLoader loader = new InstrumentingClassLoader(classPath, new Others())) {
      result = GuidedFuzzing.run(target.getName(), "fuzz", loader, campaign, null);
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
    System.out.println("JQF: " + name + ", " + campaign);
    if (!result.wasSuccessful()) {
      throw new Violation(
          result.getFailures().get(0).getException(),
          "Found with seed %s, and saved in fuzz/%s/failures".formatted(TIER.seed(), output));
    }
    // JQF runs on, blind, where it cannot instrument.
    assertTrue(campaign.branches() > 100, "JQF saw next to no coverage: " + campaign);
  }

  /** Stops at the first finding, and not before it has run the whole corpus. */
  private static final class Campaign extends ZestGuidance {
    private static final long TIMEOUT_MILLIS = 30_000;

    Campaign(String name, Duration time, Path output, String corpus) throws IOException {
      super(name, time, null, output.toFile(), new File(corpus), new Random(TIER.seed()));
      singleRunTimeoutMillis = TIMEOUT_MILLIS;
    }

    @Override
    public boolean hasInput() {
      return uniqueFailures.isEmpty() && (!seedInputs.isEmpty() || super.hasInput());
    }

    int branches() {
      return getTotalCoverage().getNonZeroCount();
    }

    @Override
    public String toString() {
      return "%s inputs run, %s kept, %s branches".formatted(numTrials, numSavedInputs, branches());
    }
  }

  /** Has every class but the project's, which JQF must load itself to instrument them. */
  private static final class Others extends ClassLoader {
    Others() {
      super(GuidedFuzzTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.startsWith("org.splaylist.")) {
        throw new ClassNotFoundException(name);
      }
      return super.loadClass(name, resolve);
    }
  }
}
