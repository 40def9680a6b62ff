package org.splaylist.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** What a run of the command left behind. */
record Finished(int code, String out, String err) {
  static Finished inThisJvm(String input, String... args) {
    return inThisJvm(new LockstepCheck(), input, args);
  }

  static Finished inThisJvm(LockstepCheck check, String input, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Replay replay = new Replay(new ByteArrayInputStream(input.getBytes(UTF_8)), check);
    int code = Main.run(replay, new PrintWriter(out), new PrintWriter(err), args);
    return new Finished(code, out.toString(), err.toString());
  }

  /** Runs a process in a folder, which also takes the files behind its standard streams. */
  static Finished asProcess(ProcessBuilder command, Path folder, String input)
      throws IOException, InterruptedException {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    Process process =
        command
            .directory(folder.toFile())
            .redirectInput(Files.writeString(folder.resolve("stdin"), input).toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), "hung: " + command.command());
    } finally {
      process.destroyForcibly();
    }
    return new Finished(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  Finished expect(int exitCode) {
    assertEquals(exitCode, code, out + err);
    return this;
  }

  void expectError(int exitCode, String message) {
    expect(exitCode);
    assertEquals("", out);
    assertTrue(err.contains(message), err);
  }

  /** Returns a field of the JSON output, by a path such as {@code trace.keys}. */
  JsonElement json(String path) {
    JsonElement element = JsonParser.parseString(out);
    for (String name : path.split("\\.", -1)) {
      element = element.getAsJsonObject().get(name);
    }
    return element;
  }
}
