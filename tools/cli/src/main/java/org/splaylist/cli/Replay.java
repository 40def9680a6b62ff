package org.splaylist.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The main job: checks, counts and times the map on one workload. */
@Command(
    name = "replay",
    description = {
      "Is the map right on this workload, and is it faster?",
      "Checks the answers and the invariants on it, then times it beside"
          + " ConcurrentSkipListMap."
    },
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:no violation",
      "1:a violation",
      "2:bad input",
      "3:could not finish, for want of memory for example"
    })
final class Replay implements Callable<Integer> {
  private static final int MAX_THREADS = 1024;
  private static final int LEAST_FAIR_SECONDS = 10;
  private static final int MAX_SECONDS = 86_400;

  @Mixin private TraceSource source = new TraceSource();

  @Option(
      names = "--order",
      paramLabel = "ORDER",
      description =
          "Of both maps: natural (the default), reverse, case-insensitive, or opaque, which is the"
              + " natural order behind a comparator of one's own.")
  private Order order = Order.NATURAL;

  @Option(names = "--threads", paramLabel = "N", description = "Threads to time (default: 1).")
  private int threads = 1;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Seconds of timing in all, warm-up included (default: 20). 0 skips it.")
  private double seconds = 20;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "PAGE",
      description = "Also write a self-contained HTML page with charts.")
  private @Nullable Path report;

  @Spec
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  private CommandSpec spec;

  private final InputStream standardInput;
  private final LockstepCheck lockstep;

  Replay(InputStream standardInput, LockstepCheck lockstep) {
    this.standardInput = standardInput;
    this.lockstep = lockstep;
  }

  @Override
  public Integer call() throws InterruptedException {
    requireSoundOptions();
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Outcome outcome;
    Adaptation adaptation = null;
    try (Progress progress = new Progress(err, Progress.onTerminal())) {
      progress.show("Reading the trace");
      Plan<?> plan = Plan.of(source.trace(standardInput), order);
      progress.show("");
      plan.notes().forEach(note -> err.println("splaylist: note: " + Terminal.line(note)));
      if (seconds > 0 && seconds < LEAST_FAIR_SECONDS) {
        err.println("splaylist: note: so few --seconds may time code that is not compiled yet");
      }
      LockstepCheck.Result check = lockstep.run(plan, progress);
      Timing.Result timed = null;
      if (check.violation() == null) {
        adaptation = Adaptation.of(plan, progress);
        timed = seconds == 0 ? null : Timing.of(plan, threads, seconds, progress);
      }
      outcome =
          new Outcome(
              Outcome.Facts.of(source.name(), plan),
              check,
              adaptation == null ? null : Outcome.Costs.of(adaptation),
              timed == null ? null : timed.throughput(),
              timed == null ? null : timed.memory(),
              Outcome.Machine.current());
    }
    if (json) {
      out.println(Terminal.lines(Outcome.JSON.toJson(outcome)));
    } else {
      Summary.of(outcome).print(out);
    }
    int code = Main.SOUND;
    if (report != null) {
      try {
        Report.write(report, outcome, adaptation);
      } catch (Failure failure) {
        code = Main.explain(failure, err); // A lost report must not hide a violation.
      }
    }
    return outcome.check().violation() == null ? code : Main.VIOLATION;
  }

  private void requireSoundOptions() {
    if (threads < 1 || threads > MAX_THREADS) {
      throw Failure.badInput("--threads must be from 1 to " + MAX_THREADS);
    } else if (!(seconds >= 0 && seconds <= MAX_SECONDS)) {
      throw Failure.badInput("--seconds must be from 0 to " + MAX_SECONDS);
    } else if (report != null) {
      Report.requireWritable(report);
    }
  }
}
