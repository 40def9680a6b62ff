package org.splaylist.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real launcher, through a link, in a mock checkout with a mock java and mvn. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private Path checkout;
  private Path tools;
  private Path caller;

  @BeforeEach
  void layOut(@TempDir Path temporary) throws IOException {
    checkout = temporary.toRealPath().resolve("a checkout");
    tools = Files.createDirectory(checkout.resolveSibling("tools"));
    caller = Files.createDirectory(checkout.resolveSibling("caller"));
    for (String module : List.of("impl", "specs", "tools/support", "tools/cli")) {
      Files.createDirectories(checkout.resolve(module + "/src/main"));
      Files.createFile(checkout.resolve(module + "/pom.xml"));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    Files.copy(Path.of("../../splaylist"), checkout.resolve("splaylist"), COPY_ATTRIBUTES);
    Files.createSymbolicLink(tools.resolve("splaylist"), Path.of("../a checkout/splaylist"));
    for (String tool :
        List.of("bash", "cat", "dirname", "find", "mkdir", "readlink", "rm", "touch")) {
      mock(tool, "exec '" + onPath(tool) + "' \"$@\"");
    }
    mock("mvn", "cat; echo noise; mkdir -p tools/cli/target; touch tools/cli/target/splaylist.jar");
    mock("java", "[ \"$1\" = -version ] || { pwd -P; shift 2; printf '[%s]' \"$@\"; cat; }");
  }

  @Test
  void buildsOnStandardErrorAndKeepsFolderArgumentsAndInput() throws Exception {
    Finished run = launch().expect(0);
    Path jar = checkout.resolve("tools/cli/target/splaylist.jar");
    assertEquals(caller + "\n[" + jar + "][replay][a b]input", run.out());
    assertTrue(run.err().endsWith("\nnoise\n"), run.err());
  }

  @Test
  void buildsAgainOnlyAfterAChange() throws Exception {
    launch().expect(0);
    assertEquals("", launch().expect(0).err());
    Path source = Files.createFile(checkout.resolve("impl/src/main/New.java"));
    FileTime written = Files.getLastModifiedTime(source);
    Files.setLastModifiedTime(source, FileTime.from(written.toInstant().plusSeconds(60)));
    assertTrue(launch().expect(0).err().contains("noise"));
  }

  @Test
  void missingOrFailingToolsAreNoViolation() throws Exception {
    mock("mvn", "mkdir -p tools/cli/target; touch tools/cli/target/splaylist.jar; exit 1");
    launch().expectError(3, "the build failed");
    Files.delete(tools.resolve("mvn"));
    launch().expectError(3, "cannot find mvn");
    mock("java", "echo 'openjdk version \"1.8.0_402\"' >&2");
    launch().expectError(3, "older than Java 17");
    mock("java", "echo 'Invalid maximum heap size' >&2; exit 1");
    launch().expectError(3, "Invalid maximum heap size");
    Files.delete(tools.resolve("java"));
    launch().expectError(3, "cannot find java");
  }

  @Test
  void controlCharactersInAPathDoNotReachTheTerminal() throws Exception {
    ProcessBuilder command = new ProcessBuilder(tools + "/splaylist");
    command.environment().put("JAVA_HOME", "/a\033[2Jb");
    Finished.asProcess(command, caller, "").expectError(3, "cannot find /a [2Jb/bin/java");
  }

  private Finished launch() throws Exception {
    ProcessBuilder command = new ProcessBuilder(tools + "/splaylist", "replay", "a b");
    command.environment().clear();
    command.environment().put("PATH", tools.toString());
    return Finished.asProcess(command, caller, "input");
  }

  private void mock(String tool, String script) throws IOException {
    Path file = Files.writeString(tools.resolve(tool), "#!/bin/sh\n" + script + "\n");
    assertTrue(file.toFile().setExecutable(true));
  }

  private static Path onPath(String tool) {
    return Stream.of(System.getenv("PATH").split(":", -1))
        .map(folder -> Path.of(folder, tool))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow();
  }
}
