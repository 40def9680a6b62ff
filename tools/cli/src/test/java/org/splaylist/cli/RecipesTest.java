package org.splaylist.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.luben.zstd.Zstd;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.splaylist.cli.trace.Reading;
import picocli.CommandLine;

/**
 * Runs the manual's recipes in a shell. The command there only records its arguments and input,
 * which the real options and reader are then given.
 */
@DisabledOnOs(OS.WINDOWS)
class RecipesTest {
  private static final String WEB_LOG =
      """
      192.0.2.1 - - [01/Jul/2024:00:00:01 +0000] "GET /a?C=D;O=A HTTP/1.1" 200 62 "-" "Mozilla/5.0 (X11; Linux)"
      192.0.2.2 - - [01/Jul/2024:00:00:02 +0000] "\\x16\\x03\\x01" 400 0 "-" "-"
      192.0.2.2 - - [01/Jul/2024:00:00:02 +0000] "-" 408 0 "-" "-"
      192.0.2.3 - Ann Lee [01/Jul/2024:00:00:03 +0000] "POST /b,c HTTP/2.0" 200 5 "-" "a \\"b\\" c"
      """;
  private static final String JSON_LOG =
      """
      {"ts":1.5,"request":{"method":"GET","uri":"/a?b=1","headers":{"Accept":["*/*"]}},"status":200}
      {"ts":2.5,"request":{"method":"OPTIONS","uri":"/"},"status":204}
      """;
  private static final String CACHE_TRACE = "0,k1,17,213,4,get,0\n0,k2,17,9,4,set,60\n";
  private static final String YCSB =
      """
      ***************** properties *****************
      "recordcount"="2"
      INSERT usertable user1 [ field0=a,"b;c,d| field1=" ]
      READ usertable user2 [ <all fields>]
      SCAN usertable user1 57 [ <all fields>]
      UPDATE usertable user2 [ field3=x ]
      [READ], Operations, 1
      """;

  @Test
  void everyRecipeGivesItsTrace(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("access.log"), WEB_LOG);
    Files.writeString(folder.resolve("access.jsonl"), JSON_LOG);
    Files.write(
        folder.resolve("cache.csv.zst"),
        Zstd.compress(CACHE_TRACE.getBytes(StandardCharsets.UTF_8)));
    Files.writeString(folder.resolve("ycsb.txt"), YCSB);
    Files.writeString(folder.resolve("huge.txt"), "1\n2\n");
    Path command =
        Files.writeString(
            folder.resolve("splaylist"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\ncat >piped\n");
    assertTrue(command.toFile().setExecutable(true));

    List<String> traces = new ArrayList<>();
    for (String recipe : recipes()) {
      ProcessBuilder shell = new ProcessBuilder("bash", "-o", "pipefail", "-c", recipe);
      List<String> words = Finished.asProcess(shell, folder, "").expect(0).out().lines().toList();
      assertEquals("replay", words.get(0));
      String[] arguments =
          words.stream()
              .skip(1)
              .map(
                  word ->
                      Files.exists(folder.resolve(word)) ? folder.resolve(word).toString() : word)
              .toArray(String[]::new);
      try (InputStream piped = Files.newInputStream(folder.resolve("piped"))) {
        traces.add(
            Reading.show(CommandLine.populateCommand(new TraceSource(), arguments).trace(piped)));
      }
    }

    assertEquals(
        List.of(
            "String: GET /a?C=D;O=A|GET /b,c",
            "String: GET /a?b=1|GET /",
            "String: GET k1|PUT k2",
            "String: PUT user1|GET user2|SCAN user1 57|PUT user2",
            "Long: GET 1|GET 2"),
        traces);
  }

  private static List<String> recipes() throws Exception {
    String manual = String.join("\n", Files.readAllLines(Path.of("../../docs/replay.md")));
    int start = manual.indexOf("```sh\n", manual.indexOf("## Recipes")) + "```sh\n".length();
    return List.of(manual.substring(start, manual.indexOf("```", start)).split("\n\n", -1));
  }
}
