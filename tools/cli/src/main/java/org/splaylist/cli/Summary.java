package org.splaylist.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.splaylist.cli.Outcome.Costs;
import org.splaylist.cli.Outcome.Facts;
import org.splaylist.cli.Throughput.Runs;

/** An outcome in words, which the terminal and the report share. */
record Summary(
    String verdict,
    List<String> trace,
    List<String> check,
    List<String> comparisons,
    List<String> throughput,
    List<String> memory) {

  static Summary of(Outcome outcome) {
    return new Summary(
        verdict(outcome),
        describe(outcome.trace()),
        describe(outcome.check()),
        describe(outcome.comparisons(), outcome.trace()),
        describe(outcome.throughput(), outcome.trace(), outcome.machine()),
        describe(outcome.memory()));
  }

  void print(PrintWriter out) {
    print(out, "Trace", trace);
    print(out, "Check", check);
    print(out, "Comparisons", comparisons);
    print(out, "Throughput", throughput);
    print(out, "Memory", memory);
    out.println(verdict);
  }

  private static void print(PrintWriter out, String title, List<String> lines) {
    for (int i = 0; i < lines.size(); i++) {
      out.printf("%-13s%s%n", i == 0 ? title : "", Terminal.line(lines.get(i)));
    }
    if (!lines.isEmpty()) {
      out.println();
    }
  }

  private static String verdict(Outcome outcome) {
    Throughput timed = outcome.throughput();
    if (outcome.check().violation() != null) {
      return "VIOLATION: the map failed a check.";
    } else if (timed == null) {
      return "No violation. Not timed.";
    } else if (timed.busy()) {
      return "No violation. The machine was too busy to tell which map is faster.";
    }
    String speed =
        switch (timed.speed()) {
          case FASTER -> "Faster than";
          case SLOWER -> "Slower than";
          case UNCLEAR -> "No clear difference from";
        };
    return String.format(
        Locale.ROOT,
        "No violation. %s ConcurrentSkipListMap: %.2f times its throughput.",
        speed,
        timed.ratio());
  }

  private static List<String> describe(Facts trace) {
    return List.of(
        Terminal.line(trace.name()),
        count(trace.accesses(), "access", "accesses")
            + ", "
            + count(trace.writes(), "write", "writes")
            + " among them",
        String.format(
            Locale.ROOT,
            "%s (%s, %s order), %,d loaded first; entropy %.2f bits",
            count(trace.keys(), "key", "keys"),
            trace.keyType(),
            trace.order(),
            trace.keysLoadedFirst(),
            trace.entropyBits()));
  }

  private static List<String> describe(LockstepCheck.Result check) {
    List<String> lines = new ArrayList<>();
    lines.add(count(check.steps(), "step", "steps") + " agreed with TreeMap");
    lines.add(
        count(check.invariantChecks(), "check", "checks")
            + " of every height, count and invariant passed");
    LockstepCheck.Broken broken = check.violation();
    if (broken != null) {
      lines.add("then, at " + broken.where() + ":");
      lines.addAll(broken.message().lines().toList());
    }
    return lines;
  }

  private static List<String> describe(@Nullable Costs costs, Facts trace) {
    if (costs == null) {
      return List.of();
    }
    return List.of(
        describe("splay-list", costs.splayList()),
        describe("JDK", costs.jdk()),
        "counted over "
            + count(costs.passes(), "pass", "passes")
            + " of the trace, "
            + count((long) costs.passes() * trace.accesses(), "access", "accesses"));
  }

  private static String describe(String map, Outcome.Cost cost) {
    return String.format(
        Locale.ROOT,
        "%-10s %6.1f a lookup at the end, %.1f in the first pass",
        map,
        cost.settled(),
        cost.firstPass());
  }

  private static List<String> describe(
      @Nullable Throughput timed, Facts trace, Outcome.Machine machine) {
    if (timed == null) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(describe("splay-list", timed.splayList()));
    lines.add(describe("JDK", timed.jdk()));
    lines.add(
        timed.busy()
            ? "no ratio: other work took the processors, so these figures cannot be compared"
            : String.format(
                Locale.ROOT,
                "%-10s %6.2f (%.2f to %.2f)",
                "ratio",
                timed.ratio(),
                timed.minRatio(),
                timed.maxRatio()));
    lines.add(
        String.format(
            Locale.ROOT,
            "median and range of %d JVMs each; %s, %s, Java %s",
            timed.jdk().runs().size(),
            count(timed.threads(), "thread", "threads"),
            count(machine.processors(), "processor", "processors"),
            machine.java()));
    lines.add(
        String.format(
            Locale.ROOT,
            "the trace is looped: before timing, the splay-list saw %,d accesses (%,.1f passes)",
            timed.splayList().warmUpAccesses(),
            (double) timed.splayList().warmUpAccesses() / trace.accesses()));
    if (trace.writes() > 0) {
      lines.add("writes are not undone between passes: a put may find its key, and a poll nothing");
    }
    return lines;
  }

  private static String describe(String map, Runs runs) {
    return String.format(
        Locale.ROOT,
        "%-10s %6.2f million accesses a second (%.2f to %.2f)",
        map,
        runs.median() / 1e6,
        runs.min() / 1e6,
        runs.max() / 1e6);
  }

  private static List<String> describe(Outcome.@Nullable Memory memory) {
    return memory == null
        ? List.of()
        : List.of(
            describe("splay-list", memory.splayList()),
            describe("JDK", memory.jdk()),
            "as the timing left each map, without its keys and values");
  }

  private static String describe(String map, Footprint footprint) {
    String entries = count(footprint.entries(), "entry", "entries");
    Double bytes = footprint.bytesPerEntry();
    if (bytes != null) {
      return String.format(Locale.ROOT, "%-10s %6.1f bytes an entry, at %s", map, bytes, entries);
    }
    return String.format(
        Locale.ROOT,
        "%-10s not weighed: %s",
        map,
        footprint.entries() < Footprint.LEAST_ENTRIES
            ? "it has "
                + entries
                + ", and needs "
                + count(Footprint.LEAST_ENTRIES, "entry", "entries")
            : "this JVM cannot count its objects");
  }

  private static String count(long number, String one, String many) {
    return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? one : many);
  }
}
