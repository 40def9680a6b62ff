package org.splaylist.notes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the notes from naming what is not there. Maven runs it in the notes' own folder. */
final class NotesTest {
  private static final Path REPOSITORY = Path.of("..");
  private static final Path INDEX = Path.of("README.md");

  private static References references;

  @BeforeAll
  static void parseTheSources() throws IOException {
    references = new References(Names.of(REPOSITORY));
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(""))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  /** The pages beside the planted bugs name the library's members too. */
  static List<Path> allPages() throws IOException {
    Path bugs = REPOSITORY.resolve("tools/planted-bugs");
    return Stream.concat(pages().stream(), Stream.of("README.md", "harmless.md").map(bugs::resolve))
        .toList();
  }

  static List<Path> specs() throws IOException {
    return Names.sources(REPOSITORY, ".pml");
  }

  @ParameterizedTest
  @MethodSource("allPages")
  void everyNameExists(Path page) throws IOException {
    List<String> notOurs = Page.read(INDEX).notOurs();
    assertEquals(
        List.of(),
        Page.read(page).missingNames(references).stream()
            .filter(n -> !notOurs.contains(n))
            .toList(),
        page + " names what no source has. If that is meant, declare it at the end of " + INDEX);
  }

  @ParameterizedTest
  @MethodSource("allPages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    assertEquals(List.of(), Page.read(page).brokenLinks(), page + " has broken links");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theIndexListsThePage(Path page) throws IOException {
    assertTrue(
        page.equals(INDEX) || Page.read(INDEX).relativeLinks().contains(page.toString()),
        INDEX + " has no link to " + page);
  }

  @ParameterizedTest
  @MethodSource("specs")
  void theSpecMapsItsStepsToMethodsThatExist(Path spec) throws IOException {
    assertEquals(List.of(), references.missingInProse(Files.readString(spec)), spec.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "`NoSuchClass`",
        "`Towers.noSuchMethod`",
        "`Towers#levitate(node)`",
        "`Towers.unlink`", // It is a method of another class.
        "`NoSuchClass.promote`",
        "`noSuchMethod`",
        "`no_such_theorem`",
        "`levitate()`",
        "`owner.noSuchMethod()`",
        "`Thread.promote`",
        "`impl/src/NoSuchClass.java`",
        "| a table | `org.splaylist.NoSuchClass` |",
        "Without backticks, Towers.levitate is still a name.",
        "```\nmvn verify -Dtest=NoSuchTest\n```"
      })
  void aWrongNameIsFound(String text) {
    assertEquals(1, new Page(INDEX, text).missingNames(references).size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "`Towers.promote(owner, node)`, `Node.potential` and `Relation.LOWER`",
        "`Limits.capacity` is a component, and `ConcurrentSplayListMap.putAll` is inherited",
        "`NotesTest.aWrongNameIsFound` is a test, and `checkAtRest` is in the spec",
        "`Thread.yield`, `ConcurrentSkipListMap`, `mvn verify -DskipTests` and `pass.pml`",
        "`-Dtest='*PropertyTest'`"
      })
  void aRightNameIsAccepted(String text) {
    assertEquals(List.of(), new Page(INDEX, text).missingNames(references));
  }

  @Test
  void aBrokenLinkIsFound() throws IOException {
    String text = "[a](none.md) [b](protocol.md#none) [c](protocol.md#locks) [d](../impl)";
    assertEquals(List.of("none.md", "protocol.md#none"), new Page(INDEX, text).brokenLinks());
  }
}
