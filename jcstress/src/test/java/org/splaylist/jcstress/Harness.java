package org.splaylist.jcstress;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jcstress.Main;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.splaylist.support.Tier;

/** Runs jcstress, and reads its results: its exit code is 0 for a test that never ran. */
final class Harness {
  /** At night each test also runs under C1 alone, and under C2 with its instructions shuffled. */
  private static final List<String> NIGHTLY_JVMS =
      List.of(
          "-XX:+TieredCompilation",
          "-XX:TieredStopAtLevel=1",
          "-XX:-TieredCompilation -XX:+UnlockDiagnosticVMOptions -XX:+StressLCM -XX:+StressGCM");

  private static final Duration IN_VERIFY = Duration.ofMillis(1200);

  /** On a JDK that still has biased locking, jcstress runs each test with it and without. */
  private static final int FORKS = Runtime.version().feature() <= 17 ? 2 : 1;

  /** What a fork may take beyond its tests, on a slow machine, before it counts as hung. */
  private static final Duration SLACK = Duration.ofSeconds(60);

  private Harness() {}

  /** Returns the result of each fork. The log and the report stay under {@code folder}. */
  static List<TestResult> run(List<String> tests, Tier tier, Path folder)
      throws IOException, InterruptedException, TimeoutException, ClassNotFoundException {
    List<String> jvms = tier.nightly() ? NIGHTLY_JVMS : NIGHTLY_JVMS.subList(0, 1);
    Duration share = tier.budget().dividedBy((long) jvms.size() * tests.size());
    Duration each = tier.nightly() && share.compareTo(IN_VERIFY) > 0 ? share : IN_VERIFY;
    InProcessCollector results = new InProcessCollector();
    for (String jvm : jvms) {
      Path directory = Files.createTempDirectory(Files.createDirectories(folder), "run");
      launch(command(tests, jvm, each), directory, each.plus(SLACK).multipliedBy(tests.size()));
      try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, "*.bin.gz")) {
        for (Path file : files) {
          DiskReadCollector reader = new DiskReadCollector(file.toString(), results);
          reader.dump();
          reader.close();
        }
      }
    }
    return List.copyOf(results.getTestResults());
  }

  /** Short strides keep the actors abreast, so that they meet in one map. */
  private static List<String> command(List<String> tests, String jvm, Duration each) {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .filter(Files::exists) // A missing folder makes jcstress give up padding its state.
            .map(entry -> entry.toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", classPath, Main.class.getName()));
    command.addAll(List.of("-f 1 -fsm 1 -iters 1 -sc false -af NONE -pth false".split(" ")));
    command.addAll(List.of("-strideSize", "4", "-strideCount", "256"));
    command.addAll(List.of("-time", Long.toString(each.toMillis() / FORKS)));
    command.addAll(List.of("-jvmArgs", "-XX:+UseSerialGC " + jvm));
    command.add("-t");
    command.add(tests.stream().map(Pattern::quote).collect(Collectors.joining("|", "^(", ")$")));
    return command;
  }

  private static void launch(List<String> command, Path directory, Duration limit)
      throws IOException, InterruptedException, TimeoutException {
    Path log = directory.resolve("jcstress.log");
    System.out.println("jcstress is running, and writes to " + log.toAbsolutePath());
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      if (!process.waitFor(limit.toSeconds(), TimeUnit.SECONDS)) {
        throw new TimeoutException("jcstress hung; see " + log);
      }
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
