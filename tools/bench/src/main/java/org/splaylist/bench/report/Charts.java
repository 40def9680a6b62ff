package org.splaylist.bench.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.NumberFormat;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;

/**
 * Draws the charts from the CSV files, with JFreeChart. A dot is a median, and a bar spans the
 * quartiles. Drawing needs a font, so no test draws.
 */
public final class Charts {
  private static final String RATIO = "throughput over the JDK's";
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  private static final Color GRID = new Color(0xdddddd);

  /** From Okabe and Ito's palette for colour-blind readers. */
  private static final List<Color> COLOURS =
      List.of(new Color(0x0072b2), new Color(0xe69f00), new Color(0x009e73));

  /** Pixels for each unit of length, so that text is sharp on a dense screen. */
  private static final int SCALE = 2;

  /** The height of a load's line, and of the legend. */
  private static final int LINE = 22;

  /** How far apart the series of one place are drawn, as a share of the way to the next place. */
  private static final double DODGE = 0.08;

  private Charts() {}

  /** Draws each chart for which there are results, and deletes the others. */
  public static void draw(Store store) throws IOException {
    Rows all = store.read(Sheet.THROUGHPUT).where(row -> row.has("over_jdk"));
    Rows splay = all.where("peer", Peer.SPLAY);
    Rows gets =
        splay
            .where("operation", Op.GET)
            .where("threads", 1)
            .where(row -> row.text("job").matches("(growth|large)/.*"));
    Rows threads = all.where(row -> row.text("job").matches("paper/throughput/.*/threads"));
    Rows heights = store.read(Sheet.HEIGHTS).where(row -> row.number("least_reads") > 0);
    write(store, "loads", splay.under(Tables.MAIN_JOBS), Charts::loads);
    write(store, "growth", gets, Charts::growth);
    write(store, "paper-threads", threads.where(row -> !row.is("peer", Peer.JDK)), Charts::threads);
    write(store, "paper-heights", heights, Charts::heights);
  }

  private static void write(
      Store store, String name, Rows rows, Function<Rows, BufferedImage> chart) throws IOException {
    Path file = store.folder().resolve(name + ".png");
    if (rows.list().isEmpty()) {
      Files.deleteIfExists(file);
    } else {
      Store.write(file, ChartUtils.encodeAsPNG(chart.apply(rows)));
    }
  }

  private static BufferedImage loads(Rows rows) {
    List<String> loads = rows.list().stream().map(Table::load).distinct().toList();
    XYDataset data =
        ratios(
            rows,
            row -> row.is("threads", 1) ? "one thread" : "two threads",
            row -> loads.indexOf(Table.load(row)),
            4 * DODGE);
    XYPlot plot = ratioPlot(data, places("", loads), rows, false);
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.getDomainAxis().setInverted(true);
    return grid(List.of(chart("", plot)), 1, 900, LINE * (loads.size() + 3));
  }

  private static BufferedImage growth(Rows rows) {
    List<JFreeChart> panels =
        rows.by("workload").stream()
            .map(panel -> lines(Table.work(panel.first()), panel, "size", "entries", rows))
            .toList();
    return grid(panels, 2, 450, 260);
  }

  private static BufferedImage threads(Rows rows) {
    List<JFreeChart> panels =
        rows.by("job", "one_in").stream()
            .map(panel -> lines(workloadAndRate(panel.first()), panel, "threads", "threads", rows))
            .toList();
    return grid(panels, 3, 320, 250);
  }

  private static String workloadAndRate(Row row) {
    return row.text("workload") + ", p = " + PaperTables.probability((int) row.number("one_in"));
  }

  /** Joins each peer's ratios along a column, on axes that hold {@code all} the panels' rows. */
  private static JFreeChart lines(String title, Rows panel, String column, String name, Rows all) {
    List<Double> steps =
        all.list().stream().map(r -> r.number(column)).distinct().sorted().toList();
    XYDataset data =
        ratios(panel, row -> row.text("peer"), row -> steps.indexOf(row.number(column)), DODGE);
    ValueAxis across = places(name, steps.stream().map(numbers()::format).toList());
    return chart(title, ratioPlot(data, across, all, true));
  }

  private static BufferedImage heights(Rows rows) {
    return grid(rows.by("workload").stream().map(p -> heights(p, rows)).toList(), 2, 450, 320);
  }

  private static JFreeChart heights(Rows panel, Rows all) {
    XYSeries keys = new XYSeries("keys", false); // Unsorted, so that an item is its row's index.
    panel.list().forEach(row -> keys.add(row.number("least_reads"), row.number("height")));
    XYLineAndShapeRenderer dots =
        new XYLineAndShapeRenderer(false, true) {
          @Override
          public Shape getItemShape(int series, int item) {
            return dot(1.2 + Math.log10(panel.list().get(item).number("count")));
          }
        };
    dots.setSeriesPaint(0, COLOURS.get(0));
    String reads = "reads of the key in " + Table.count(all.first(), "lap");
    ValueAxis across = logarithmic(reads, 10, figures(all, "least_reads"));
    NumberAxis up = new NumberAxis("height (-1: no node of its own)");
    up.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
    up.setRange(-2, figures(all, "height").max().orElseThrow() + 1);
    XYPlot plot = new XYPlot(new XYSeriesCollection(keys), across, up, dots);
    plot.setInsets(new RectangleInsets(4, 8, 4, 24)); // Room for the last tick's label.
    return chart(panel.first().text("workload"), plot);
  }

  /** Returns medians and quartiles by series. Those at one place are set {@code dodge} apart. */
  static YIntervalSeriesCollection ratios(
      Rows rows, Function<Row, String> seriesOf, ToIntFunction<Row> placeOf, double dodge) {
    List<String> names = rows.list().stream().map(seriesOf).distinct().toList();
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    names.forEach(name -> data.addSeries(new YIntervalSeries(name)));
    for (Row row : rows.list()) {
      int series = names.indexOf(seriesOf.apply(row));
      data.getSeries(series)
          .add(
              placeOf.applyAsInt(row) + dodge * (series - (names.size() - 1) / 2.0),
              row.number("over_jdk"),
              row.number("over_jdk_q1"),
              row.number("over_jdk_q3"));
    }
    return data;
  }

  /** The line at 1 is the JDK's map. */
  private static XYPlot ratioPlot(XYDataset data, ValueAxis places, Rows all, boolean joined) {
    XYErrorRenderer bars = new XYErrorRenderer();
    bars.setDrawXError(false);
    bars.setCapLength(0);
    bars.setDefaultLinesVisible(joined);
    for (int series = 0; series < data.getSeriesCount(); series++) {
      bars.setSeriesPaint(series, COLOURS.get(series));
      bars.setSeriesShape(series, dot(3));
      bars.setSeriesStroke(series, new BasicStroke(1.5f));
    }
    DoubleStream quartiles =
        DoubleStream.concat(figures(all, "over_jdk_q1"), figures(all, "over_jdk_q3"));
    ValueAxis ratios = logarithmic(RATIO, 2, DoubleStream.concat(DoubleStream.of(1), quartiles));
    XYPlot plot = new XYPlot(data, places, ratios, bars);
    plot.addRangeMarker(new ValueMarker(1, Color.BLACK, new BasicStroke(1)));
    return plot;
  }

  /** Returns an axis with a name at each whole number from 0. */
  private static ValueAxis places(String label, List<String> names) {
    SymbolAxis axis = new SymbolAxis(label, names.toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, names.size() - 0.5);
    return axis;
  }

  /** Returns an axis that holds these figures, with a tick at each power of the base. */
  private static ValueAxis logarithmic(String label, int base, DoubleStream figures) {
    DoubleSummaryStatistics range = figures.filter(figure -> figure > 0).summaryStatistics();
    LogAxis axis = new LogAxis(label);
    axis.setBase(base);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setNumberFormatOverride(numbers());
    axis.setRange(range.getMin() / 1.3, range.getMax() * 1.3);
    return axis;
  }

  private static NumberFormat numbers() {
    return NumberFormat.getInstance(Locale.US);
  }

  private static DoubleStream figures(Rows rows, String column) {
    return rows.list().stream().mapToDouble(row -> row.number(column));
  }

  private static Shape dot(double radius) {
    return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
  }

  private static JFreeChart chart(String title, XYPlot plot) {
    plot.setOutlineVisible(false);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    for (ValueAxis axis : List.of(plot.getDomainAxis(), plot.getRangeAxis())) {
      axis.setLabelFont(FONT);
      axis.setTickLabelFont(FONT);
    }
    JFreeChart chart = new JFreeChart(title, FONT.deriveFont(Font.BOLD), plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }

  /** Draws panels of this width and height, row after row, over the legend that they share. */
  private static BufferedImage grid(List<JFreeChart> panels, int columns, int width, int height) {
    int right = columns * width;
    int bottom = (panels.size() + columns - 1) / columns * height;
    BufferedImage image =
        new BufferedImage(SCALE * right, SCALE * (bottom + LINE), BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setBackground(Color.WHITE);
    canvas.clearRect(0, 0, image.getWidth(), image.getHeight());
    canvas.scale(SCALE, SCALE);
    for (int i = 0; i < panels.size(); i++) {
      Rectangle area = new Rectangle(i % columns * width, i / columns * height, width, height);
      panels.get(i).draw(canvas, area);
    }
    XYPlot first = panels.get(0).getXYPlot();
    if (first.getSeriesCount() > 1) {
      LegendTitle legend = new LegendTitle(first);
      int length = (int) legend.arrange(canvas).width;
      legend.draw(canvas, new Rectangle((right - length) / 2, bottom, length, LINE));
    }
    canvas.dispose();
    return image;
  }
}
