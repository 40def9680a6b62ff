package org.splaylist.planted;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A copy of the library and the spec, which may be patched, and on which tools run. */
final class Copy {
  /** Over twice what the slowest tool takes to pass. */
  private static final int HANG_SECONDS = 300;

  private final Path root;
  private final Path folder;

  /** Copies from the checkout at {@code root} into {@code folder}, which holds no copy yet. */
  Copy(Path root, Path folder) throws IOException {
    this.root = root.toAbsolutePath().normalize();
    this.folder = folder.toAbsolutePath().normalize();
    for (String tree : List.of(Bug.JAVA, Bug.SPEC)) {
      copyTree(this.root.resolve(tree), this.folder.resolve(tree));
    }
  }

  /** Throws, with the reason, unless the patch applies. */
  void plant(Bug bug) throws IOException, InterruptedException {
    ProcessBuilder git =
        new ProcessBuilder("git", "apply", bug.patch().toAbsolutePath().toString())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    // Inside a checkout git would skip paths outside this folder, and report success.
    git.environment()
        .put("GIT_CEILING_DIRECTORIES", String.valueOf(folder.toRealPath().getParent()));
    git.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE"));
    Process process = git.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(bug.name() + " does not apply: " + output);
    }
  }

  /** Throws, with the compiler's words, unless the library compiles against these jars. */
  void compile(String classPath) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-g", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", classPath, "-d", folder.resolve("classes").toString()));
    filesUnder(folder.resolve(Bug.JAVA)).stream()
        .map(Path::toString)
        .filter(file -> file.endsWith(".java") && !file.endsWith("module-info.java"))
        .forEach(arguments::add);
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    if (ToolProvider.getSystemJavaCompiler()
            .run(null, output, output, arguments.toArray(String[]::new))
        != 0) {
      throw new IOException(
          folder + " does not compile: " + output.toString(StandardCharsets.UTF_8));
    }
  }

  /** Runs a tool in a JVM of its own. Its output stays in the file {@code log} of its folder. */
  Verdict run(Tool tool, String scenarios) throws IOException, InterruptedException {
    Path directory = folder.resolve(tool.toString());
    Files.createDirectories(directory.resolve("target")); // The tools expect a module's folder.
    if (tool == Tool.JQF) {
      copyTree(root.resolve(tool.module).resolve("corpus"), directory.resolve("corpus"));
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(tool.jvmFlags());
    command.addAll(
        List.of("-ea", "-XX:+UseSerialGC", "-Dsplaylist.promela=" + folder.resolve(Bug.SPEC)));
    if (tool.hasScenarios()) {
      command.add("-Dsplaylist.scenario=" + scenarios);
    }
    String classPath =
        String.join(
            File.pathSeparator,
            folder.resolve("classes").toString(), // First, so that it hides the built library.
            classPath(root, tool.module),
            classPath(root, "planted-bugs"));
    command.addAll(List.of("-cp", classPath, "org.splaylist.planted.Judge", tool.toString()));
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("log").toFile())
            .start();
    try {
      if (!process.waitFor(HANG_SECONDS, TimeUnit.SECONDS)) {
        return Verdict.HANG;
      }
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    Path verdict = directory.resolve(Judge.VERDICT_FILE);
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
