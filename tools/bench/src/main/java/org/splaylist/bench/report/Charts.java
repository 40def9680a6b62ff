package org.splaylist.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;

/** Draws the charts from the CSV files. A dot is a median, and a bar spans the quartiles. */
public final class Charts {
  private static final String RATIO = "throughput over the JDK's";

  /** From Okabe and Ito's palette for colour-blind readers. */
  private static final List<String> COLOURS = List.of("#0072b2", "#e69f00", "#009e73");

  private static final int LEGEND_Y = 16;
  private static final int LINE_HEIGHT = 22;
  private static final int TARGETS_TOP = 52;
  private static final int TARGETS_WIDTH = 520;
  private static final int THREAD_COLUMNS = 3;

  private Charts() {}

  /** Draws each chart for which there are results, and deletes the others. */
  public static void draw(Store store) throws IOException {
    Rows all = store.read(Sheet.THROUGHPUT).where(row -> row.has("over_jdk"));
    Rows gets =
        all.where("peer", Peer.SPLAY)
            .where("operation", Op.GET)
            .where("threads", 1)
            .where(row -> row.text("job").matches("(growth|large)/.*"));
    Rows threads = all.where(row -> row.text("job").matches("paper/throughput/.*/threads"));
    Rows heights = store.read(Sheet.HEIGHTS).where(row -> row.number("least_reads") > 0);
    write(store, "targets", all.where(row -> row.has("target")), Charts::targets);
    write(store, "growth", gets, Charts::growth);
    write(store, "paper-threads", threads.where(row -> !row.is("peer", Peer.JDK)), Charts::threads);
    write(store, "paper-heights", heights, Charts::heights);
  }

  private static void write(Store store, String name, Rows rows, Function<Rows, Svg> chart)
      throws IOException {
    Path file = store.folder().resolve(name + ".svg");
    if (rows.list().isEmpty()) {
      Files.deleteIfExists(file);
    } else {
      Store.write(file, chart.apply(rows).toString());
    }
  }

  private static Svg targets(Rows rows) {
    List<Rows> jobs = rows.by("job");
    int left =
        20 + rows.list().stream().mapToInt(row -> Svg.widthOf(Table.load(row))).max().orElseThrow();
    int bottom = TARGETS_TOP + LINE_HEIGHT * jobs.size();
    Svg svg = new Svg(left + TARGETS_WIDTH + 24, bottom + 50);
    Axis axis = ratioAxis(rows);
    double end = svg.legend(left, LEGEND_Y, legend(List.of("one thread", "two threads")));
    svg.line(end + 4, LEGEND_Y - 8, end + 4, LEGEND_Y + 8, Svg.INK, 2);
    svg.text(end + 13, LEGEND_Y, "start", "target");
    svg.text(left + TARGETS_WIDTH / 2.0, bottom + 34, "middle", RATIO);
    for (double tick : axis.ticks()) {
      double x = left + TARGETS_WIDTH * axis.share(tick);
      svg.line(x, TARGETS_TOP, x, bottom, tick == 1 ? Svg.INK : Svg.GRID, 1);
      svg.text(x, TARGETS_TOP - 10, "middle", Axis.label(tick));
      svg.text(x, bottom + 12, "middle", Axis.label(tick));
    }
    for (int i = 0; i < jobs.size(); i++) {
      targetLine(svg, jobs.get(i), axis, left, TARGETS_TOP + LINE_HEIGHT * (i + 0.5));
    }
    return svg;
  }

  private static void targetLine(Svg svg, Rows job, Axis axis, int left, double y) {
    svg.text(left - 10, y, "end", Table.load(job.first()));
    svg.line(left, y, left + TARGETS_WIDTH, y, Svg.GRID, 0.5);
    double target = left + TARGETS_WIDTH * axis.share(job.first().number("target"));
    svg.line(target, y - 8, target, y + 8, Svg.INK, 2);
    for (Row row : job.list()) {
      boolean alone = row.is("threads", 1);
      String colour = COLOURS.get(alone ? 0 : 1);
      double level = alone ? y - 4 : y + 4;
      double low = left + TARGETS_WIDTH * axis.share(row.number("over_jdk_q1"));
      double high = left + TARGETS_WIDTH * axis.share(row.number("over_jdk_q3"));
      svg.line(low, level, high, level, colour, 2);
      svg.dot(left + TARGETS_WIDTH * axis.share(row.number("over_jdk")), level, 3.5, colour);
    }
  }

  private static Svg growth(Rows rows) {
    List<Rows> workloads = rows.by("workload");
    Svg svg = Panel.grid(workloads.size(), 1, "entries", RATIO);
    DoubleStream sizes = figures(rows, "size");
    Axis across = new Axis(sizes.distinct().sorted().boxed().toList(), true);
    for (int i = 0; i < workloads.size(); i++) {
      Rows workload = workloads.get(i);
      Panel panel = new Panel(svg, i, 0, across, ratioAxis(rows));
      panel.frame(Table.work(workload.first()));
      panel.ratios(sorted(workload, "size"), "size", COLOURS.get(0), 0);
    }
    return svg;
  }

  private static Svg threads(Rows rows) {
    List<Rows> panels = rows.by("job", "one_in");
    int lines = (panels.size() + THREAD_COLUMNS - 1) / THREAD_COLUMNS;
    Svg svg = Panel.grid(THREAD_COLUMNS, lines, "threads", RATIO);
    List<String> peers = rows.by("peer").stream().map(peer -> peer.first().text("peer")).toList();
    svg.legend(70, LEGEND_Y, legend(peers));
    Axis across = new Axis(figures(rows, "threads").distinct().sorted().boxed().toList(), true);
    for (int i = 0; i < panels.size(); i++) {
      Row first = panels.get(i).first();
      Panel panel = new Panel(svg, i % THREAD_COLUMNS, i / THREAD_COLUMNS, across, ratioAxis(rows));
      panel.frame(
          first.text("workload")
              + ", p = "
              + PaperTables.probability((int) first.number("one_in")));
      for (int peer = 0; peer < peers.size(); peer++) {
        List<Row> points = sorted(panels.get(i).where("peer", peers.get(peer)), "threads");
        panel.ratios(points, "threads", COLOURS.get(peer), 4 * (peer - 1));
      }
    }
    return svg;
  }

  private static Svg heights(Rows rows) {
    List<Rows> workloads = rows.by("workload");
    String reads = "reads of the key in " + Table.count(rows.first(), "lap");
    Svg svg = Panel.grid(2, (workloads.size() + 1) / 2, reads, "height (-1: no node of its own)");
    Axis across = Axis.logarithmic(figures(rows, "least_reads"));
    Axis up = Axis.whole(figures(rows, "height"));
    for (int i = 0; i < workloads.size(); i++) {
      Panel panel = new Panel(svg, i % 2, i / 2, across, up);
      panel.frame(workloads.get(i).first().text("workload"));
      for (Row row : workloads.get(i).list()) {
        double radius = 1.2 + Math.log10(row.number("count"));
        svg.dot(
            panel.x(row.number("least_reads")),
            panel.y(row.number("height")),
            radius,
            COLOURS.get(0));
      }
    }
    return svg;
  }

  /** It always holds 1, which is the JDK's map. */
  private static Axis ratioAxis(Rows rows) {
    return Axis.logarithmic(
        rows.list().stream()
            .flatMapToDouble(
                row ->
                    DoubleStream.of(
                        1,
                        row.number("over_jdk_q1"),
                        row.number("over_jdk_q3"),
                        row.number("target"))));
  }

  private static Map<String, String> legend(List<String> names) {
    Map<String, String> colours = new LinkedHashMap<>();
    names.forEach(name -> colours.put(name, COLOURS.get(colours.size())));
    return colours;
  }

  private static DoubleStream figures(Rows rows, String column) {
    return rows.list().stream().mapToDouble(row -> row.number(column));
  }

  private static List<Row> sorted(Rows rows, String column) {
    return rows.list().stream()
        .sorted(Comparator.comparingDouble(row -> row.number(column)))
        .toList();
  }
}
