package org.splaylist.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.splaylist.cli.Throughput.Run;
import org.splaylist.cli.trace.Trace;

/** Times both maps on a trace, in fresh JVMs that run one after another. */
final class Timing {
  static final int ROUNDS = 4;

  /** Each map goes first as often as second, so that a drift in the machine's speed cancels. */
  private static final List<Contender> TURNS =
      List.of(Contender.SPLAY_LIST, Contender.JDK, Contender.JDK, Contender.SPLAY_LIST);

  private static final double WARM_UP_SHARE = 0.6;

  private Timing() {}

  static Throughput of(Trace<?> trace, int threads, double seconds, Progress progress)
      throws InterruptedException {
    int jvms = 2 * ROUNDS;
    double nanosEach = seconds * 1e9 / jvms;
    Duration warmUp = Duration.ofNanos((long) (nanosEach * WARM_UP_SHARE));
    Duration timed = Duration.ofNanos((long) nanosEach).minus(warmUp);
    Map<Contender, List<Run>> runs = new EnumMap<>(Contender.class);
    for (int jvm = 0; jvm < jvms; jvm++) {
      progress.show("Timing: JVM " + (jvm + 1) + " of " + jvms);
      Contender contender = TURNS.get(jvm % TURNS.size());
      runs.computeIfAbsent(contender, unused -> new ArrayList<>())
          .add(run(new TimingJob(contender, threads, warmUp, timed, trace)));
    }
    return Throughput.of(
        threads,
        runs.getOrDefault(Contender.SPLAY_LIST, List.of()),
        runs.getOrDefault(Contender.JDK, List.of()));
  }

  private static Run run(TimingJob job) throws InterruptedException {
    try {
      Process jvm =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx" + Runtime.getRuntime().maxMemory() / 1024 + "k",
                  "-cp",
                  System.getProperty("java.class.path"),
                  TimingJvm.class.getName())
              .redirectErrorStream(true)
              .start();
      try {
        new Thread(() -> feed(job, jvm)).start();
        String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
        return result(jvm.waitFor(), output);
      } finally {
        jvm.destroyForcibly();
      }
    } catch (IOException e) {
      throw Failure.unfinished("cannot run a JVM for timing: " + e.getMessage());
    }
  }

  private static void feed(TimingJob job, Process jvm) {
    try {
      job.writeTo(jvm.getOutputStream());
    } catch (IOException ignored) {
      // The JVM has died, and its exit code and output tell why.
    }
  }

  private static Run result(int exitCode, String output) {
    int start = output.indexOf(TimingJvm.RESULT);
    if (exitCode != 0 || start < 0) {
      throw Failure.unfinished(
          "a timing JVM ended with exit code " + exitCode + "\n" + output.stripTrailing());
    }
    String[] words = output.substring(start + TimingJvm.RESULT.length()).split(" ", 4);
    return new Run(
        Long.parseLong(words[0]), Double.parseDouble(words[1]), Double.parseDouble(words[2]));
  }
}
