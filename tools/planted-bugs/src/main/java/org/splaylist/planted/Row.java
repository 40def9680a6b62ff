package org.splaylist.planted;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the tools have made of one bug. A tool that hung or broke counts as not run. */
final class Row {
  static final String HEADER = "| Bug | Caught by | Passed | Harmless |\n|---|---|---|---|\n";

  private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");

  final Bug bug;

  private final Map<Tool, Verdict> verdicts = new EnumMap<>(Tool.class);

  Row(Bug bug) {
    this.bug = bug;
  }

  /** Returns the name in a line that {@link #toLine} wrote. */
  static String nameIn(String line) {
    return cells(line).get(0).replace("`", "").replace("\\|", "|");
  }

  private static List<String> cells(String line) {
    return Arrays.stream(BAR.split(line, -1)).skip(1).map(String::strip).toList();
  }

  void read(String line) {
    List<String> cells = cells(line);
    read(cells.get(1), Verdict.CAUGHT);
    read(cells.get(2), Verdict.MISSED);
  }

  private void read(String tools, Verdict verdict) {
    if (!tools.isEmpty()) {
      Arrays.stream(tools.split(", ", -1)).forEach(tool -> record(Tool.named(tool), verdict));
    }
  }

  String toLine(String harmless) {
    return "| `%s` | %s | %s | %s |\n"
        .formatted(
            bug.name().replace("|", "\\|"),
            names(tools(Verdict.CAUGHT)),
            names(tools(Verdict.MISSED)),
            harmless);
  }

  private static String names(List<Tool> tools) {
    return tools.stream().map(Tool::toString).collect(Collectors.joining(", "));
  }

  void record(Tool tool, Verdict verdict) {
    if (verdict == Verdict.CAUGHT || verdict == Verdict.MISSED) {
      verdicts.put(tool, verdict);
    }
  }

  void forget(Tool tool) {
    verdicts.remove(tool);
  }

  List<Tool> tools(Verdict verdict) {
    return bug.tools().stream().filter(tool -> verdicts.get(tool) == verdict).toList();
  }

  List<Tool> notRun() {
    return bug.tools().stream().filter(tool -> !verdicts.containsKey(tool)).toList();
  }

  boolean isCaught() {
    return verdicts.containsValue(Verdict.CAUGHT);
  }
}
