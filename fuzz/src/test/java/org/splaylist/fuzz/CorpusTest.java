package org.splaylist.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.splaylist.cli.trace.TraceException;
import org.splaylist.cli.trace.TraceOptions;
import org.splaylist.cli.trace.TraceReader;
import org.splaylist.specs.lockstep.scenario.KeyKind;
import org.splaylist.specs.lockstep.scenario.Scenario;
import org.splaylist.specs.model.Event;
import org.splaylist.specs.model.Events;

/** A corpus is bytes, which would quietly lose their point if the way to read them changed. */
class CorpusTest {
  static List<Path> files(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.sorted().toList();
    }
  }

  @Test
  void theOperationsReachEveryEventAndAgreeOnEveryKindOfKey() throws IOException {
    Events events = new Events();
    for (Path file : files(OperationsFuzzTest.CORPUS)) {
      Scenario scenario = Choices.scenario(Files.readAllBytes(file));
      events.addAll(scenario.runOrShrink("From " + file));
      for (KeyKind kind : KeyKind.values()) {
        new Scenario(scenario.setup().with(kind), scenario.steps()).runOrShrink("From " + file);
      }
    }
    events.require(List.of(Event.values()));
  }

  @Test
  void aTraceIsRefusedJustIfItsNameSaysSo() throws IOException {
    for (Path file : files(TraceFuzzTest.CORPUS)) {
      String name = file.getFileName().toString();
      assertEquals(name.startsWith("refused-"), isRefused(file), name);
    }
  }

  private static boolean isRefused(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      TraceReader.read(in, TraceOptions.NONE, TraceFuzzTest.LIMITS);
      return false;
    } catch (TraceException refusal) {
      return true;
    }
  }
}
