package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.splaylist.ConcurrentSplayListMap;

/** A copy of the library that {@link Marker} has rewritten, on which a test can run. */
final class MarkedLibrary {
  private static final List<String> LAYERS = List.of("list", "index", "map", "view");

  private final Marker marker = new Marker();
  private final Path folder;
  private final Path classes;
  private final Path reached;

  /** Makes the copy in an empty folder. */
  MarkedLibrary(Path folder) throws IOException, ClassNotFoundException, URISyntaxException {
    this.folder = folder;
    classes = folder.resolve("classes");
    reached = Files.createDirectory(folder.resolve("reached"));
    Path built =
        Path.of(
            ConcurrentSplayListMap.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    if (Files.isDirectory(built)) {
      rewrite(built);
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(built)) {
        rewrite(jar.getPath("/"));
      }
    }
  }

  private void rewrite(Path root) throws IOException, ClassNotFoundException {
    for (String layer : LAYERS) {
      String path = "org/splaylist/internal/" + layer;
      Path target = Files.createDirectories(classes.resolve(path));
      for (Path file : filesIn(root.resolve(path))) {
        Files.write(
            target.resolve(file.getFileName().toString()),
            marker.rewrite(Files.readAllBytes(file)));
      }
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  /**
   * Runs a test class in a JVM of its own, as deep as {@code mvn verify} does, and throws unless it
   * passes. The module's pom gives the reasons for Lincheck's flags.
   */
  void run(Class<?> test) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-ea", "-Xmx2g", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-XX:ActiveProcessorCount=1", "-XX:+EnableDynamicAgentLoading"));
    command.add("-D" + Reached.FOLDER + "=" + reached);
    command.add("-cp");
    command.add(classes + File.pathSeparator + System.getProperty("java.class.path"));
    command.addAll(List.of(MarkedLibrary.class.getName(), test.getName()));
    Path output = folder.resolve(test.getSimpleName() + ".log");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertEquals(0, process.waitFor(), "the exit code of a checker; see " + output);
    } finally {
      process.destroyForcibly();
    }
  }

  /** Runs the test class that is named, in the JVM that {@link #run} has started. */
  public static void main(String[] arguments) {
    SummaryGeneratingListener results = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(arguments[0]))
                .build(),
            results);
    results.getSummary().printFailuresTo(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
    System.exit(results.getSummary().getTotalFailureCount() == 0 ? 0 : 1);
  }

  int marks() {
    return marker.marks.size();
  }

  /** Returns the marks that no test has reached so far. */
  List<Marker.Mark> unreached() throws IOException {
    Set<String> numbers = new HashSet<>();
    for (Path file : filesIn(reached)) {
      numbers.addAll(Files.readAllLines(file));
    }
    return IntStream.range(0, marks())
        .filter(number -> !numbers.contains(String.valueOf(number)))
        .mapToObj(marker.marks::get)
        .toList();
  }
}
