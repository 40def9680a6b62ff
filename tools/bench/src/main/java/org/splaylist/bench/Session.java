package org.splaylist.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.splaylist.bench.load.Cores;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.report.Row;
import org.splaylist.bench.report.Sheet;
import org.splaylist.bench.report.Store;

/** Runs jobs one after another, and saves each one's results as soon as it ends. */
record Session(Store store, Mode mode, PrintWriter console) {
  /** The columns of ratios, and what each is taken to. */
  private static final List<Map.Entry<String, String>> RIVALS =
      List.of(
          Map.entry("over_jdk", "the JDK"),
          Map.entry("over_snaptree", "SnapTree"),
          Map.entry("over_baseline", "the baseline"),
          Map.entry("of_alone", "the writer alone"));

  /** Returns whether every job succeeded. One that fails keeps its old rows, and stops no other. */
  boolean run(List<Job> jobs) throws IOException {
    boolean succeeded = true;
    for (int i = 0; i < jobs.size(); i++) {
      Job job = jobs.get(i);
      console.printf("[%d/%d] %s ", i + 1, jobs.size(), job.name());
      long start = System.nanoTime();
      List<Row> rows;
      try {
        rows = job.work().call();
      } catch (Exception failure) {
        console.println("FAILED");
        failure.printStackTrace(console);
        succeeded = false;
        continue;
      }
      long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
      save(job, rows, seconds);
      console.println("(" + seconds + " s)");
      rows.stream().filter(row -> row.is("peer", Peer.SPLAY)).forEach(this::printRatios);
    }
    return succeeded;
  }

  private void printRatios(Row row) {
    String ratios =
        RIVALS.stream()
            .filter(rival -> row.has(rival.getKey()))
            .map(rival -> "%.2f times %s".formatted(row.number(rival.getKey()), rival.getValue()))
            .collect(Collectors.joining(", "));
    if (!ratios.isEmpty()) {
      String part = row.has("part") ? ", " + row.text("part") : "";
      console.printf("    threads %s%s: %s%n", row.text("threads"), part, ratios);
    }
  }

  private void save(Job job, List<Row> rows, long seconds) throws IOException {
    store.replace(job.sheet(), job.name(), rows);
    Row run =
        new Row()
            .with("mode", mode.name())
            .with("date", LocalDate.now(ZoneOffset.UTC))
            .with("commit", System.getProperty("splaylist.commit", "unknown"))
            .with("java", System.getProperty("java.version"))
            .with("machine", processor() + ", " + Cores.COUNT + " cores")
            .with("seconds", seconds);
    store.replace(Sheet.RUNS, job.name(), List.of(run));
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }
}
