package org.splaylist.bench.report;

import java.util.List;

/** One chart in a grid of them, with its axes. */
record Panel(Svg svg, int column, int row, Axis across, Axis up) {
  static final int WIDTH = 300;
  static final int HEIGHT = 220;

  /** Room for the one legend, and for the names of the axes. */
  private static final int MARGIN = 30;

  private static final int LEFT = 40;
  private static final int RIGHT = 22;
  private static final int ABOVE = 28;
  private static final int BELOW = 26;

  /** Returns a drawing with room for a grid of panels, which share the names of their axes. */
  static Svg grid(int columns, int rows, String across, String up) {
    Svg svg = new Svg(MARGIN + columns * WIDTH, 2 * MARGIN + rows * HEIGHT);
    svg.text(MARGIN + columns * WIDTH / 2.0, 1.5 * MARGIN + rows * HEIGHT, "middle", across);
    svg.upright(MARGIN / 2.0, MARGIN + rows * HEIGHT / 2.0, up);
    return svg;
  }

  double x(double figure) {
    return MARGIN + column * WIDTH + LEFT + across.share(figure) * (WIDTH - LEFT - RIGHT);
  }

  double y(double figure) {
    return MARGIN + (row + 1) * HEIGHT - BELOW - up.share(figure) * (HEIGHT - ABOVE - BELOW);
  }

  /** On an axis of ratios, the line at 1 is the JDK's map. */
  void frame(String title) {
    double left = x(across.ticks().get(0));
    double right = x(across.ticks().get(across.ticks().size() - 1));
    double bottom = y(up.ticks().get(0));
    double top = y(up.ticks().get(up.ticks().size() - 1));
    svg.text((left + right) / 2, top - 14, "middle", title);
    for (double tick : across.ticks()) {
      svg.line(x(tick), top, x(tick), bottom, Svg.GRID, 1);
      svg.text(x(tick), bottom + 14, "middle", Axis.label(tick));
    }
    for (double tick : up.ticks()) {
      svg.line(left, y(tick), right, y(tick), up.log() && tick == 1 ? Svg.INK : Svg.GRID, 1);
      svg.text(left - 9, y(tick), "end", Axis.label(tick));
    }
  }

  /** Joins the medians of ratios to the JDK's map, and draws a bar between their quartiles. */
  void ratios(List<Row> rows, String column, String colour, double shift) {
    for (int i = 0; i < rows.size(); i++) {
      Row point = rows.get(i);
      double x = x(point.number(column)) + shift;
      double y = y(point.number("over_jdk"));
      svg.line(x, y(point.number("over_jdk_q1")), x, y(point.number("over_jdk_q3")), colour, 1.5);
      svg.dot(x, y, 3, colour);
      if (i > 0) {
        Row last = rows.get(i - 1);
        svg.line(x(last.number(column)) + shift, y(last.number("over_jdk")), x, y, colour, 1.5);
      }
    }
  }
}
