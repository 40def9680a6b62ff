package org.splaylist.specs.invariants;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Shape.Column;

/** Draws a shape as levels, one column for each node, and then its leaves. A star means frozen. */
public final class Drawing {
  private static final int MAX_COLUMNS = 24;
  private static final int MAX_LEAF = 8;
  private static final int MAX_KEY_LENGTH = 20;

  private Drawing() {}

  static <K> String of(Shape<K> shape, int centre) {
    int size = shape.nodes().size();
    int from = Math.max(0, Math.min(centre - MAX_COLUMNS / 2, size - MAX_COLUMNS));
    List<Column<K>> shown = shape.nodes().subList(from, Math.min(size, from + MAX_COLUMNS));
    StringBuilder text = new StringBuilder();
    text.append("m = %s, M = %s, k = %s".formatted(shape.m(), shape.liveHits(), shape.height()));
    if (shown.size() < size) {
      text.append(", nodes %s to %s of %s".formatted(from + 1, from + shown.size(), size));
    }
    int top = shown.stream().mapToInt(Column::height).max().orElse(0);
    for (int level = Math.max(top, shape.height() - 1); level >= 0; level--) {
      int least = level;
      row(text, "height " + level, "H", shown, node -> node.height() >= least ? label(node) : "-");
    }
    row(text, "nodes", "H", shown, Drawing::label);
    row(text, "hits", " ", shown, node -> Long.toString(node.hits()));
    row(text, "potential", " ", shown, node -> Long.toString(node.potential()));
    text.append("\n%-10s %s".formatted("leaves", from == 0 ? leaf(shape.headKeys()) : "..."));
    shown.stream()
        .filter(node -> !node.isDead())
        .forEach(node -> text.append(' ').append(leaf(node.keys()) + (node.frozen() ? "*" : "")));
    return text.toString();
  }

  private static String leaf(List<?> keys) {
    if (keys.size() > MAX_LEAF) {
      return "[%s and %s more]".formatted(shortened(keys.get(0)), keys.size() - 1);
    }
    return keys.stream().map(Drawing::shortened).collect(Collectors.joining(" ", "[", "]"));
  }

  private static <K> void row(
      StringBuilder text,
      String title,
      String head,
      List<Column<K>> nodes,
      Function<Column<K>, String> cell) {
    text.append("\n%-10s %s".formatted(title, head));
    for (Column<K> node : nodes) {
      int digits = Long.toString(Math.max(node.hits(), node.potential())).length();
      String content = cell.apply(node);
      int padding = Math.max(label(node).length(), digits) - content.length();
      text.append(" ".repeat(2 + Math.max(0, padding))).append(content);
    }
  }

  static String label(Column<?> node) {
    return node.keys().isEmpty() ? (node.frozen() ? "emptied" : "dead") : shortened(node.key());
  }

  private static String shortened(@Nullable Object value) {
    String key = printable(value);
    return key.length() > MAX_KEY_LENGTH ? key.substring(0, MAX_KEY_LENGTH - 1) + "~" : key;
  }

  /** Keys may be a user's text, which must not steer the terminal. */
  public static String printable(@Nullable Object value) {
    String text = value instanceof byte[] bytes ? Arrays.toString(bytes) : String.valueOf(value);
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
