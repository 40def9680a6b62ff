package org.splaylist.planted;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The command behind {@code tools/planted-bugs/run}. It exits 0 if every chosen bug is caught or
 * argued harmless and every tool gave a verdict, 1 if not, and 2 on bad arguments.
 */
final class PlantedBugs implements Campaign.Bench {
  private final Path root = Path.of("").toAbsolutePath();
  private final Path work = Files.createDirectories(root.resolve("tools/planted-bugs/target/runs"));
  private final Path table = root.resolve(Results.FILE);
  private final String classPath = Copy.classPath(root, "tools/planted-bugs");
  private final Map<String, Copy> copies = new HashMap<>();
  private final Results results;

  private PlantedBugs() throws IOException {
    String earlier = Files.exists(table) ? Files.readString(table) : "";
    results = new Results(Bug.all(root, classPath), Arguments.read(root), earlier);
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    try {
      Options options = new Options(arguments);
      List<String> faults = new PlantedBugs().run(options);
      faults.forEach(fault -> System.out.println("FAILED: " + fault));
      System.exit(faults.isEmpty() ? 0 : 1);
    } catch (IllegalArgumentException e) {
      System.err.print(e.getMessage() + "\n" + Options.USAGE);
      System.exit(2);
    }
  }

  private List<String> run(Options options) throws IOException, InterruptedException {
    List<Row> chosen = options.choose(results.rows());
    if (options.list) {
      chosen.forEach(row -> System.out.println(row.bug.name()));
      save();
      return results.staleArguments();
    }
    System.out.println("Results go to " + table + ", and copies and logs to " + work);
    List<String> faults = new ArrayList<>(new Campaign(options, this).run(chosen));
    faults.addAll(results.faults(chosen));
    return faults;
  }

  @Override
  public Verdict run(Tool tool, Bug bug) throws IOException, InterruptedException {
    Copy copy = copies.get(bug.name());
    if (copy == null) {
      // The hash keeps apart names that differ only in their signs.
      String folder =
          "%s-%08x".formatted(bug.name().replaceAll("[^\\w.]+", "-"), bug.name().hashCode());
      copy = new Copy(root, work.resolve(folder));
      try {
        bug.plantIn(copy);
        copy.compile(classPath);
      } catch (IOException e) {
        System.out.println(e.getMessage());
        return Verdict.ERROR;
      }
      copies.put(bug.name(), copy);
    }
    return run(tool, copy, bug.name());
  }

  @Override
  public Verdict runWithNoBug(Tool tool) throws IOException, InterruptedException {
    return run(tool, new Copy(root, work.resolve("no-bug-" + tool)), "with no bug");
  }

  private static Verdict run(Tool tool, Copy copy, String name)
      throws IOException, InterruptedException {
    Instant start = Instant.now();
    Verdict verdict = copy.run(tool);
    long seconds = Duration.between(start, Instant.now()).toSeconds();
    System.out.printf("%-13s %-7s %4d s  %s%n", tool, verdict, seconds, name);
    return verdict;
  }

  /** By a rename, so that a run that is killed leaves a whole table. */
  @Override
  public void save() throws IOException {
    Path draft = Files.writeString(work.resolve("results.draft"), results.page());
    Files.move(draft, table, StandardCopyOption.REPLACE_EXISTING);
  }
}
