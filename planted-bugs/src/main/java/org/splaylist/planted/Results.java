package org.splaylist.planted;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The table of bugs and tools, and what is wrong with it. */
final class Results {
  private final Map<Bug, Map<Tool, Verdict>> rows = new LinkedHashMap<>();
  private final Map<Tool, Verdict> unpatched = new EnumMap<>(Tool.class);

  /** Notes how a tool did with no patch. Unless it passed, nothing that it reports counts. */
  void unpatched(Tool tool, Verdict verdict) {
    unpatched.put(tool, verdict);
  }

  boolean isTrusted(Tool tool) {
    return unpatched.get(tool) == Verdict.MISSED;
  }

  void add(Bug bug, Tool tool, Verdict verdict) {
    Verdict untrusted = unpatched.get(tool) == Verdict.SKIPPED ? Verdict.SKIPPED : Verdict.ERROR;
    rows.computeIfAbsent(bug, unused -> new EnumMap<>(Tool.class))
        .put(tool, isTrusted(tool) ? verdict : untrusted);
  }

  /** Returns the table in Markdown. */
  String table() {
    StringBuilder table = new StringBuilder();
    table.append(row("Bug", Tool::toString)).append(row("---", tool -> "---"));
    rows.forEach(
        (bug, verdicts) ->
            table.append(
                row(
                    bug.name(),
                    tool ->
                        verdicts
                            .getOrDefault(
                                tool, bug.isVisibleTo(tool) ? Verdict.NOT_RUN : Verdict.BLIND)
                            .toString())));
    return table.toString();
  }

  private static String row(String first, Function<Tool, String> cell) {
    StringBuilder row = new StringBuilder("| %-32s |".formatted(first));
    for (Tool tool : Tool.values()) {
      row.append(" %-8s |".formatted(cell.apply(tool)));
    }
    return row.append('\n').toString();
  }

  /** Returns what fails the run. Only a run of {@code everyBug} holds each tool to a catch. */
  List<String> faults(boolean everyBug) {
    List<String> faults = new ArrayList<>();
    rows.forEach(
        (bug, verdicts) -> {
          if (verdicts.containsValue(Verdict.ERROR)) {
            faults.add(bug.name() + " could not be judged by every tool");
          } else if (!verdicts.containsValue(Verdict.CAUGHT) && bug.invisible().isEmpty()) {
            faults.add(bug.name() + " was not caught");
          }
        });
    for (Tool tool : Tool.values()) {
      if (unpatched.containsKey(tool) && !isTrusted(tool)) {
        boolean ran = unpatched.get(tool) != Verdict.SKIPPED;
        faults.add(tool + (ran ? " does not pass with no patch" : " cannot run here"));
      } else if (everyBug
          && rows.values().stream().noneMatch(row -> row.get(tool) == Verdict.CAUGHT)) {
        faults.add(tool + " caught nothing");
      }
    }
    return faults;
  }
}
