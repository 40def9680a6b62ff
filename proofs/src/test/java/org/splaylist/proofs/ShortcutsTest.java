package org.splaylist.proofs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ShortcutsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Lemma l : False. Admitted.",
        "Ltac finish := solve [auto|admit].",
        "Ltac finish := give_up.",
        "Admit Obligations.",
        "Local Axiom a : False.",
        "Axioms a b : False.",
        "Module Type T. Parameter p : False. End T.",
        "Conjecture c : False.",
        "Declare Instance i : Inhabited False.",
        "Hypothesis h : False.",
        "Module M. Context (h : False). End M.",
        "Section S. End S. Variable v : False.",
        "Unset Guard Checking.",
        "Local Unset Positivity\n  Checking.",
        "Unset Universe (* for a moment *) Checking.",
        "#[bypass_check(guard)] Fixpoint f (n : nat) : False := f n.",
        "Proof. native_compute. reflexivity. Qed.",
        "Extract Inductive nat => int [ \"0\" \"succ\" ].",
        "Extract Inlined Constant plus => \"(+)\".",
        "Require Import ExtrOcamlBasic ExtrOcamlZInt.",
        "Definition s := \"(*\". Axiom a : False. Definition t := \"*)\".",
        "(* \"(*\" *) Axiom a : False.",
        "Proof. simpl in *; (simpl in *). Admitted."
      })
  void aShortcutIsFound(String source) {
    assertEquals(1, Shortcuts.in(source).size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(* No Axiom (* nested *) and nothing Admitted. *)",
        "Definition s := \"admit\".",
        "Lemma admits_all : admit' = readmit.",
        "Section S. Section T. End T. Context (n : nat). Hypothesis h : n = 0. End S.",
        "Require Import ExtrOcamlBasic. Separate Extraction plus."
      })
  void honestTextIsAccepted(String source) {
    assertEquals(List.of(), Shortcuts.in(source));
  }

  @Test
  void theReportGivesFileAndLine(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve("Deep"));
    Files.writeString(folder.resolve("Deep/A.v"), "(* Two\nlines. *)\nAxiom a : False.\n");
    assertEquals(List.of("Deep/A.v:3: Axiom"), Shortcuts.under(folder));
  }
}
