package org.splaylist.bench.report;

import static org.splaylist.bench.report.Table.count;
import static org.splaylist.bench.report.Table.figure;
import static org.splaylist.bench.report.Table.load;
import static org.splaylist.bench.report.Table.spread;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.splaylist.bench.plan.Peer;

/** Judges the cells that have a target, and writes their tables. */
public final class Targets {
  private static final int METHODS_SHOWN = 5;

  private final Store store;
  private final Rows all;
  private final Rows judged;

  public Targets(Store store) {
    this.store = store;
    this.all = store.read(Sheet.THROUGHPUT);
    this.judged = all.where(row -> row.has("target"));
  }

  /** Returns each job that fell short, with the number of threads on which it fell furthest. */
  public Map<String, Integer> shortfalls() {
    Map<String, Integer> threads = new LinkedHashMap<>();
    for (Rows job : judged.where(row -> !isMet(row) || isBehind(row)).by("job")) {
      Row worst = job.list().stream().min(Comparator.comparing(Targets::margin)).orElseThrow();
      threads.put(worst.text("job"), (int) worst.number("threads"));
    }
    return threads;
  }

  private static double margin(Row row) {
    return Math.min(row.number("over_jdk") / row.number("target"), row.number("over_snaptree"));
  }

  private static boolean isMet(Row row) {
    return row.number("over_jdk") >= row.number("target");
  }

  /** Behind means slower in three rounds of four. Less than that is within the noise. */
  private static boolean isBehind(Row row) {
    return !(row.number("over_snaptree_q3") >= 1);
  }

  private static String againstSnapTree(Row row) {
    String standing = row.number("over_snaptree_q1") > 1 ? "ahead" : "level";
    return (figure(row, "over_snaptree") + " " + (isBehind(row) ? "**behind**" : standing)).strip();
  }

  String summary() {
    int cells = judged.list().size();
    if (cells == 0) {
      return Table.NOT_MEASURED;
    }
    return "The target is met in %d of %d cells. The map is behind SnapTree in %d.\n"
        .formatted(
            judged.where(Targets::isMet).list().size(),
            cells,
            judged.where(Targets::isBehind).list().size());
  }

  String table(int threads) {
    Table table =
        new Table(
            "Load",
            "Entries",
            "JDK, million/s",
            "Target",
            "Splay-list",
            "Verdict",
            "Table off",
            "SnapTree",
            "Splay-list over SnapTree");
    for (Row row : judged.where("threads", threads).list()) {
      Rows peers = all.where("job", row.text("job")).where("threads", threads);
      table.add(
          load(row),
          count(row, "size"),
          figure(peers.where("peer", Peer.JDK).first(), "mops"),
          row.text("target"),
          spread(row, "over_jdk"),
          Table.verdict(isMet(row)),
          spread(peers.where("peer", Peer.SPLAY_NO_TABLE).first(), "over_jdk"),
          figure(peers.where("peer", Peer.SNAPTREE).first(), "over_jdk"),
          againstSnapTree(row));
    }
    return table.toString();
  }

  String profiles() {
    Map<String, Integer> shortfalls = shortfalls();
    if (shortfalls.isEmpty() && !judged.list().isEmpty()) {
      return "No cell fell short.\n";
    }
    Table table = new Table("Load", "Threads", "Samples", "Where the time goes");
    Rows profiles = store.read(Sheet.PROFILES);
    for (String job : shortfalls.keySet()) {
      Rows profile = profiles.where("job", job);
      List<Row> methods = profile.list();
      table.add(
          load(judged.where("job", job).first()),
          profile.first().text("threads"),
          count(profile.first(), "samples"),
          methods.isEmpty()
              ? "Not profiled yet."
              : methods.stream()
                  .limit(METHODS_SHOWN)
                  .map(Targets::share)
                  .collect(Collectors.joining(", ")));
    }
    return table.toString();
  }

  private static String share(Row row) {
    return "`" + row.text("method") + "` " + Math.round(100 * row.number("share")) + "%";
  }
}
