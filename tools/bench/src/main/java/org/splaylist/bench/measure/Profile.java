package org.splaylist.bench.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordingFile;
import org.splaylist.bench.load.Cores;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Lineup;
import org.splaylist.bench.load.Worker;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Mode;

/** Finds where a cell's running time goes, with the JDK's Flight Recorder. */
public final class Profile {
  private static final int METHODS_KEPT = 10;
  private static final String LOOPS = "org.splaylist.bench.drive.";
  private static final String NODES = "org\\.splaylist\\.internal\\..*\\.(Node|Tower)";

  private Profile() {}

  /** Returns a line for each of the busiest methods. */
  public static List<String> measure(Cell cell, Mode mode) throws IOException {
    Driver driver = Lineup.of(List.of(cell.subject()), mode.draws(), 1).driver(cell.subject());
    long nanos = TimeUnit.MILLISECONDS.toNanos(15L * mode.turnMillis());
    run(driver, cell.threads(), nanos / 5);
    Map<String, Integer> samples = new HashMap<>();
    Path file = Files.createTempFile("splaylist-profile", ".jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(1));
      recording.start();
      run(driver, cell.threads(), nanos);
      recording.stop();
      recording.dump(file);
      for (RecordedEvent sample : RecordingFile.readAllEvents(file)) {
        List<RecordedMethod> stack =
            sample.getStackTrace().getFrames().stream().map(frame -> frame.getMethod()).toList();
        if (stack.stream().anyMatch(method -> method.getType().getName().startsWith(LOOPS))) {
          samples.merge(name(stack), 1, Integer::sum);
        }
      }
    } finally {
      Files.delete(file);
    }
    int total = samples.values().stream().mapToInt(Integer::intValue).sum();
    return samples.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(METHODS_KEPT)
        .map(
            method ->
                "%3d%% %s (%d samples)"
                    .formatted(
                        Math.round(100.0 * method.getValue() / total),
                        method.getKey(),
                        method.getValue()))
        .toList();
  }

  private static void run(Driver driver, int threads, long nanos) {
    long end = System.nanoTime() + nanos;
    Cores.map(
        IntStream.range(0, threads).boxed().toList(),
        threads,
        thread -> {
          Worker worker = driver.worker(thread, threads, 0);
          while (System.nanoTime() < end) {
            worker.run(Driver.BATCH);
          }
          return worker.found();
        });
  }

  /**
   * Names the innermost method that does more than reach a field: a node's accessor says little.
   */
  private static String name(List<RecordedMethod> stack) {
    RecordedMethod method =
        stack.stream().filter(frame -> !isAccessor(frame)).findFirst().orElseThrow();
    return method.getType().getName().replaceFirst(".*\\.", "") + "." + method.getName();
  }

  private static boolean isAccessor(RecordedMethod method) {
    String type = method.getType().getName();
    return type.startsWith("java.lang.invoke.")
        || type.startsWith("jdk.internal.")
        || (type.matches(NODES) && !method.getName().matches("(?i).*lock.*"));
  }
}
