package org.splaylist.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.splaylist.cli.Throughput.Run;
import org.splaylist.cli.TimingJvm.Answer;

/** Times both maps on a trace, in fresh JVMs that run one after another. */
final class Timing {
  static final int ROUNDS = 4;

  /** Each map goes first as often as second, so that a drift in the machine's speed cancels. */
  private static final List<Contender> TURNS =
      List.of(Contender.SPLAY_LIST, Contender.JDK, Contender.JDK, Contender.SPLAY_LIST);

  private static final double WARM_UP_SHARE = 0.6;

  private Timing() {}

  record Result(Throughput throughput, Outcome.Memory memory) {}

  static Result of(Plan<?> plan, int threads, double seconds, Progress progress)
      throws InterruptedException {
    int jvms = 2 * ROUNDS;
    double nanosEach = seconds * 1e9 / jvms;
    Duration warmUp = Duration.ofNanos((long) (nanosEach * WARM_UP_SHARE));
    Duration timed = Duration.ofNanos((long) nanosEach).minus(warmUp);
    List<Answer> splayList = new ArrayList<>();
    List<Answer> jdk = new ArrayList<>();
    for (int jvm = 0; jvm < jvms; jvm++) {
      progress.show("Timing: JVM " + (jvm + 1) + " of " + jvms);
      Contender contender = TURNS.get(jvm % TURNS.size());
      List<Answer> answers = contender == Contender.JDK ? jdk : splayList;
      boolean weighs = answers.isEmpty();
      answers.add(
          run(
              new TimingJob(
                  contender, threads, warmUp, timed, weighs, plan.order(), plan.trace())));
    }
    return new Result(
        Throughput.of(threads, runs(splayList), runs(jdk)),
        new Outcome.Memory(splayList.get(0).footprint(), jdk.get(0).footprint()));
  }

  private static List<Run> runs(List<Answer> answers) {
    return answers.stream().map(Answer::run).toList();
  }

  private static Answer run(TimingJob job) throws InterruptedException {
    try {
      Process jvm =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx" + Runtime.getRuntime().maxMemory() / 1024 + "k",
                  "-XX:+IgnoreUnrecognizedVMOptions",
                  Footprint.JVM_OPTION,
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

  private static Answer result(int exitCode, String output) {
    int start = output.indexOf(TimingJvm.RESULT);
    if (exitCode != 0 || start < 0) {
      throw Failure.unfinished("a timing JVM ended with exit code " + exitCode, output);
    }
    String line = output.substring(start + TimingJvm.RESULT.length()).split("\\R", 2)[0];
    return new Gson().fromJson(line, Answer.class);
  }
}
