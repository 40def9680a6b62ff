package org.splaylist.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.splaylist.support.Tier;

/** Has Coq check the proofs, and makes sure that it took nothing on trust. */
final class ProofsTest {
  @Test
  void noFileTakesAShortcut() throws IOException {
    assertEquals(List.of(), Shortcuts.under(Path.of("src")));
  }

  @Test
  void everyTheoremIsProvedFromNoAssumption() throws IOException, InterruptedException {
    assumeTrue(Coq.isAvailable());
    Development development = compiled();
    Assumptions assumptions = new Assumptions(development);
    assertEquals(List.of(), assumptions.open());
    System.out.printf(
        "Coq accepted %d files, and all %d theorems are closed%n",
        development.files().size(), assumptions.theorems().size());
  }

  @Test
  void theSeparateCheckerAgreesAtNight() throws IOException, InterruptedException {
    Tier tier = Tier.current();
    assumeTrue(tier.nightly() && tier.owns(0) && Coq.isAvailable());
    compiled().recheck();
    System.out.println("coqchk accepted the proofs, and the libraries that they use");
  }

  private static Development compiled() throws IOException, InterruptedException {
    Development development = Development.ofProject();
    System.out.print(development.compile());
    return development;
  }
}
