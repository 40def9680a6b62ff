package org.splaylist.planted;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The command behind {@code planted-bugs/run}. It exits 0 if every bug was caught or is marked
 * invisible, 1 if not, and 2 on bad arguments.
 */
final class PlantedBugs {
  private final Path root;
  private final Path work;
  private final boolean allTools;
  private final Results results = new Results();

  private PlantedBugs(Path root, boolean allTools) throws IOException {
    this.root = root;
    this.work = Files.createTempDirectory(root.resolve("planted-bugs/target"), "run");
    this.allTools = allTools;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path root = Path.of("").toAbsolutePath();
    List<Bug> bugs = Bug.all(root);
    List<String> known = bugs.stream().map(Bug::name).toList();
    List<String> names = new ArrayList<>(List.of(arguments));
    boolean allTools = names.remove("--all-tools");
    if (!known.containsAll(names)) {
      System.err.println("Usage: planted-bugs/run [--all-tools] [BUG...]");
      System.err.println("The bugs are:\n  " + String.join("\n  ", known));
      System.exit(2);
    }
    List<Bug> chosen =
        bugs.stream().filter(b -> names.isEmpty() || names.contains(b.name())).toList();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    Results results = new PlantedBugs(root, allTools).run(chosen);
    System.out.println(results.table());
    for (Bug bug : chosen) {
      bug.invisible().ifPresent(why -> System.out.println(bug.name() + " may be missed. " + why));
      bug.twin()
          .ifPresent(twin -> System.out.println(bug.name() + " is the twin of " + twin + "."));
    }
    List<String> faults = results.faults(names.isEmpty());
    faults.forEach(fault -> System.out.println("FAILED: " + fault));
    System.exit(faults.isEmpty() ? 0 : 1);
  }

  private Results run(List<Bug> bugs) throws IOException, InterruptedException {
    System.err.println("Copies and logs are in " + work);
    Map<Tool, String> needed = new EnumMap<>(Tool.class);
    for (Bug bug : bugs) {
      toolsFor(bug).forEach((tool, some) -> needed.merge(tool, some, (a, b) -> a + "|" + b));
    }
    Copy unpatched = new Copy(root, work.resolve("unpatched"));
    unpatched.compile(Copy.classPath(root, "planted-bugs"));
    for (Map.Entry<Tool, String> tool : needed.entrySet()) {
      results.unpatched(tool.getKey(), run(unpatched, "no patch", tool));
    }
    for (Bug bug : bugs) {
      judge(bug);
    }
    return results;
  }

  private void judge(Bug bug) throws IOException, InterruptedException {
    Copy copy = new Copy(root, work.resolve(bug.name()));
    boolean built = true;
    try {
      copy.plant(bug);
      copy.compile(Copy.classPath(root, "planted-bugs"));
    } catch (IOException e) {
      System.err.println(e.getMessage());
      built = false;
    }
    for (Map.Entry<Tool, String> tool : toolsFor(bug).entrySet()) {
      boolean runs = built && results.isTrusted(tool.getKey());
      results.add(bug, tool.getKey(), runs ? run(copy, bug.name(), tool) : Verdict.ERROR);
    }
  }

  private static Verdict run(Copy copy, String name, Map.Entry<Tool, String> tool)
      throws IOException, InterruptedException {
    Instant start = Instant.now();
    Verdict verdict = copy.run(tool.getKey(), tool.getValue());
    System.err.printf(
        "%-32s %-8s %-7s %3d s%n",
        name,
        tool.getKey(),
        verdict == Verdict.MISSED ? "passed" : verdict == Verdict.CAUGHT ? "failed" : verdict,
        Duration.between(start, Instant.now()).toSeconds());
    return verdict;
  }

  private Map<Tool, String> toolsFor(Bug bug) {
    Map<Tool, String> tools = new EnumMap<>(bug.tools());
    for (Tool tool : Tool.values()) {
      if (allTools && bug.isVisibleTo(tool)) {
        tools.put(tool, Bug.ALL_SCENARIOS);
      }
    }
    return tools;
  }
}
