package org.splaylist.logs;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.splaylist.proofs.Coq;
import org.splaylist.proofs.Extracted;
import org.splaylist.support.Tier;

/**
 * The models accept the logs of the library that is on the class path, and those logs take all
 * their transitions. With {@code -Dlog.runs=N} it makes only so many runs, from the seed {@code
 * log.seed}, and does not ask what they reached.
 */
class LogValidationTest {
  static final Path MODELS = Path.of("src/main/extraction/logs");

  private static final int BATCH = 100;
  private static final int LEAST_RUNS = 500;

  /** The rarest transition comes about once in 300 runs. */
  private static final int MOST_RUNS_FOR_COVERAGE = 10_000;

  /** Far enough apart that two nights share no run. */
  private static final long RUNS_PER_SEED = 1L << 32;

  private final Tier tier = Tier.current();
  private final long firstSeed = Long.getLong("log.seed", tier.seed() * RUNS_PER_SEED);
  private long runs;

  @Test
  void theModelsAcceptEveryLog() throws Exception {
    assumeTrue(Coq.isAvailable());
    try (Extracted models = Extracted.start(MODELS);
        Validation validation = new Validation(getClass().getClassLoader(), models)) {
      Long only = Long.getLong("log.runs");
      long end = System.nanoTime() + (tier.nightly() ? tier.budget().toNanos() : 0);
      run(validation, only == null ? LEAST_RUNS : only);
      if (only == null) {
        while (System.nanoTime() - end < 0
            || (runs < MOST_RUNS_FOR_COVERAGE && !missed(transitions(models)).isEmpty())) {
          run(validation, BATCH);
        }
        requireAll(transitions(models));
      }
    }
  }

  private void run(Validation validation, long count) {
    for (long left = count; left > 0; left--) {
      long seed = firstSeed + runs++;
      validation
          .rejectionOf(seed)
          .ifPresent(report -> fail("Seed " + seed + ": " + report + repeat(seed)));
    }
  }

  private String repeat(long seed) {
    return "Repeat it with: %s -Dlog.seed=%s -Dlog.runs=1"
        .formatted(tier.reproduce("proofs", getClass().getSimpleName()), seed);
  }

  /** Returns each transition, after the number of times that it was taken. */
  private static List<String> transitions(Extracted models) {
    return List.of(models.ask("transitions").split(";"));
  }

  private static List<String> missed(List<String> transitions) {
    return transitions.stream().filter(line -> line.startsWith("0 ")).toList();
  }

  /** It throws no assertion error, because a gap in the scenarios is no fault of the library. */
  private void requireAll(List<String> transitions) throws IOException {
    Path report = Files.write(Path.of("target/transitions.txt"), transitions);
    List<String> missed = missed(transitions);
    System.out.printf(
        "%s runs took %s of the models' %s transitions: see %s%n",
        runs, transitions.size() - missed.size(), transitions.size(), report);
    if (!missed.isEmpty()) {
      throw new IllegalStateException("No run took:\n" + String.join("\n", missed));
    }
  }
}
