package org.splaylist.planted;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A folder with the sources that a bug changes. They hide the checkout's when a tool runs. */
final class Copy {
  /** For a run that uses no CPU: this many looks at it, a second apart. */
  private static final int MAX_LOOKS = 3600;

  private final Path root;
  private final Path folder;

  /** Starts with nothing changed, in an emptied {@code folder}. */
  Copy(Path root, Path folder) throws IOException {
    this.root = root.toAbsolutePath().normalize();
    this.folder = folder.toAbsolutePath().normalize();
    for (Path old : filesUnder(Files.createDirectories(this.folder))) {
      Files.delete(old);
    }
  }

  /** Copies a tree of the checkout. */
  void fetch(String tree) throws IOException {
    copyTree(root.resolve(tree), folder.resolve(tree));
  }

  /** Gives files of the checkout another text, in this copy. */
  void write(Map<Path, String> sources) throws IOException {
    for (Map.Entry<Path, String> source : sources.entrySet()) {
      Path target = folder.resolve(root.relativize(source.getKey().normalize()));
      Files.createDirectories(target.getParent());
      Files.writeString(target, source.getValue());
    }
  }

  /** Throws, with the reason, unless the patch applies. */
  void apply(Path patch) throws IOException, InterruptedException {
    ProcessBuilder git =
        new ProcessBuilder("git", "apply", patch.toAbsolutePath().toString())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    // Inside a checkout git would skip paths outside this folder, and report success.
    git.environment()
        .put("GIT_CEILING_DIRECTORIES", String.valueOf(folder.toRealPath().getParent()));
    git.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE"));
    Process process = git.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(patch + " does not apply: " + output);
    }
  }

  /** Throws, with the compiler's words, unless the Java here compiles against the class path. */
  void compile(String classPath) throws IOException {
    List<String> sources =
        filesUnder(folder).stream()
            .map(Path::toString)
            .filter(file -> file.endsWith(".java") && !file.endsWith("module-info.java"))
            .toList();
    if (sources.isEmpty()) {
      return;
    }
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-g", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", classPath, "-d", folder.resolve("classes").toString()));
    arguments.addAll(sources);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    if (ToolProvider.getSystemJavaCompiler()
            .run(null, output, output, arguments.toArray(String[]::new))
        != 0) {
      throw new IOException(
          folder + " does not compile: " + output.toString(StandardCharsets.UTF_8));
    }
  }

  /** Runs a tool in a JVM of its own. Its output stays in a folder named for it. */
  Verdict run(Tool tool) throws IOException, InterruptedException {
    Path directory = folder.resolve(tool.toString());
    Files.createDirectories(directory.resolve("target")); // The tools expect a module's folder.
    if (tool == Tool.JQF) {
      copyTree(root.resolve(tool.module).resolve("corpus"), directory.resolve("corpus"));
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(tool.jvmFlags());
    Path spec = (Files.exists(folder.resolve(Bug.SPEC)) ? folder : root).resolve(Bug.SPEC);
    command.add("-Dsplaylist.promela=" + spec);
    String classPath =
        String.join(
            File.pathSeparator,
            folder.resolve("classes").toString(), // First, so that it hides the built library.
            classPath(root, tool.module),
            classPath(root, "tools/planted-bugs"));
    command.addAll(List.of("-cp", classPath, "org.splaylist.planted.Judge", tool.toString()));
    command.add(root.resolve(tool.module).resolve("target/test-classes").toString());
    Path verdict = directory.resolve("verdict");
    command.add(verdict.toString());
    Process process =
        new ProcessBuilder(command)
            .directory((tool.runsInItsModule() ? root.resolve(tool.module) : directory).toFile())
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("output.log").toFile())
            .start();
    try {
      for (int looks = 0; !process.waitFor(1, TimeUnit.SECONDS); looks++) {
        Duration used = process.info().totalCpuDuration().orElse(Duration.ZERO);
        if (used.compareTo(tool.limit) > 0 || looks > MAX_LOOKS) {
          return Verdict.HANG;
        }
      }
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return Files.exists(verdict) ? Verdict.valueOf(Files.readString(verdict)) : Verdict.ERROR;
  }

  /** Returns the class path of a module's tests, which the {@code run} script had Maven write. */
  static String classPath(Path root, String module) throws IOException {
    Path target = root.resolve(module).resolve("target");
    return String.join(
        File.pathSeparator,
        target.resolve("test-classes").toString(),
        target.resolve("classes").toString(),
        Files.readString(target.resolve("test.classpath")).strip());
  }

  private static void copyTree(Path from, Path to) throws IOException {
    for (Path file : filesUnder(from)) {
      Path target = to.resolve(from.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
  }

  private static List<Path> filesUnder(Path tree) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
