package org.splaylist.bench.report;

import static org.splaylist.bench.report.Table.count;
import static org.splaylist.bench.report.Table.figure;
import static org.splaylist.bench.report.Table.load;
import static org.splaylist.bench.report.Table.pair;

import org.splaylist.bench.plan.Peer;

/** The tables of the results page on memory, garbage and the collector. */
record MemoryTables(Store store) {
  String footprint() {
    Rows rows = store.read(Sheet.FOOTPRINT);
    Table table = new Table("Bytes held", "Splay-list", "JDK", "SnapTree");
    if (!rows.list().isEmpty()) {
      add(table, rows, "An entry, after filling", "bytes_filled");
      add(table, rows, "An entry, after uniform reads", "bytes_read");
      add(table, rows, "An empty map", "bytes_empty");
      add(table, rows, "A map of ten entries", "bytes_ten");
    }
    return table.toString();
  }

  private static void add(Table table, Rows rows, String what, String column) {
    table.add(
        what,
        figure(rows.where("peer", Peer.SPLAY).first(), column),
        figure(rows.where("peer", Peer.JDK).first(), column),
        figure(rows.where("peer", Peer.SNAPTREE).first(), column));
  }

  String garbage() {
    Table table = new Table("Bytes allocated", "Insert", "Removal", "Update");
    for (Rows keys : store.read(Sheet.GARBAGE).by("keys")) {
      table.add(
          keys.first().text("keys"),
          pair(keys, row -> count(row, "bytes_insert")),
          pair(keys, row -> count(row, "bytes_removal")),
          pair(keys, row -> count(row, "bytes_update")));
    }
    return table.toString();
  }

  String allocation() {
    Table table = new Table("Bytes allocated", "A read", "Never sampled");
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
