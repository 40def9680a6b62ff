package org.splaylist.proofs.lockstep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.splaylist.proofs.Coq;
import org.splaylist.proofs.Extracted;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.PaperPass;
import org.splaylist.support.Tier;

/** Runs Coq's definition of the paper's set against the Java model of it. */
final class CoqLockstepTest {
  private static final int SEQUENCES = 200;

  /** Most are short, since the rare events come while a start shape settles. */
  private static final int[] STEPS = {30, 30, 30, 30, 200};

  private static final int STEPS_AT_NIGHT = 2000;
  private static final int TESTS_THAT_SHARE_THE_BUDGET = 2;

  private static Extracted coq;

  private final Tier tier = Tier.current();

  @BeforeEach
  void extractOnce() throws IOException, InterruptedException {
    assumeTrue(Coq.isAvailable());
    if (coq == null) {
      coq = Extracted.start(Path.of("src/main/extraction/sequential"));
    }
  }

  @AfterAll
  static void stop() {
    if (coq != null) {
      coq.close();
    }
  }

  @Test
  void theBackwardPassAgrees() {
    agree("backward", paper("backward", PaperPass.BACKWARD), PaperModel.CASES);
  }

  @Test
  void theForwardPassAgrees() {
    agree("forward", paper("forward", PaperPass.FORWARD), PaperModel.CASES);
  }

  @Test
  void aPassThatMissesADemotionIsFound() {
    Pair pair = paper("forward", PaperPass.PSEUDO_CODE);
    String report =
        assertThrows(Violation.class, () -> agree("wrong", pair, Set.of())).getMessage();
    for (String part : List.of("start forward", "Coq:\nm = ", "Java:\nm = ", "splaylist.seed")) {
      assertTrue(report.contains(part), report);
    }
    long steps = report.lines().filter(line -> line.matches("\\w+ -?\\d+")).count();
    assertTrue(steps >= 1 && steps < 20, "it was not shortened: " + report);
  }

  private static int lengthOf(int sequence) {
    return sequence >= SEQUENCES && sequence % 50 == 0
        ? STEPS_AT_NIGHT
        : STEPS[sequence % STEPS.length];
  }

  private static Pair paper(String coqPass, PaperPass javaPass) {
    return new Pair(coq, coqPass, javaPass);
  }

  private void agree(String name, Pair pair, Set<String> cases) {
    String again = "Reproduce: " + tier.reproduce("proofs", "CoqLockstepTest");
    long deadline = System.nanoTime() + tier.budget().toNanos() / TESTS_THAT_SHARE_THE_BUDGET;
    SplittableRandom seeds = new SplittableRandom(tier.seed());
    long steps = 0;
    for (int i = 0; i < SEQUENCES || (tier.nightly() && System.nanoTime() - deadline < 0); i++) {
      long seed = seeds.nextLong();
      Sequence sequence = Sequence.random(seed, lengthOf(i));
      pair.check(sequence, "That is part of sequence %d, of seed %d. %s".formatted(i, seed, again));
      steps += sequence.steps().size();
    }
    assertEquals(
        List.of(),
        cases.stream().filter(wanted -> !pair.reached().contains(wanted)).sorted().toList(),
        "The sequences never reached these. " + again);
    System.out.printf(
        "Coq's %-8s agreed with Java on %,d steps, with all %d cases%n", name, steps, cases.size());
  }
}
