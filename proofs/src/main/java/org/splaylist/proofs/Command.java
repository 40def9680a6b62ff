package org.splaylist.proofs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a tool to its end. */
final class Command {
  /** Only against a hang: no proof comes near it, on a busy machine either. */
  private static final long TIMEOUT_MINUTES = 60;

  private Command() {}

  /** Runs the words of {@code command}, and then {@code more}, and returns all that it printed. */
  static String run(Path folder, String command, List<String> more)
      throws IOException, InterruptedException {
    List<String> words = Stream.concat(Stream.of(command.split(" ")), more.stream()).toList();
    Path log = Files.createTempFile("splaylist-proofs", ".log");
    try {
      Process process =
          new ProcessBuilder(words)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        boolean ended = process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES);
        String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        if (!ended || process.exitValue() != 0) {
          String how = ended ? "failed" : "ran for over " + TIMEOUT_MINUTES + " minutes";
          throw new IOException("'%s' %s in %s:\n%s".formatted(command, how, folder, output));
        }
        return output;
      } finally {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
      }
    } finally {
      Files.delete(log);
    }
  }

  static String run(Path folder, String command) throws IOException, InterruptedException {
    return run(folder, command, List.of());
  }
}
