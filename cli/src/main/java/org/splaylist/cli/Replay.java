package org.splaylist.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.splaylist.cli.trace.KeyType;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Trace;
import org.splaylist.cli.trace.TraceReader;
import org.splaylist.specs.workload.Workload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The main job: checks, counts and times the map on one workload. */
@Command(
    name = "replay",
    description = {
      "Is the map right on this workload, and is it faster?",
      "Replays it in lockstep with the reference model, then times it beside"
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
  private static final int GENERATED_KEYS = 100_000;
  private static final int GENERATED_ACCESSES = 1_000_000;
  private static final long SEED = 1;
  private static final int MAX_THREADS = 1024;
  private static final int LEAST_FAIR_SECONDS = 10;
  private static final int MAX_SECONDS = 86_400;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A trace with one access a line: KEY, or get|put|remove|floor|ceiling KEY. It may be"
              + " gzipped. Give - for standard input.")
  private @Nullable Path file;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      description =
          "Without a FILE, what to generate: zipf (the default), uniform, or X-Y, where X%% of"
              + " reads go to Y%% of the keys, as in 99-1, 95-5 and 90-10.")
  private @Nullable String workload;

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
      Trace<?> trace = file == null ? generate() : read(file);
      progress.show("");
      trace.notes().forEach(note -> err.println("splaylist: note: " + note));
      if (seconds > 0 && seconds < LEAST_FAIR_SECONDS) {
        err.println("splaylist: note: so few --seconds may time code that is not compiled yet");
      }
      LockstepCheck.Result check = lockstep.run(trace, progress);
      Throughput throughput = null;
      if (check.violation() == null) {
        adaptation = Adaptation.of(trace, progress);
        throughput = seconds == 0 ? null : Timing.of(trace, threads, seconds, progress);
      }
      outcome =
          new Outcome(
              Outcome.Facts.of(traceName(), trace),
              check,
              adaptation == null ? null : Outcome.Costs.of(adaptation),
              throughput,
              Outcome.Machine.current());
    }
    if (json) {
      out.println(Outcome.JSON.toJson(outcome));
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
    if (file != null && workload != null) {
      throw Failure.badInput("give a FILE or --workload, not both");
    } else if (threads < 1 || threads > MAX_THREADS) {
      throw Failure.badInput("--threads must be from 1 to " + MAX_THREADS);
    } else if (!(seconds >= 0 && seconds <= MAX_SECONDS)) {
      throw Failure.badInput("--seconds must be from 0 to " + MAX_SECONDS);
    } else if (report != null) {
      Report.requireWritable(report);
    }
  }

  private String traceName() {
    if (file == null) {
      return "generated workload " + workloadName();
    }
    return isStandardInput(file) ? "standard input" : file.toString();
  }

  private String workloadName() {
    return workload == null ? "zipf" : workload;
  }

  private static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  private Trace<?> read(Path source) {
    try {
      return isStandardInput(source) ? TraceReader.read(standardInput) : TraceReader.read(source);
    } catch (IOException e) {
      throw Failure.badInput(traceName() + ": " + Failure.reason(e));
    }
  }

  private Trace<Long> generate() {
    Workload distribution;
    try {
      distribution = Workload.named(workloadName(), GENERATED_KEYS, SEED);
    } catch (IllegalArgumentException e) {
      throw Failure.badInput(String.valueOf(e.getMessage()));
    }
    Trace.Builder accesses = new Trace.Builder();
    for (int key : distribution.accesses(GENERATED_ACCESSES, SEED)) {
      accesses.add(Operation.GET, key);
    }
    List<String> notes =
        workload == null && inputIsWaiting()
            ? List.of("standard input is not read; to replay it, give - as the FILE")
            : List.of();
    return accesses.build(
        KeyType.LONG, LongStream.range(0, GENERATED_KEYS).boxed().toList(), notes);
  }

  private boolean inputIsWaiting() {
    try {
      return standardInput.available() > 0;
    } catch (IOException closed) {
      return false;
    }
  }
}
