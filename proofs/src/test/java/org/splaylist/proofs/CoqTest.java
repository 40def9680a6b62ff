package org.splaylist.proofs;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class CoqTest {
  private static final Optional<String> RIGHT = Optional.of("8.16.1");
  private static final Optional<String> NEWER = Optional.of("8.18.0");
  private static final Optional<String> NO_STDPP = Optional.empty();

  @TempDir private Path bin;

  @Test
  void aMissingToolSkipsTheProofsButFailsInCi() throws IOException {
    install("make", "ocamlfind", "ocamlopt");
    assertTrue(reasonToSkip(false, RIGHT).orElseThrow().startsWith("coqc not found"));
    assertThrows(IllegalStateException.class, () -> reasonToSkip(true, RIGHT));
  }

  @Test
  void aMissingLibrarySkipsTheProofsButFailsInCi() throws IOException {
    install("coqc", "make", "ocamlfind", "ocamlopt");
    assertTrue(reasonToSkip(false, NO_STDPP).orElseThrow().startsWith("Coq cannot load stdpp"));
    assertThrows(IllegalStateException.class, () -> reasonToSkip(true, NO_STDPP));
  }

  @Test
  void anotherVersionIsTriedOnlyInCi() throws IOException {
    install("coqc", "make", "ocamlfind", "ocamlopt");
    assertFalse(reasonToSkip(false, RIGHT).isPresent());
    assertTrue(reasonToSkip(false, NEWER).orElseThrow().startsWith("Coq is version 8.18.0"));
    assertFalse(reasonToSkip(true, NEWER).isPresent());
  }

  private void install(String... tools) throws IOException {
    for (String tool : List.of(tools)) {
      assertTrue(Files.createFile(bin.resolve(tool)).toFile().setExecutable(true));
    }
  }

  private Optional<String> reasonToSkip(boolean ci, Optional<String> version) {
    return Coq.reasonToSkip(
        Map.of("PATH", bin.toString(), "CI", String.valueOf(ci)), () -> version);
  }
}
