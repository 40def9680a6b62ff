package org.splaylist.specs.spin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The program that SPIN generates from one model, compiled in a folder of its own. */
final class Verifier {
  /** Only against a hang: no search comes near it, on a busy machine either. */
  private static final long TIMEOUT_MINUTES = 30;

  /** A search that needs more stops, and fails. */
  private static final int MEGABYTES = 2000;

  private final Path folder;
  private final String model;

  private Verifier(Path folder, String model) {
    this.folder = folder;
    this.model = model;
  }

  /** Returns those of the tools needed that are not on the path. */
  static List<String> missingTools() {
    String[] path = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
    return Stream.of("spin", "gcc")
        .filter(tool -> Arrays.stream(path).noneMatch(f -> Files.isExecutable(Path.of(f, tool))))
        .toList();
  }

  static List<Path> sources(Path spec) throws IOException {
    try (Stream<Path> files = Files.list(spec)) {
      return files.filter(file -> file.toString().endsWith(".pml")).toList();
    }
  }

  /** SPIN writes next to its input, so this works on a copy of {@code spec} in {@code folder}. */
  static Verifier build(Path spec, String model, Path folder)
      throws IOException, InterruptedException {
    Files.createDirectories(folder);
    for (Path source : sources(spec)) {
      Files.copy(source, folder.resolve(source.getFileName()), StandardCopyOption.REPLACE_EXISTING);
    }
    Files.deleteIfExists(
        folder.resolve("pan.c")); // Or a rejected model would pass as the last one.
    Verifier verifier = new Verifier(folder.toAbsolutePath(), model);
    verifier.mustRun("spin", "-a", model);
    // The spec asks whether a thread can move, which rules out partial-order reduction.
    verifier.mustRun(
        "gcc", "-O1", "-w", "-DNOFAIR", "-DNOREDUCE", "-DMEMLIM=" + MEGABYTES, "-opan", "pan.c");
    return verifier;
  }

  SpinReport search(String scenario) throws IOException, InterruptedException {
    Files.deleteIfExists(trail());
    run(scenario, folder.resolve("pan").toString(), "-a", "-n");
    return new SpinReport(output());
  }

  /** Replays the violation that the last search found into a file, beside a copy of its trail. */
  String replay(String scenario) throws IOException, InterruptedException {
    if (!Files.exists(trail())) {
      return "There is no trail to replay.";
    }
    run(scenario, "spin", "-t", "-p", model);
    String name = scenario.replace(' ', '-');
    Files.copy(trail(), folder.resolve(name + ".trail"), StandardCopyOption.REPLACE_EXISTING);
    Path steps = folder.resolve(name + ".steps");
    Files.writeString(steps, output());
    return "The steps that lead there: " + steps;
  }

  private void mustRun(String... command) throws IOException, InterruptedException {
    int status = run("", command);
    assertEquals(0, status, String.join(" ", command) + " failed:\n" + output());
  }

  private int run(String scenario, String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile());
    builder.environment().put("SCENARIO", scenario);
    Process process = builder.start();
    try {
      if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
        fail(String.join(" ", command) + " ran for over " + TIMEOUT_MINUTES + " minutes");
      }
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }

  private String output() throws IOException {
    return Files.readString(folder.resolve("output"));
  }

  private Path trail() {
    return folder.resolve(model + ".trail");
  }
}
