package org.splaylist.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.splaylist.support.Tier;

/** Runs the build on small developments, each with a fault that it must report. */
final class PlantedFaultsTest {
  @TempDir private Path folder;

  @BeforeEach
  void needsCoq() {
    assumeTrue(Coq.isAvailable());
  }

  @Test
  void eachTheoremThatRestsOnAnAssumptionIsNamed() throws IOException, InterruptedException {
    write(
        "coq/Proofs/Lemmas.v",
        """
        Lemma unfinished : False. Admitted.
        Unset Guard Checking.
        Fixpoint loop (n : nat) : False := loop n.
        """);
    write(
        "coq/Theorems.v",
        """
        Require Splay.Proofs.Lemmas.
        Module Outer. Module Inner.
          Example admitted : False. Proof. exact Lemmas.unfinished. Qed.
        End Inner. End Outer.
        Theorem honest : True. Proof. exact I. Qed.
        Corollary unguarded : False. Proof. exact (Lemmas.loop 0). Qed.
        """);
    assertEquals(
        List.of("Splay.Theorems.Outer.Inner.admitted", "Splay.Theorems.unguarded"),
        new Assumptions(compile()).open().stream().map(line -> line.split(" ", 2)[0]).toList());
  }

  @Test
  void anEarlierBuildHidesNoFault() throws IOException, InterruptedException {
    write("coq/Z.v", "Definition two := 2.");
    write("coq/A.v", "Require Splay.Z. Fact even : Z.two = 1 + 1. Proof. reflexivity. Qed.");
    compile();
    assertEquals("", development().compile());

    write("coq/Z.v", "Definition two := 3.");
    assertFails("Unable to unify", this::compile);

    write("coq/Z.v", "Definition two := 2.");
    compile();
    Files.delete(folder.resolve("coq/Z.v"));
    assertFails("Splay.Z", this::compile);
  }

  @Test
  void havingNoTheoremIsNoSuccess() throws IOException {
    write("coq/Misnamed.v", "");
    assertFails("found no file", () -> new Assumptions(development()).open());
    write("coq/Theorems.v", "(* Theorem forgotten : False. *)");
    assertFails("found no theorem", () -> new Assumptions(compile()).open());
  }

  @Test
  void anExtractedProgramAnswersAndReportsItsErrors() throws IOException, InterruptedException {
    write("coq/Sum.v", "Require Import BinInt BinNat. Definition sum a b := (a + Z.of_N b)%Z.");
    write("coq/Unrelated.v", "This is not compiled.");
    write(
        "sum/Extract.v",
        "Require Import ExtrOcamlBasic BinInt BinNat Splay.Sum. Separate Extraction sum N.to_nat.");
    write(
        "sum/main.ml",
        """
        let () = Wire.serve (fun words -> match Stdlib.List.map int_of_string words with
          | [a; b] -> string_of_int (Wire.of_z (Sum.sum (Wire.z a) (Wire.n b)))
          | _ -> exit 1)
        """);
    try (Extracted sum = Extracted.start(folder.resolve("sum"), development())) {
      assertEquals("-4999999994", sum.ask("-5000000000 6"));
      assertThrows(UncheckedIOException.class, () -> sum.ask("1 -1"));
      assertEquals("0", sum.ask("0 0"));
      assertThrows(UncheckedIOException.class, () -> sum.ask("1"));
    }

    Path program = Extraction.build(folder.resolve("sum"), development());
    Path witness = Files.createFile(program.resolveSibling("gone-after-a-build"));
    Extraction.build(folder.resolve("sum"), development());
    assertTrue(Files.exists(witness), "it was built again, though nothing had changed");

    write("coq/Sum.v", "Require Import BinInt BinNat. Definition sum a b := (a - Z.of_N b)%Z.");
    try (Extracted sum = Extracted.start(folder.resolve("sum"), development())) {
      assertEquals("-1", sum.ask("1 2"));
    }
  }

  @Test
  void theSeparateCheckerRejectsAProofAboutAnotherDefinition()
      throws IOException, InterruptedException {
    assumeTrue(Tier.current().nightly());
    write("coq/Z.v", "Definition two := 2.");
    write("coq/A.v", "Require Splay.Z. Fact even : Z.two = 1 + 1. Proof. reflexivity. Qed.");
    compile().recheck();
    write("target/coq/Z.v", "Definition two := 3.");
    Command.run(folder.resolve("target/coq"), "coqc -q -Q . Splay Z.v");
    assertFails("Type error", () -> development().recheck());
  }

  private static void assertFails(String reason, Executable build) {
    String message = assertThrows(IOException.class, build).getMessage();
    assertTrue(message.contains(reason), message);
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.writeString(folder.resolve(file), text);
  }

  private Development development() throws IOException {
    return new Development(folder.resolve("coq"), folder.resolve("target/coq"));
  }

  private Development compile() throws IOException, InterruptedException {
    Development development = development();
    development.compile();
    return development;
  }
}
