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
  private static final int METHODS_SHOWN = 3;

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
    for (Rows job : judged.where(Targets::fallsShort).by("job")) {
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

  private static boolean isSlower(Row row) {
    return !(row.number("over_jdk") >= 1);
  }

  private static boolean isLarge(Row row) {
    return row.text("job").startsWith("large/");
  }

  private static boolean fallsShort(Row row) {
    return row.has("target") ? !isMet(row) || isBehind(row) : isSlower(row);
  }

  private static String againstSnapTree(Rows threadCounts) {
    return threadCounts.where(row -> row.has("target")).list().stream()
        .map(row -> figure(row, "over_snaptree") + standing(row))
        .collect(Collectors.joining(", "));
  }

  private static String standing(Row row) {
    if (isBehind(row)) {
      return " **behind**";
    }
    return row.number("over_snaptree_q1") > 1 ? "" : " level";
  }

  /** Returns the count of targets met, and each load that missed one or lost, at whatever size. */
  String summary() {
    if (judged.list().isEmpty()) {
      return Table.NOT_MEASURED;
    }
    Table shortfalls =
        new Table("Falls short", "Target", "One thread", "Two threads", "Over SnapTree");
    Rows shown = all.where("peer", Peer.SPLAY).where(row -> row.has("target") || isLarge(row));
    for (Rows load : shown.by("job", "operation", "workload")) {
      if (load.list().stream().anyMatch(Targets::fallsShort)) {
        shortfalls.add(
            load(load.first()),
            load.first().text("target"),
            figure(load.where("threads", 1).first(), "over_jdk"),
            figure(load.where("threads", 2).first(), "over_jdk"),
            againstSnapTree(load));
      }
    }
    return "The target is met in %d of %d cells. The map is slower than the JDK's in %d, and behind SnapTree in %d.\n"
            .formatted(
                judged.where(Targets::isMet).list().size(),
                judged.list().size(),
                judged.where(Targets::isSlower).list().size(),
                judged.where(Targets::isBehind).list().size())
        + largeSummary(shown.where(Targets::isLarge))
        + (shortfalls.isEmpty() ? "" : "\n" + shortfalls);
  }

  private static String largeSummary(Rows large) {
    return large.list().isEmpty()
        ? ""
        : "With large maps it is slower than the JDK's in %d of %d cells.\n"
            .formatted(large.where(Targets::isSlower).list().size(), large.list().size());
  }

  String table() {
    Table table =
        new Table("Load", "Target", "One thread", "Two threads", "Over SnapTree", "JDK, million/s");
    for (Rows job : judged.by("job")) {
      Rows jdk = all.where("job", job.first().text("job")).where("peer", Peer.JDK);
      table.add(
          load(job.first()),
          job.first().text("target"),
          judgement(job.where("threads", 1).first()),
          judgement(job.where("threads", 2).first()),
          againstSnapTree(job),
          jdk.list().stream().map(row -> figure(row, "mops")).collect(Collectors.joining(", ")));
    }
    return table.toString();
  }

  private static String judgement(Row row) {
    return spread(row, "over_jdk") + (isMet(row) ? "" : " **missed**");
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
