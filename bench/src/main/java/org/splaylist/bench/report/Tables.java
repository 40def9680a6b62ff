package org.splaylist.bench.report;

import static org.splaylist.bench.report.Table.count;
import static org.splaylist.bench.report.Table.figure;
import static org.splaylist.bench.report.Table.load;
import static org.splaylist.bench.report.Table.spread;
import static org.splaylist.bench.report.Table.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.splaylist.bench.plan.Peer;

/** The tables of the results page, other than those of the targets and the paper. */
final class Tables {
  private static final int MOST_BYTES_FILLED = 56;
  private static final int MOST_BYTES_READ = 72;
  private static final int ESTIMATED_CORES = 64;

  private final Store store;
  private final Rows throughput;

  Tables(Store store) {
    this.store = store;
    this.throughput = store.read(Sheet.THROUGHPUT);
  }

  String runs() {
    Table table = new Table("Jobs", "Mode", "Date", "Commit", "Java", "Machine", "Minutes");
    for (Rows run : store.read(Sheet.RUNS).by("mode", "date", "commit", "java", "machine")) {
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

  String otherPeers() {
    Rows rows =
        throughput
            .under("targets/")
            .where(row -> !row.is("peer", Peer.JDK) && !row.is("peer", Peer.SNAPTREE))
            .where(row -> !row.is("peer", Peer.SPLAY) && !row.is("peer", Peer.SPLAY_NO_TABLE));
    return byPeer(rows, row -> spread(row, "over_jdk"));
  }

  /** Returns the ratios to the JDK's map of the jobs with this prefix. */
  String ratios(String prefix) {
    return byPeer(
        throughput.under(prefix),
        row ->
            row.is("peer", Peer.JDK)
                ? figure(row, "mops") + " million/s"
                : spread(row, "over_jdk"));
  }

  String growth() {
    return byPeer(throughput.under("growth/"), Table::nanos);
  }

  private static String byPeer(Rows rows, Function<Row, String> cell) {
    List<String> peers = rows.by("peer").stream().map(peer -> peer.first().text("peer")).toList();
    List<String> header = new ArrayList<>(List.of("Load", "Entries", "Threads"));
    header.addAll(peers);
    Table table = new Table(header);
    for (Rows line : rows.by("job", "threads")) {
      Row row = line.first();
      List<String> cells =
          new ArrayList<>(List.of(load(row), count(row, "size"), row.text("threads")));
      peers.forEach(peer -> cells.add(cell.apply(line.where("peer", peer).first())));
      table.add(cells);
    }
    return table.toString();
  }

  String learning() {
    Table table = new Table("Load", "Reads before timing", "Splay-list", "Table off");
    Rows learners = throughput.under("learning/").where(row -> !row.is("peer", Peer.JDK));
    for (Rows line : learners.by("job", "training")) {
      table.add(
          load(line.first()),
          count(line.first(), "training"),
          spread(line.where("peer", Peer.SPLAY).first(), "over_jdk"),
          spread(line.where("peer", Peer.SPLAY_NO_TABLE).first(), "over_jdk"));
    }
    return table.toString();
  }

  String latency() {
    Table table =
        new Table("Load", "Threads", "Map", "Operations", "Median, µs", "99.9%, µs", "Worst, µs");
    for (Row row : store.read(Sheet.LATENCY).list()) {
      table.add(
          load(row),
          row.text("threads"),
          row.text("peer"),
          count(row, "operations"),
          figure(row.number("p50_ns") / 1_000),
          figure(row.number("p999_ns") / 1_000),
          figure(row.number("worst_ns") / 1_000));
    }
    return table.toString();
  }

  String footprint() {
    Table table =
        new Table(
            "Map",
            "Entries",
            "Bytes an entry, filled",
            "Reads",
            "Bytes an entry, after them",
            "At most %d and %d".formatted(MOST_BYTES_FILLED, MOST_BYTES_READ));
    for (Row row : store.read(Sheet.FOOTPRINT).list()) {
      boolean met =
          row.number("bytes_filled") <= MOST_BYTES_FILLED
              && row.number("bytes_read") <= MOST_BYTES_READ;
      table.add(
          row.text("peer"),
          count(row, "size"),
          figure(row, "bytes_filled"),
          count(row, "training") + " " + row.text("workload"),
          figure(row, "bytes_read"),
          row.is("peer", Peer.SPLAY) || row.is("peer", Peer.SPLAY_NO_TABLE) ? verdict(met) : "");
    }
    return table.toString();
  }

  String allocation() {
    Table table =
        new Table(
            "Load",
            "Bytes a read, sampling on",
            "Unsampled reads",
            "Bytes, in all",
            "A height or count changed",
            "Verdict");
    for (Row row : store.read(Sheet.ALLOCATION).list()) {
      table.add(
          load(row),
          figure(row, "bytes_per_read_sampling"),
          count(row, "reads"),
          count(row, "bytes_unsampled"),
          row.text("index_changed"),
          verdict(row.number("bytes_unsampled") == 0 && row.is("index_changed", "no")));
    }
    return table.toString();
  }

  String headLock() {
    Table table =
        new Table(
            "Load",
            "Operation, ns",
            "Holds in 1,000 operations",
            "Hold, ns",
            "Time held, %",
            "Line transfer, ns");
    for (Row row : store.read(Sheet.HEAD_LOCK).list()) {
      table.add(
          load(row),
          figure(row, "operation_ns"),
          figure(1_000 * row.number("holds_per_operation")),
          figure(row, "hold_ns"),
          figure(100 * row.number("share_held")),
          figure(row, "transfer_ns"));
    }
    return table.toString();
  }

  /** docs/benchmarks.md gives the model behind the two bounds. */
  String scalingEstimate() {
    Table table =
        new Table(
            "Load",
            "Estimated ceiling, million/s",
            "Estimated cores that reach it",
            "Estimated speed-up on " + ESTIMATED_CORES + " cores");
    for (Row row : store.read(Sheet.HEAD_LOCK).list()) {
      double worst = serialNanos(row, 4);
      double best = serialNanos(row, 1);
      double alone = row.number("operation_ns");
      table.add(
          load(row),
          range(1_000 / worst, 1_000 / best),
          range(alone / worst, alone / best),
          range(Math.min(ESTIMATED_CORES, alone / worst), Math.min(ESTIMATED_CORES, alone / best)));
    }
    return table.toString();
  }

  /** The time for which an average operation has the head to itself. */
  private static double serialNanos(Row row, int transfers) {
    return row.number("holds_per_operation")
        * (row.number("hold_ns") + transfers * row.number("transfer_ns"));
  }

  private static String range(double low, double high) {
    return figure(low).equals(figure(high)) ? figure(low) : figure(low) + " to " + figure(high);
  }
}
