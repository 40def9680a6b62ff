package org.splaylist.bench.report;

import static org.splaylist.bench.report.Table.count;
import static org.splaylist.bench.report.Table.figure;
import static org.splaylist.bench.report.Table.load;
import static org.splaylist.bench.report.Table.pair;
import static org.splaylist.bench.report.Table.spread;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.splaylist.bench.plan.Peer;

/** The tables of the results page on speed. */
public final class Tables {
  /** The start of the name of each main load's job. */
  public static final String MAIN_JOBS = "targets/";

  public static final String CONSISTENT_JOBS = "consistent/";
  public static final String BASELINE_JOBS = "baseline/";

  private final Store store;
  private final Rows throughput;

  Tables(Store store) {
    this.store = store;
    this.throughput = store.read(Sheet.THROUGHPUT);
  }

  /** Says how the jobs of the paper's page were run, or how all others were. */
  String runs(boolean paper) {
    Table table = new Table("Jobs", "Mode", "Date", "Commit", "Java", "Machine", "Minutes");
    Rows runs = store.read(Sheet.RUNS).where(row -> row.text("job").startsWith("paper/") == paper);
    for (Rows run : runs.by("mode", "date", "commit", "java", "machine")) {
      Row row = run.first();
      table.add(
          Integer.toString(run.list().size()),
          row.text("mode"),
          row.text("date"),
          row.text("commit"),
          row.text("java"),
          row.text("machine"),
          figure(run.list().stream().mapToDouble(job -> job.number("seconds")).sum() / 60));
    }
    return table.toString();
  }

  /** Gives each main load a line, and marks its losses. Their chart has the quartiles. */
  String mainLoads() {
    Table table = new Table("Load", "One thread", "Two threads", "Over SnapTree", "JDK, million/s");
    for (Rows job : throughput.under(MAIN_JOBS).by("job")) {
      Rows splay = job.where("peer", Peer.SPLAY);
      table.add(
          load(job.first()),
          median(splay.where("threads", 1).first()),
          median(splay.where("threads", 2).first()),
          joined(splay, Tables::againstSnapTree),
          joined(job.where("peer", Peer.JDK), row -> figure(row, "mops")));
    }
    return table.toString();
  }

  private static String median(Row row) {
    return boldIfSlower(row, "over_jdk", figure(row, "over_jdk"));
  }

  private static String againstJdk(Row row) {
    return boldIfSlower(row, "over_jdk", spread(row, "over_jdk"));
  }

  private static String boldIfSlower(Row row, String column, String ratio) {
    return row.number(column) < 1 ? "**" + ratio + "**" : ratio;
  }

  /** A win or a loss holds in three rounds of four. Less than that is within the noise. */
  private static String againstSnapTree(Row row) {
    String ratio = figure(row, "over_snaptree");
    if (row.number("over_snaptree_q3") < 1) {
      return "**" + ratio + "**";
    }
    return row.number("over_snaptree_q1") <= 1 ? ratio + " level" : ratio;
  }

  private static String joined(Rows rows, Function<Row, String> cell) {
    return rows.list().stream().map(cell).collect(Collectors.joining(", "));
  }

  /** Takes the gain in a read apart: leaves, then adapting, then the hot-key table. */
  String gains() {
    List<Peer> peers =
        List.of(
            Peer.SPLAY_NEVER_SAMPLED,
            Peer.SPLAY_NO_TABLE,
            Peer.SPLAY,
            Peer.TREE_MAP,
            Peer.HASH_MAP);
    Table table =
        new Table(
            "Load",
            "Never sampled, table off",
            "Table off",
            "Default",
            "TreeMap",
            "ConcurrentHashMap");
    for (Rows job : throughput.under(MAIN_JOBS).where("threads", 1).by("job")) {
      if (!job.where("peer", Peer.SPLAY_NEVER_SAMPLED).list().isEmpty()) {
        List<String> cells = new ArrayList<>(List.of(load(job.first())));
        peers.forEach(peer -> cells.add(spread(job.where("peer", peer).first(), "over_jdk")));
        table.add(cells);
      }
    }
    return table.toString();
  }

  String otherLoads() {
    Table table = new Table("Load", "Threads", "Splay-list", "SnapTree", "JDK, million/s");
    for (String prefix : List.of("learning/", "new-strings/", "prefixes/", "16-threads/")) {
      for (Rows job : throughput.under(prefix).by("job")) {
        Row splay = job.where("peer", Peer.SPLAY).first();
        table.add(
            load(splay) + (splay.is("training", 0) ? ", newly filled" : ""),
            splay.text("threads"),
            againstJdk(splay),
            spread(job.where("peer", Peer.SNAPTREE).first(), "over_jdk"),
            figure(job.where("peer", Peer.JDK).first(), "mops"));
      }
    }
    return table.toString();
  }

  /** Gives a scanner and the writer beside it a line each. */
  String consistent() {
    Table table =
        new Table(
            "Load",
            "Over the JDK",
            "Over SnapTree",
            "Million/s: ours, JDK, SnapTree",
            "Share of the writer's speed alone");
    for (Rows line : throughput.under(CONSISTENT_JOBS).where("threads", 2).by("job", "part")) {
      Row splay = line.where("peer", Peer.SPLAY).first();
      table.add(
          load(splay) + (splay.has("part") ? ": the " + splay.text("part") : ""),
          againstJdk(splay),
          boldIfSlower(splay, "over_snaptree", spread(splay, "over_snaptree")),
          joined(line, row -> figure(row, "mops")),
          spread(splay, "of_alone"));
    }
    return table.toString();
  }

  String baseline() {
    Table table = new Table("Load", "One thread", "Two threads", "Baseline");
    for (Rows job : throughput.under(BASELINE_JOBS).by("job")) {
      Rows splay = job.where("peer", Peer.SPLAY);
      table.add(
          load(job.first()),
          spread(splay.where("threads", 1).first(), "over_baseline"),
          spread(splay.where("threads", 2).first(), "over_baseline"),
          job.where("peer", Peer.BASELINE).first().text("library"));
    }
    return table.toString();
  }

  String large() {
    Rows rows = throughput.under("large/").where("peer", Peer.SPLAY);
    List<Row> columns = rows.by("size", "threads").stream().map(Rows::first).toList();
    List<String> header = new ArrayList<>(List.of("Load"));
    for (Row column : columns) {
      header.add(count(column, "size") + (column.is("threads", 1) ? ", one thread" : ", two"));
    }
    Table table = new Table(header);
    for (Rows line : rows.by("operation", "workload")) {
      List<String> cells = new ArrayList<>(List.of(Table.work(line.first())));
      for (Row column : columns) {
        Rows cell =
            line.where("size", column.text("size")).where("threads", column.text("threads"));
        cells.add(againstJdk(cell.first()));
      }
      table.add(cells);
    }
    return table.toString();
  }

  String latency() {
    Table table =
        new Table(
            "Load",
            "Threads",
            "Median, µs",
            "99%, µs",
            "99.9%, µs",
            "Worst, ms",
            "Over 1 ms, a second");
    for (Rows job : store.read(Sheet.LATENCY).by("job")) {
      table.add(
          load(job.first()),
          job.first().text("threads"),
          pair(job, row -> figure(row.number("p50_ns") / 1e3)),
          pair(job, row -> figure(row.number("p99_ns") / 1e3)),
          pair(job, row -> figure(row.number("p999_ns") / 1e3)),
          pair(job, row -> figure(row.number("worst_ns") / 1e6)),
          pair(job, row -> figure(row.number("stalls_per_s"))));
    }
    return table.toString();
  }
}
