package org.splaylist.serializers;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the pages' code and versions the same as those that the other tests run. */
final class PageTest {
  private static final Path PAGE = Path.of("../docs/migrating.md");

  private static List<String> all(String regex, Path file) throws IOException {
    List<String> found =
        Pattern.compile(regex, Pattern.DOTALL)
            .matcher(Files.readString(file))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertFalse(found.isEmpty(), regex);
    return found;
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s+", "");
  }

  @Test
  void everyBlockOfJavaIsInATest() throws IOException {
    StringBuilder tests = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("src/test/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        tests.append(squeezed(Files.readString(file)));
      }
    }
    for (Path page : List.of(PAGE, Path.of("../docs/snapshots.md"))) {
      for (String block : all("```java\\R(.*?)```", page)) {
        assertTrue(tests.indexOf(squeezed(block)) >= 0, "no test has\n" + block);
      }
    }
  }

  @Test
  void thePageNamesTheVersionsThatRun() throws IOException {
    String page = Files.readString(PAGE);
    // Guava is the one other test dependency with a version, and is no serializer.
    String serializer = "<artifactId>(?!guava)[^<]*</artifactId>\\s*<version>([^<]*)</version>";
    for (String version : all(serializer + "\\s*<scope>", Path.of("pom.xml"))) {
      assertTrue(page.contains(" " + version + " "), version);
    }
  }
}
