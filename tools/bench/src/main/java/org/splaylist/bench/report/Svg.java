package org.splaylist.bench.report;

import java.util.Locale;
import java.util.Map;

/** A drawing, as SVG text. It needs no font, so it is the same on every machine. */
final class Svg {
  static final String INK = "#000000";
  static final String GRID = "#dddddd";

  /** Above the mean width of a letter in the widest of the usual sans-serif fonts. */
  private static final double LETTER_WIDTH = 7;

  private final StringBuilder body = new StringBuilder();
  private final int width;
  private final int height;

  Svg(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** Returns room enough for a label, whichever font the viewer has. */
  static int widthOf(String label) {
    return (int) (LETTER_WIDTH * label.length());
  }

  void line(double x1, double y1, double x2, double y2, String colour, double thickness) {
    add(
        "<path d='M%.1f %.1fL%.1f %.1f' stroke='%s' stroke-width='%.1f'/>",
        x1, y1, x2, y2, colour, thickness);
  }

  void dot(double x, double y, double radius, String colour) {
    add("<circle cx='%.1f' cy='%.1f' r='%.1f' fill='%s'/>", x, y, radius, colour);
  }

  /** Writes a line whose middle is at height {@code y}, anchored at its start, middle or end. */
  void text(double x, double y, String anchor, String text) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y + 4, anchor, escaped(text));
  }

  /** Writes a line upwards, centred on the point. */
  void upright(double x, double y, String text) {
    add(
        "<text transform='translate(%.1f %.1f) rotate(-90)' text-anchor='middle'>%s</text>",
        x + 4, y, escaped(text));
  }

  /** Draws a dot and a name for each colour, in a row, and returns where the row ends. */
  double legend(double left, double y, Map<String, String> colours) {
    double x = left;
    for (Map.Entry<String, String> entry : colours.entrySet()) {
      dot(x + 4, y, 4, entry.getValue());
      text(x + 13, y, "start", entry.getKey());
      x += 30 + widthOf(entry.getKey());
    }
    return x;
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void add(String format, Object... values) {
    body.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'
          font-family='sans-serif' font-size='12'>
        <rect width='100%%' height='100%%' fill='#ffffff'/>
        %3$s</svg>
        """,
        width,
        height,
        body);
  }
}
