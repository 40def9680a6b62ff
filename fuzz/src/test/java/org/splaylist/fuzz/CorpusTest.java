package org.splaylist.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.splaylist.cli.trace.TraceException;
import org.splaylist.cli.trace.TraceOptions;
import org.splaylist.cli.trace.TraceReader;
import org.splaylist.specs.lockstep.scenario.KeyKind;
import org.splaylist.specs.lockstep.scenario.Scenario;
import org.splaylist.specs.probe.Step;

/** A corpus is bytes, which would quietly lose their point if the way to read them changed. */
class CorpusTest {
  static List<Path> files(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.sorted().toList();
    }
  }

  @Test
  void theOperationsReachEveryStepAndAgreeOnEveryKindOfKey() throws IOException {
    Set<Step> reached = EnumSet.noneOf(Step.class);
    for (Path file : files(OperationsFuzzTest.CORPUS)) {
      Scenario scenario = Choices.scenario(Files.readAllBytes(file));
      reached.addAll(scenario.runOrShrink("From " + file));
      for (KeyKind kind : KeyKind.values()) {
        new Scenario(scenario.setup().with(kind), scenario.steps()).runOrShrink("From " + file);
      }
    }
    Step.require(EnumSet.allOf(Step.class), reached);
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
