package org.splaylist.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.splaylist.bench.load.Isolation;
import org.splaylist.bench.measure.Profile;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Source;
import org.splaylist.bench.report.Charts;
import org.splaylist.bench.report.Page;
import org.splaylist.bench.report.Store;
import org.splaylist.bench.report.Tables;
import org.splaylist.cli.trace.KeyType;
import org.splaylist.cli.trace.Trace;
import org.splaylist.cli.trace.TraceReader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code tools/bench/run}. */
@Command(
    name = "tools/bench/run",
    description = "Measures the splay-list beside its peers, and updates the results pages.",
    sortOptions = false)
public final class Main implements Callable<Integer> {
  @SuppressWarnings("ConstantField") // They are spelt as users type them.
  private enum Action {
    list,
    measure,
    profile,
    report
  }

  @SuppressWarnings("ConstantField")
  private enum Length {
    smoke,
    quick,
    full
  }

  @Parameters(
      index = "0",
      paramLabel = "ACTION",
      description = {
        "list: name the jobs.",
        "measure: run them.",
        "profile: print where the splay-list's time goes, in those under targets/.",
        "report: only rewrite the pages and the charts."
      })
  private Action action = Action.list;

  @Parameters(
      index = "1..*",
      paramLabel = "JOB",
      description = "A regular expression for the start of a job's name. Default: every job.")
  private List<Pattern> filters = new ArrayList<>();

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "quick (the default), full, or smoke, which only shows that the jobs run.")
  private Length length = Length.quick;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "Times each job in so many JVMs, instead of the mode's number.")
  private @Nullable Integer forks;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Adds a job that looks up this trace's keys. May be repeated.")
  private List<Path> traceFiles = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "BUILD",
      description = "Adds the jobs under baseline/, beside the library in this jar or folder.")
  private @Nullable Path baseline;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Holds the pages and results/. Default: docs, or tools/bench/target/smoke.")
  private @Nullable Path out;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private final PrintWriter console;

  private Main(PrintWriter console) {
    this.console = console;
  }

  public static void main(String[] args) {
    System.exit(run(new PrintWriter(System.out, true, Charset.defaultCharset()), args));
  }

  /** Returns 0, or 1 if a job failed, or 2 on bad input. */
  static int run(PrintWriter console, String... args) {
    return new CommandLine(new Main(console)).setOut(console).execute(args);
  }

  @Override
  public Integer call() {
    try {
      return act();
    } catch (IllegalArgumentException | IOException | UncheckedIOException e) {
      console.println("tools/bench/run: " + (e instanceof IOException ? e : e.getMessage()));
      return ExitCode.USAGE;
    }
  }

  private int act() throws IOException {
    Mode preset =
        switch (length) {
          case smoke -> Mode.SMOKE;
          case quick -> Mode.QUICK;
          case full -> Mode.FULL;
        };
    Mode mode = forks == null ? preset : preset.withForks(forks);
    List<Job> jobs = chosen(jobs(mode, traces(), baseline));
    if (action == Action.list) {
      jobs.forEach(job -> console.println(job.name()));
      return ExitCode.OK;
    } else if (action == Action.profile) {
      profile(jobs, mode);
      return ExitCode.OK;
    }
    Path root = Path.of(System.getProperty("splaylist.root", ""));
    Path folder =
        out != null
            ? out
            : root.resolve(length == Length.smoke ? "tools/bench/target/smoke" : "docs");
    Store store = new Store(folder.resolve("results"));
    Page.updateAll(folder, store); // A folder or a page that is unfit shows now, not after an hour.

    boolean succeeded = action != Action.measure || new Session(store, mode, console).run(jobs);
    try {
      Charts.draw(store);
    } finally {
      Page.updateAll(folder, store); // A machine with no font still gets its tables.
    }
    console.println("Wrote the pages in " + folder);
    return succeeded ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  static List<Job> jobs(Mode mode, List<Load> traces, @Nullable Path baseline) {
    List<Job> main = MainJobs.all(mode, traces);
    List<Job> jobs = new ArrayList<>(main);
    jobs.addAll(ConsistentJobs.all(mode));
    if (baseline != null) {
      Isolation.requireLibrary(baseline);
      jobs.addAll(BaselineJobs.all(mode, main, baseline.toAbsolutePath().normalize()));
    }
    jobs.addAll(SurveyJobs.all(mode));
    jobs.addAll(PaperJobs.all(mode));
    return jobs;
  }

  private List<Load> traces() {
    List<Load> loads = new ArrayList<>();
    for (Path file : traceFiles) {
      Source source = Source.trace(file);
      if (loads.stream().anyMatch(load -> load.source().name().equals(source.name()))) {
        throw new IllegalArgumentException("two traces would both be named " + source.name());
      }
      try {
        Trace<?> trace = TraceReader.read(file);
        Keys keys = trace.keyType().equals(KeyType.LONG) ? Keys.LONG : Keys.STRING;
        loads.add(new Load(Op.GET, keys, source, trace.keys().size()));
      } catch (IOException e) {
        throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
      }
    }
    return loads;
  }

  private List<Job> chosen(List<Job> jobs) {
    for (Pattern filter : filters) {
      if (jobs.stream().noneMatch(job -> filter.matcher(job.name()).lookingAt())) {
        throw new IllegalArgumentException(
            "no job's name starts with '" + filter + "'; 'tools/bench/run list' names them");
      }
    }
    return jobs.stream()
        .filter(
            job ->
                filters.isEmpty()
                    || filters.stream().anyMatch(f -> f.matcher(job.name()).lookingAt()))
        .toList();
  }

  /** Profiles in this JVM, whose heap is sized for the main loads. */
  private void profile(List<Job> jobs, Mode mode) throws IOException {
    List<Job> main = jobs.stream().filter(job -> job.name().startsWith(Tables.MAIN_JOBS)).toList();
    if (main.isEmpty()) {
      throw new IllegalArgumentException("only jobs under " + Tables.MAIN_JOBS + " are profiled");
    }
    for (Job job : main) {
      for (Cell cell : job.cells()) {
        if (cell.subject().peer() == Peer.SPLAY) {
          console.println(job.name() + ", threads " + cell.threads());
          Profile.measure(cell, mode).forEach(console::println);
        }
      }
    }
  }
}
