package org.splaylist.bench.report;

import static org.splaylist.bench.report.Table.count;
import static org.splaylist.bench.report.Table.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Source;

/**
 * Our figures beside those published in "The Splay-List: A Distribution-Adaptive Concurrent
 * Skip-List" by Aksenov, Alistarh, Drozdova and Mohtashami.
 */
public final class PaperTables {
  /** The paper's rebalancing probabilities are one in each of these. */
  public static final List<Integer> RATES = List.of(1, 2, 5, 10, 100, 1000);

  /** One structure in one of Tables 1 to 3: a figure for each rate. */
  private record Published(String ratios, String lengths) {}

  private record PublishedTable(
      double skipListMops, double skipListLength, Published splayList, Published cbTree) {}

  private static final Map<String, PublishedTable> TABLES =
      Map.of(
          "90-10",
          new PublishedTable(
              2.8746,
              30.81,
              new Published("0.60 0.78 1.00 1.10 1.12 1.02", "23.06 23.07 23.08 23.13 23.75 25.06"),
              new Published("1.15 1.36 1.59 1.71 1.71 1.52", "9.13 9.14 9.15 9.17 9.37 9.81")),
          "95-5",
          new PublishedTable(
              2.84452,
              30.84,
              new Published("0.69 0.93 1.21 1.34 1.39 1.17", "21.62 21.63 21.65 21.70 22.33 24.46"),
              new Published("1.33 1.61 1.90 2.04 2.09 1.79", "8.61 8.61 8.62 8.65 8.90 9.58")),
          "99-1",
          new PublishedTable(
              3.55932,
              31.00,
              new Published("0.85 1.19 1.65 1.89 2.01 1.64", "17.13 17.16 17.23 17.30 18.59 21.00"),
              new Published("1.37 1.72 2.06 2.25 2.36 2.04", "7.25 7.23 7.26 7.28 7.52 8.53")));

  private static final Map<String, String> WRITE_COSTS =
      Map.of("90-10", "at most 5%", "95-5", "at most 7%", "99-1", "at most 15%");

  private static final Map<String, String> LONG_RUN_GAINS =
      Map.of("90-10", "+30%", "95-5", "+29%", "99-1", "+22%", "zipf", "+12%");

  private final Rows throughput;
  private final Rows lengths;

  PaperTables(Store store) {
    this.throughput = store.read(Sheet.THROUGHPUT);
    this.lengths = store.read(Sheet.PATH_LENGTH);
  }

  /** Tables 1 to 3 as one, with a column for each rebalancing probability. */
  String rates() {
    Table table = new Table(line("*p*", i -> probability(RATES.get(i))));
    for (String workload : measuredWorkloads()) {
      PublishedTable published = Objects.requireNonNull(TABLES.get(workload));
      add(table, workload, "splay-list", Peer.SPLAY_NO_TABLE, published.splayList());
      add(table, workload, "CBTree", Peer.CBTREE_FAIR, published.cbTree());
    }
    return table.toString();
  }

  /** The maps of Tables 1 to 3 that do not adapt. */
  String baselines() {
    Table table =
        new Table("Workload", "Skip list, million/s", "Its path", "Never sampled", "Its path");
    for (String workload : measuredWorkloads()) {
      PublishedTable published = Objects.requireNonNull(TABLES.get(workload));
      table.add(
          workload,
          beside(speeds(workload, Peer.JDK), "mops", figure(published.skipListMops())),
          beside(paths(workload, Peer.JDK), "path_length", figure(published.skipListLength())),
          figure(speeds(workload, Peer.SPLAY_NEVER_SAMPLED).first(), "over_jdk"),
          figure(paths(workload, Peer.SPLAY_NEVER_SAMPLED).first(), "path_length"));
    }
    return table.toString();
  }

  private List<String> measuredWorkloads() {
    return Source.TABLES.stream()
        .map(Source::name)
        .filter(
            name ->
                !speeds(name, Peer.JDK).list().isEmpty() || !paths(name, Peer.JDK).list().isEmpty())
        .toList();
  }

  private Rows speeds(String workload, Peer peer) {
    return throughput.where("job", "paper/throughput/" + workload + "/table").where("peer", peer);
  }

  private Rows paths(String workload, Peer peer) {
    return lengths.where("workload", workload).where("peer", peer);
  }

  static String probability(int oneIn) {
    return oneIn == 1 ? "1" : "1/" + oneIn;
  }

  private void add(Table table, String workload, String name, Peer peer, Published published) {
    String title = workload + ", " + name;
    table.add(
        byRate(title + " throughput", speeds(workload, peer), "over_jdk", published.ratios()));
    table.add(byRate(title + " path", paths(workload, peer), "path_length", published.lengths()));
  }

  private static List<String> byRate(String title, Rows rows, String column, String published) {
    String[] figures = published.split(" ", -1);
    return line(title, i -> beside(rows.where("one_in", RATES.get(i)), column, figures[i]));
  }

  private static String beside(Rows ours, String column, String published) {
    return figure(ours.first(), column) + " (" + published + ")";
  }

  private static List<String> line(String title, IntFunction<String> cell) {
    List<String> cells = new ArrayList<>(List.of(title));
    IntStream.range(0, RATES.size()).mapToObj(cell).forEach(cells::add);
    return cells;
  }

  String readWrite() {
    Table table =
        new Table(
            "Workload",
            "Threads",
            "Splay-list loses",
            "In the paper",
            "Skip list loses",
            "Splay-list over skip list, with writes");
    for (Rows line : throughput.under("paper/read-write/").by("job", "threads")) {
      Rows splay = line.where("peer", Peer.SPLAY_NO_TABLE);
      String workload = line.first().text("workload");
      table.add(
          workload,
          line.first().text("threads"),
          loss(splay),
          WRITE_COSTS.getOrDefault(workload, ""),
          loss(line.where("peer", Peer.JDK)),
          Table.spread(splay.where("operation", Op.PAPER_MIX).first(), "over_jdk"));
    }
    return table.toString();
  }

  private static String loss(Rows peer) {
    double mixed = peer.where("operation", Op.PAPER_MIX).first().number("mops");
    double reading = peer.where("operation", Op.GET).first().number("mops");
    return Math.round(100 * (1 - mixed / reading)) + "%";
  }

  String longRuns() {
    Table table =
        new Table(
            "Workload",
            "Short run, reads",
            "Million/s",
            "Long run, reads",
            "Million/s",
            "Change",
            "In the paper");
    for (Rows job : throughput.under("paper/long-run/").by("job")) {
      Row brief = job.first();
      Row lasting = job.list().get(job.list().size() - 1);
      table.add(
          brief.text("workload"),
          count(brief, "training"),
          Table.spread(brief, "mops"),
          count(lasting, "training"),
          Table.spread(lasting, "mops"),
          "%+d%%".formatted(Math.round(100 * (lasting.number("mops") / brief.number("mops") - 1))),
          LONG_RUN_GAINS.getOrDefault(brief.text("workload"), ""));
    }
    return table.toString();
  }
}
