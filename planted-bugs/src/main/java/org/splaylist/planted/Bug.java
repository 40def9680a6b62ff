package org.splaylist.planted;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One patch, and what the lines above its diff say.
 *
 * @param inSpec whether it changes the Promela spec, and not the Java
 * @param tools those to run by default, each with a regular expression for its scenarios
 * @param invisible why no tool can catch it here, if none can
 * @param twin for a bug in the spec, the same bug in the Java
 */
record Bug(
    String name,
    Path patch,
    boolean inSpec,
    Map<Tool, String> tools,
    Optional<String> invisible,
    Optional<String> twin) {

  static final String ALL_SCENARIOS = ".*";
  static final String JAVA = "impl/src/main/java";
  static final String SPEC = "specs/src/main/promela";

  private static final String SUFFIX = ".patch";

  static List<Bug> all(Path root) throws IOException {
    List<Bug> bugs = new ArrayList<>();
    try (Stream<Path> files = Files.list(root.resolve("planted-bugs/patches"))) {
      for (Path patch : files.filter(file -> file.toString().endsWith(SUFFIX)).sorted().toList()) {
        bugs.add(read(patch));
      }
    }
    return bugs;
  }

  static Bug read(Path patch) throws IOException {
    String file = patch.getFileName().toString();
    List<String> lines = Files.readAllLines(patch);
    Optional<String> named = header(lines, "Tools");
    if (named.isEmpty() || header(lines, "Bug").isEmpty()) {
      throw new IllegalArgumentException(file + " needs a Bug: line and a Tools: line");
    }
    Map<Tool, String> tools = new EnumMap<>(Tool.class);
    for (String word : named.get().split(" +", -1)) {
      String[] parts = word.split(":", 2);
      Tool tool = Tool.named(parts[0]);
      if (parts.length > 1 && !tool.hasScenarios()) {
        throw new IllegalArgumentException(file + ": " + tool + " takes no scenario");
      }
      tools.put(tool, parts.length > 1 ? parts[1] : ALL_SCENARIOS);
    }
    return new Bug(
        file.substring(0, file.length() - SUFFIX.length()),
        patch,
        lines.stream().anyMatch(line -> line.startsWith("+++ b/" + SPEC)),
        tools,
        header(lines, "Invisible"),
        header(lines, "Twin"));
  }

  private static Optional<String> header(List<String> lines, String name) {
    return lines.stream()
        .takeWhile(line -> !line.startsWith("--- "))
        .filter(line -> line.startsWith(name + ":"))
        .map(line -> line.substring(name.length() + 1).strip())
        .findFirst();
  }

  boolean isVisibleTo(Tool tool) {
    return inSpec == (tool == Tool.SPIN);
  }
}
