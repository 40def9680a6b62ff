package org.splaylist.bench.report;

import static org.splaylist.bench.report.Table.count;
import static org.splaylist.bench.report.Table.figure;
import static org.splaylist.bench.report.Table.load;
import static org.splaylist.bench.report.Table.pair;
import static org.splaylist.bench.report.Table.verdict;

import org.splaylist.bench.plan.Peer;

/** The tables of the results page on memory, garbage and the collector. */
record MemoryTables(Store store) {
  private static final int MOST_BYTES_FILLED = 24;
  private static final int MOST_BYTES_READ = 32;
  private static final int MOST_BYTES_EMPTY = 160;
  private static final int INSERT_BYTES_LIMIT = 250;

  String footprint() {
    Rows rows = store.read(Sheet.FOOTPRINT);
    Table table = new Table("Bytes", "Splay-list", "JDK", "SnapTree", "At most", "Verdict");
    if (!rows.list().isEmpty()) {
      add(table, rows, "An entry, after filling", "bytes_filled", MOST_BYTES_FILLED);
      add(table, rows, "An entry, after uniform reads", "bytes_read", MOST_BYTES_READ);
      add(table, rows, "An empty map", "bytes_empty", MOST_BYTES_EMPTY);
      double jdk = rows.where("peer", Peer.JDK).first().number("bytes_ten");
      add(table, rows, "A map of ten entries", "bytes_ten", jdk);
    }
    return table.toString();
  }

  private static void add(Table table, Rows rows, String what, String column, double limit) {
    double own = rows.where("peer", Peer.SPLAY).first().number(column);
    table.add(
        what,
        figure(own),
        figure(rows.where("peer", Peer.JDK).first(), column),
        figure(rows.where("peer", Peer.SNAPTREE).first(), column),
        Long.toString(Math.round(limit)),
        verdict(own <= limit));
  }

  String garbage() {
    Table table =
        new Table("Keys", "Insert", "Removal", "Update", "Insert under " + INSERT_BYTES_LIMIT);
    for (Rows keys : store.read(Sheet.GARBAGE).by("keys")) {
      double insert = keys.where("peer", Peer.SPLAY).first().number("bytes_insert");
      table.add(
          keys.first().text("keys"),
          pair(keys, row -> count(row, "bytes_insert")),
          pair(keys, row -> count(row, "bytes_removal")),
          pair(keys, row -> count(row, "bytes_update")),
          verdict(insert < INSERT_BYTES_LIMIT));
    }
    return table.toString();
  }

  String allocation() {
    Table table = new Table("Load", "Bytes a read", "Never sampled");
    for (Rows line : store.read(Sheet.ALLOCATION).by("operation", "keys")) {
      table.add(
          load(line.first()),
          figure(line.where("peer", Peer.SPLAY).first(), "bytes_read"),
          figure(line.where("peer", Peer.SPLAY_NEVER_SAMPLED).first(), "bytes_read"));
    }
    return table.toString();
  }

  String collector() {
    Table table =
        new Table("Load", "Writes", "Seconds", "Of those, paused", "99.9%, µs", "Worst, ms");
    for (Rows line : store.read(Sheet.COLLECTOR).by("job", "operation")) {
      table.add(
          load(line.first()),
          count(line.first(), "operations"),
          pair(line, row -> figure(row.number("elapsed_ms") / 1e3)),
          pair(line, row -> figure(row.number("paused_ms") / 1e3)),
          pair(line, row -> figure(row.number("p999_ns") / 1e3)),
          pair(line, row -> figure(row.number("worst_ns") / 1e6)));
    }
    return table.toString();
  }
}
