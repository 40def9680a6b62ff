package org.splaylist.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the bugs, the table, the arguments and the list of tools in step with the source. */
class BugsTest {
  private static final Path ROOT = Path.of("../..");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private static List<Bug> bugs;

  @TempDir Path folder;

  @BeforeAll
  static void generate() throws IOException {
    bugs = Bug.all(ROOT, CLASS_PATH);
  }

  @Test
  void theTableAndTheArgumentsNameTheBugsThatExist() throws IOException {
    String published = Files.readString(ROOT.resolve(Results.FILE));
    Results results = new Results(bugs, Arguments.read(ROOT), published);
    assertEquals(List.of(), results.staleArguments());
    assertTrue(
        published.equals(results.page()), "the table is stale: tools/planted-bugs/run --list");
    assertEquals(bugs.size(), results.rows().size(), "bugs with names of their own");
  }

  /** A rename in the library must not leave an operator with nothing to do. */
  @ParameterizedTest
  @ValueSource(strings = {": never ", ": unconditional ", ": no lock ", ": early rel", " before "})
  void eachOperatorMakesMutantsAndItsFirstCompiles(String words)
      throws IOException, InterruptedException {
    Copy copy = new Copy(ROOT, folder);
    bugs.stream().filter(bug -> bug.name().contains(words)).findFirst().orElseThrow().plantIn(copy);
    copy.compile(CLASS_PATH);
    assertTrue(Files.isDirectory(folder.resolve("classes/org/splaylist/internal")));
  }

  static Stream<Named<Bug>> patches() {
    return bugs.stream().filter(Bug.Patch.class::isInstance).map(bug -> Named.of(bug.name(), bug));
  }

  @ParameterizedTest
  @MethodSource("patches")
  void stillApplies(Bug.Patch patch) throws IOException, InterruptedException {
    patch.plantIn(new Copy(ROOT, folder));
    String file =
        Files.readAllLines(patch.file()).stream()
            .filter(line -> line.startsWith("+++ b/"))
            .map(line -> line.substring("+++ b/".length()).strip())
            .findFirst()
            .orElseThrow();
    assertNotEquals(-1, Files.mismatch(ROOT.resolve(file), folder.resolve(file)));
  }

  @Test
  void aStalePatchAndBrokenSourceAreRefused() throws IOException {
    Copy copy = new Copy(ROOT, folder);
    Bug.Patch patch = (Bug.Patch) patches().findFirst().orElseThrow().getPayload();
    assertThrows(IOException.class, () -> copy.apply(patch.file()));
    copy.write(Map.of(ROOT.resolve("Broken.java").toAbsolutePath(), "class Broken {"));
    assertThrows(IOException.class, () -> copy.compile(CLASS_PATH));
  }

  @ParameterizedTest
  @EnumSource(Tool.class)
  void eachToolsTestExists(Tool tool) {
    String file = tool.test.replaceAll("#.*", "").replace('.', '/');
    Path tests = ROOT.resolve(tool.module).resolve("src/test/java");
    assertTrue(Files.exists(tool.selectsByTag() ? tests : tests.resolve(file + ".java")), file);
  }
}
