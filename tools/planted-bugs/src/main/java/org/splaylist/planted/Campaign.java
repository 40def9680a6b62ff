package org.splaylist.planted;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Gives each tool in turn every bug that is not yet caught, and records only what it can trust. */
final class Campaign {
  /** Where tools run, and results are kept. */
  interface Bench {
    Verdict run(Tool tool, Bug bug) throws IOException, InterruptedException;

    Verdict runWithNoBug(Tool tool) throws IOException, InterruptedException;

    void save() throws IOException;
  }

  private final Options options;
  private final Bench bench;
  private final List<String> faults = new ArrayList<>();

  Campaign(Options options, Bench bench) {
    this.options = options;
    this.bench = bench;
  }

  /** Returns what could not be judged. */
  List<String> run(List<Row> rows) throws IOException, InterruptedException {
    if (options.again) {
      rows.forEach(row -> options.tools.forEach(row::forget));
    }
    for (Tool tool : options.tools) {
      run(tool, rows);
    }
    bench.save();
    return faults;
  }

  private void run(Tool tool, List<Row> rows) throws IOException, InterruptedException {
    boolean trusted = false;
    for (Row row : rows) {
      if (row.notRun().contains(tool) && (options.allTools || !row.isCaught())) {
        Verdict verdict = bench.run(tool, row.bug);
        if (verdict != Verdict.MISSED && !trusted) {
          if (bench.runWithNoBug(tool) != Verdict.MISSED) {
            faults.add(tool + " cannot run here, or does not pass with no bug");
            return;
          }
          trusted = true;
        }
        row.record(tool, verdict);
        bench.save();
        if (row.notRun().contains(tool)) {
          faults.add(tool + " on " + row.bug.name() + ": " + verdict);
        }
      }
    }
  }
}
