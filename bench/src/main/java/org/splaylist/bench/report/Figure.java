package org.splaylist.bench.report;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.Plot;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** A grid of charts in one SVG file. */
record Figure(List<JFreeChart> panels, int columns, int panelWidth, int panelHeight) {
  private static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);

  static JFreeChart panel(String title, Plot plot, boolean legend) {
    JFreeChart chart = new JFreeChart(title, TITLE, plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }

  void write(Path file) throws IOException {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(document());
    context.setPrecision(2);
    context.setComment(null);
    SVGGraphics2D canvas = new SVGGraphics2D(context, false);
    int width = Math.min(columns, panels.size()) * panelWidth;
    int height = (panels.size() + columns - 1) / columns * panelHeight;
    canvas.setSVGCanvasSize(new Dimension(width, height));
    for (int i = 0; i < panels.size(); i++) {
      int left = i % columns * panelWidth;
      int top = i / columns * panelHeight;
      panels.get(i).draw(canvas, new Rectangle2D.Double(left, top, panelWidth, panelHeight));
    }
    Element root = canvas.getRoot();
    root.setAttribute("viewBox", "0 0 " + width + " " + height);
    StringWriter text = new StringWriter();
    canvas.stream(root, text, false, false);
    // The document type names a remote definition, which some viewers fetch and others refuse.
    Store.write(file, text.toString().replaceFirst("<!DOCTYPE[^>]*>\\s*", ""));
  }

  private static Document document() throws IOException {
    try {
      return DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IOException("cannot make an SVG document", e);
    }
  }
}
