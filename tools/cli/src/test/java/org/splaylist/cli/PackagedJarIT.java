package org.splaylist.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.Zstd;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the jar, alone in a folder far from the checkout. */
class PackagedJarIT {
  private Path folder;

  @BeforeEach
  void copyJar(@TempDir Path temporary) throws Exception {
    folder = Files.createDirectory(temporary.resolve("a folder"));
    Files.copy(Path.of("target/splaylist.jar"), folder.resolve("splaylist.jar"));
  }

  @Test
  void checksTimesAndReports() throws Exception {
    String gets =
        IntStream.range(0, 5000).mapToObj(i -> "get,k" + i + "\n").collect(Collectors.joining());
    String trace = "op,key\nput,\u00e9\nscan,b,9\nremove,\u00e9\n" + gets;
    Files.write(folder.resolve("t.csv"), Zstd.compress(trace.getBytes(UTF_8)));
    Finished run =
        java(
                "",
                "-Xmx1g -Duser.language=de -jar splaylist.jar replay t.csv --json --threads 2 --seconds"
                    + " 0.4 --order reverse --report out.html")
            .expect(0);

    assertEquals(5003, run.json("trace.accesses").getAsInt());
    assertEquals(2, run.json("throughput.threads").getAsInt());
    for (String map : List.of("throughput.splayList", "throughput.jdk")) {
      assertEquals(Timing.ROUNDS, run.json(map + ".runs").getAsJsonArray().size());
      assertTrue(run.json(map + ".min").getAsDouble() > 0);
    }
    // A node of 24 bytes for each entry, and an index node of 24 for every other.
    assertEquals(36, run.json("memory.jdk.bytesPerEntry").getAsDouble(), 3);
    assertEquals(5000, run.json("memory.splayList.entries").getAsInt(), 1);
    assertTrue(run.json("memory.splayList.bytesPerEntry").getAsDouble() > 8, run.out());
    assertTrue(run.err().contains("note: line 1: 'op key' is skipped as a header"), run.err());
    assertTrue(run.err().contains("note: so few --seconds"), run.err());
    assertTrue(Files.readString(folder.resolve("out.html")).contains("Apache ECharts"));
  }

  @Test
  void badStandardInputExitsWithTwo() throws Exception {
    java("1\nh\u00f6le 2\n", "-jar splaylist.jar replay -")
        .expectError(2, "standard input: line 2: 'h\u00f6le' is not");
  }

  @Test
  void runningOutOfMemoryIsNoViolation() throws Exception {
    String keys = IntStream.range(0, 500_000).mapToObj(i -> i + "\n").collect(Collectors.joining());
    java(keys, "-Xmx16m -jar splaylist.jar replay -").expectError(3, "out of memory");
  }

  @Test
  void knowsItsVersion() throws Exception {
    String version = java("", "-jar splaylist.jar --version").expect(0).out();
    assertTrue(version.matches("splaylist \\d+\\.\\d+\\S*\\R"), version);
  }

  private Finished java(String input, String arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments.split(" ", -1)));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().put("LC_ALL", "C");
    return Finished.asProcess(process, folder, input);
  }
}
