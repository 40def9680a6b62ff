package org.splaylist.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the patches, and the list of tools, in step with the source. */
class PatchesTest {
  private static final Path ROOT = Path.of("..");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir Path folder;

  static Stream<Named<Bug>> bugs() throws IOException {
    return Bug.all(ROOT).stream().map(bug -> Named.of(bug.name(), bug));
  }

  @ParameterizedTest
  @MethodSource("bugs")
  void stillApplies(Bug bug) throws IOException, InterruptedException {
    Copy copy = new Copy(ROOT, folder);
    copy.plant(bug);
    String file =
        Files.readAllLines(bug.patch()).stream()
            .filter(line -> line.startsWith("+++ b/"))
            .map(line -> line.substring("+++ b/".length()).strip())
            .findFirst()
            .orElseThrow();
    assertNotEquals(-1, Files.mismatch(ROOT.resolve(file), folder.resolve(file)));
    assertTrue(bug.tools().keySet().stream().allMatch(bug::isVisibleTo));
  }

  @Test
  void aStalePatchAndBrokenSourceAreRefused() throws IOException, InterruptedException {
    Bug bug = Bug.all(ROOT).get(0);
    Copy copy = new Copy(ROOT, folder);
    copy.plant(bug);
    assertThrows(IOException.class, () -> copy.plant(bug));
    Files.writeString(folder.resolve(Bug.JAVA).resolve("Broken.java"), "class Broken {");
    assertThrows(IOException.class, () -> copy.compile(CLASS_PATH));
  }

  @ParameterizedTest
  @EnumSource(Tool.class)
  void eachToolsTestExists(Tool tool) {
    String file = tool.test.replaceAll("#.*", "").replace('.', '/') + ".java";
    assertTrue(
        Files.exists(ROOT.resolve(tool.module).resolve("src/test/java").resolve(file)), file);
  }

  @Test
  void everyToolHasABugAndEveryTwinExists() throws IOException {
    List<Bug> bugs = Bug.all(ROOT);
    assertEquals(
        EnumSet.allOf(Tool.class),
        bugs.stream().flatMap(bug -> bug.tools().keySet().stream()).collect(Collectors.toSet()));
    List<String> names = bugs.stream().map(Bug::name).toList();
    bugs.forEach(bug -> bug.twin().ifPresent(twin -> assertTrue(names.contains(twin), twin)));
  }
}
