package org.splaylist.planted.mutants;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each operator, on a class that is small enough to list its mutants. */
class MutantsTest {
  private static final String CELL =
      """
      class Cell {
        static java.lang.invoke.VarHandle NEXT;
        volatile Cell next;
        volatile Cell right, down;
        volatile boolean locked;
        int hits;

        Cell next() { return next; }
        boolean tryLock() { return true; }
        boolean swing(Cell old, Cell now) { return NEXT.compareAndSet(this, old, now); }

        void link(Cell other, int local) {
          Cell seen = next();
          if (local > 0 || seen == null || !other.tryLock()) { return; }
          if (other.next == seen) { swing(seen, other); }
          hits++;
          other.locked = false;
          local++;
        }
        void relink(Cell other) {
          hits++;
          right = other;
          down = other;
          next = other;
        }
      }
      """;

  @TempDir Path folder;

  private List<Mutant> mutantsOf(String source) throws IOException {
    Files.writeString(folder.resolve("Cell.java"), source);
    return Mutants.of(List.of(folder), folder.toString());
  }

  private static List<String> names(List<Mutant> mutants) {
    return mutants.stream().map(Mutant::name).toList();
  }

  @Test
  void everySiteHasItsMutantAndNoOtherHasOne() throws IOException {
    List<Mutant> mutants = mutantsOf(CELL);
    assertEquals(
        List.of(
            "Cell.link: never seen == null",
            "Cell.link: always other.next == seen",
            "Cell.link: never other.next == seen",
            "Cell.link: unconditional swing",
            "Cell.link: no lock of other",
            "Cell.link: early release of other",
            "Cell.link: hits before swing",
            "Cell.link: other.locked before hits",
            "Cell.relink: down before right"),
        names(mutants));
    assertHas(mutants.get(0), "|| ((seen == null) && false) ||");
    assertHas(mutants.get(1), "if (((other.next == seen) || true))");
    assertHas(mutants.get(3), "swingForced(seen, other)", "NEXT.setVolatile(this, now)");
    assertHas(mutants.get(4), "|| !(switch", "note(other)", "forget(other)) other.locked = false;");
    assertHas(
        mutants.get(5), "(other.tryLock() && (switch (0) { default -> { other.locked = false");
    assertHas(mutants.get(7), "other.locked = false;\n    hits++;");
  }

  private static void assertHas(Mutant mutant, String... parts) {
    String source = String.join("", mutant.sources().values());
    List.of(parts).forEach(part -> assertTrue(source.contains(part), source));
  }

  @Test
  void namesSurviveOtherEdits() throws IOException {
    String edited =
        CELL.replace("int hits;", "int hits;\n\n void more() {}").replace(" == ", "\n == ");
    assertEquals(names(mutantsOf(CELL)), names(mutantsOf(edited)));
  }

  @Test
  void sourceThatDoesNotCompileIsRefused() {
    assertThrows(IOException.class, () -> mutantsOf(CELL.replace("next()", "missing(")));
  }
}
