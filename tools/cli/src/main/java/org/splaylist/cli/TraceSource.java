package org.splaylist.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.splaylist.cli.trace.KeyType;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Separator;
import org.splaylist.cli.trace.Trace;
import org.splaylist.cli.trace.TraceLimits;
import org.splaylist.cli.trace.TraceOptions;
import org.splaylist.cli.trace.TraceReader;
import org.splaylist.support.Workload;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say where the trace comes from, and how to read it. */
final class TraceSource {
  private static final int GENERATED_KEYS = 100_000;
  private static final int GENERATED_ACCESSES = 1_000_000;
  private static final long SEED = 1;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "A trace with one access a line: KEY, get|put|remove|floor|ceiling|lower|higher KEY,"
              + " scan KEY COUNT, pollFirst or pollLast. Or a table, or JSON objects. It may be"
              + " compressed. Give - for standard input.")
  private @Nullable Path file;

  @Option(
      names = "--key",
      paramLabel = "COLUMN",
      description = "The column of the keys: a name, or a number from 1.")
  private @Nullable String key;

  @Option(
      names = "--op",
      paramLabel = "COLUMN",
      description = "The column of the operations, or none if every row is a get.")
  private @Nullable String operation;

  @Option(names = "--count", paramLabel = "COLUMN", description = "The column of scans' counts.")
  private @Nullable String count;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description = "Between columns: comma, semicolon, tab, pipe or space (default: as found).")
  private @Nullable String separator;

  @Option(names = "--lines", description = "Take each whole line as a key.")
  private boolean wholeLines;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      description =
          "Without a FILE, what to generate: zipf (the default), uniform, or X-Y, where X%% of"
              + " reads go to Y%% of the keys, as in 99-1, 95-5 and 90-10.")
  private @Nullable String workload;

  String name() {
    if (file == null) {
      return "generated workload " + workloadName();
    }
    return isStandardInput(file) ? "standard input" : file.toString();
  }

  Trace<?> trace(InputStream standardInput) {
    TraceOptions options = options();
    if (file == null) {
      return generate(standardInput);
    }
    try {
      if (isStandardInput(file)) {
        return TraceReader.read(standardInput, options, TraceLimits.DEFAULT);
      }
      try (InputStream in = Files.newInputStream(file)) {
        return TraceReader.read(in, options, TraceLimits.DEFAULT);
      }
    } catch (IOException e) {
      throw Failure.badInput(name() + ": " + Failure.reason(e));
    }
  }

  private TraceOptions options() {
    Separator named = separator == null ? null : Separator.named(separator);
    TraceOptions options = new TraceOptions(wholeLines, key, operation, count, named);
    if (separator != null && named == null) {
      throw Failure.badInput("--separator must be comma, semicolon, tab, pipe or space");
    } else if (file != null && workload != null) {
      throw Failure.badInput("give a FILE or --workload, not both");
    } else if (wholeLines && options.hasColumns()) {
      throw Failure.badInput("give --lines or options for columns, not both");
    } else if (file == null && !options.equals(TraceOptions.NONE)) {
      throw Failure.badInput(
          "--lines and options for columns need a FILE, or - for standard input");
    }
    return options;
  }

  private String workloadName() {
    return workload == null ? "zipf" : workload;
  }

  private static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  private Trace<Long> generate(InputStream standardInput) {
    Workload distribution;
    try {
      distribution = Workload.named(workloadName(), GENERATED_KEYS, SEED);
    } catch (IllegalArgumentException e) {
      throw Failure.badInput(String.valueOf(e.getMessage()));
    }
    Trace.Builder accesses = new Trace.Builder();
    for (int index : distribution.accesses(GENERATED_ACCESSES, SEED)) {
      accesses.add(Operation.GET, index);
    }
    List<String> notes =
        workload == null && isWaiting(standardInput)
            ? List.of("standard input is not read; to replay it, give - as the FILE")
            : List.of();
    return accesses.build(
        KeyType.LONG, LongStream.range(0, GENERATED_KEYS).boxed().toList(), notes);
  }

  private static boolean isWaiting(InputStream input) {
    try {
      return input.available() > 0;
    } catch (IOException closed) {
      return false;
    }
  }
}
