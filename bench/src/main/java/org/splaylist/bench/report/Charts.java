package org.splaylist.bench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.CategoryAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.category.DefaultCategoryDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.splaylist.bench.plan.Peer;

/** Draws the charts of the results page from the CSV files. */
public final class Charts {
  static final List<String> NAMES = List.of("targets", "growth", "paper-threads", "paper-heights");

  private static final String RATIO = "throughput over ConcurrentSkipListMap's";
  private static final List<Peer> BARS = List.of(Peer.SPLAY, Peer.SPLAY_NO_TABLE, Peer.SNAPTREE);

  private Charts() {}

  /** Draws each chart for which there are results. */
  public static void draw(Store store) throws IOException {
    for (String name : NAMES) {
      Figure figure = figure(name, store);
      if (!figure.panels().isEmpty()) {
        figure.write(store.folder().resolve(name + ".svg"));
      }
    }
  }

  private static Figure figure(String name, Store store) {
    Rows throughput = store.read(Sheet.THROUGHPUT);
    return switch (name) {
      case "targets" -> {
        Rows rows = throughput.under("targets/").where("threads", 1);
        int height = 120 + 34 * rows.by("job").size();
        yield new Figure(rows.by("threads").stream().map(Charts::bars).toList(), 1, 900, height);
      }
      case "growth" -> {
        List<Rows> panels = throughput.under("growth/").by("workload");
        yield new Figure(panels.stream().map(Charts::growth).toList(), 2, 480, 380);
      }
      case "paper-threads" ->
          new Figure(threadPanels(throughput.under("paper/throughput/")), 3, 330, 290);
      case "paper-heights" -> {
        List<Rows> panels = store.read(Sheet.HEIGHTS).by("workload");
        yield new Figure(panels.stream().map(Charts::heights).toList(), 2, 480, 340);
      }
      default -> throw new IllegalArgumentException("no chart " + name);
    };
  }

  private static JFreeChart bars(Rows rows) {
    DefaultCategoryDataset data = new DefaultCategoryDataset();
    BarRenderer renderer = new BarRenderer();
    for (Peer peer : BARS) {
      renderer.setSeriesPaint(BARS.indexOf(peer), colour(peer.toString()));
      for (Row row : rows.where("peer", peer).list()) {
        String label = Table.load(row) + " (" + Table.count(row, "size") + ")";
        data.addValue(row.number("over_jdk"), peer.toString(), label);
      }
    }
    renderer.setBarPainter(new StandardBarPainter());
    renderer.setShadowVisible(false);
    renderer.setItemMargin(0);
    CategoryAxis loads = new CategoryAxis();
    loads.setMaximumCategoryLabelWidthRatio(0.6f);
    loads.setLowerMargin(0.01);
    loads.setUpperMargin(0.01);
    CategoryPlot plot = new CategoryPlot(data, loads, new NumberAxis(RATIO), renderer);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.addRangeMarker(new ValueMarker(1, Color.BLACK, new BasicStroke(1)));
    return Figure.panel("One thread", plot, true);
  }

  private static JFreeChart growth(Rows rows) {
    XYPlot plot = lines(rows, "size", row -> 1_000 / row.number("mops"));
    plot.setDomainAxis(logAxis("entries"));
    plot.setRangeAxis(logAxis("nanoseconds a get"));
    return Figure.panel(rows.first().text("workload"), plot, true);
  }

  private static List<JFreeChart> threadPanels(Rows all) {
    return all.where("peer", Peer.CBTREE_UNFAIR).by("job", "one_in").stream()
        .map(Rows::first)
        .map(
            panel -> {
              int oneIn = (int) panel.number("one_in");
              Rows rows =
                  all.where("job", panel.text("job"))
                      .where(row -> row.is("one_in", oneIn) || row.is("peer", Peer.JDK));
              XYPlot plot = lines(rows, "threads", row -> row.number("mops"));
              plot.setDomainAxis(wholeAxis("threads"));
              plot.setRangeAxis(new NumberAxis("million lookups a second"));
              String title = panel.text("workload") + ", p = " + PaperTables.probability(oneIn);
              return Figure.panel(title, plot, true);
            })
        .toList();
  }

  private static XYPlot lines(Rows rows, String x, ToDoubleFunction<Row> y) {
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    for (Rows peer : rows.by("peer")) {
      String label = peer.first().text("peer");
      XYSeries series = new XYSeries(label);
      peer.where(row -> row.number("mops") > 0)
          .list()
          .forEach(row -> series.add(row.number(x), y.applyAsDouble(row)));
      renderer.setSeriesPaint(data.getSeriesCount(), colour(label));
      renderer.setSeriesStroke(data.getSeriesCount(), new BasicStroke(2));
      data.addSeries(series);
    }
    return new XYPlot(data, null, null, renderer);
  }

  private static JFreeChart heights(Rows all) {
    List<Row> rows = all.where(row -> row.number("least_reads") > 0).list();
    XYSeries series = new XYSeries("keys", false);
    rows.forEach(row -> series.add(row.number("least_reads"), row.number("height")));
    XYLineAndShapeRenderer renderer =
        new XYLineAndShapeRenderer(false, true) {
          @Override
          public Shape getItemShape(int seriesIndex, int item) {
            double radius = 1.5 + 1.3 * Math.log10(rows.get(item).number("count"));
            return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
          }
        };
    renderer.setSeriesPaint(0, colour(Peer.SPLAY.toString()));
    ValueAxis reads = logAxis("reads of the key in " + Table.count(all.first(), "lap"));
    ValueAxis height = wholeAxis("height (-1: not in the index)");
    XYPlot plot = new XYPlot(new XYSeriesCollection(series), reads, height, renderer);
    return Figure.panel(all.first().text("workload"), plot, false);
  }

  private static ValueAxis logAxis(String label) {
    LogAxis axis = new LogAxis(label);
    axis.setNumberFormatOverride(new DecimalFormat("#,##0", new DecimalFormatSymbols(Locale.ROOT)));
    axis.setTickUnit(new NumberTickUnit(1, axis.getNumberFormatOverride(), 9));
    axis.setMinorTickMarksVisible(true);
    axis.setUpperMargin(0.1);
    return axis;
  }

  private static ValueAxis wholeAxis(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    axis.setAutoRangeIncludesZero(false);
    return axis;
  }

  /**
   * A peer has one colour in every chart, from Okabe and Ito's palette for colour-blind readers.
   */
  private static Color colour(String label) {
    Peer peer =
        Arrays.stream(Peer.values())
            .filter(candidate -> candidate.toString().equals(label))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("unknown peer: " + label));
    return new Color(
        switch (peer) {
          case SPLAY -> 0x0072b2;
          case SPLAY_NO_TABLE -> 0x56b4e9;
          case JDK -> 0x000000;
          case SNAPTREE -> 0xe69f00;
          case TREE_MAP -> 0xf0e442;
          case HASH_MAP -> 0xcc79a7;
          case CBTREE_FAIR -> 0xd55e00;
          case CBTREE_UNFAIR -> 0x009e73;
        });
  }
}
