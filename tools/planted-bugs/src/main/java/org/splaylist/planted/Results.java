package org.splaylist.planted;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The published table. It is also all the state that a run needs to resume. */
final class Results {
  static final String FILE = "tools/planted-bugs/results.md";

  private static final String INTRODUCTION =
      """
      # Which tool catches each bug

      `tools/planted-bugs/run` writes this page. [Planted bugs](README.md) explains it.

      | | Mutants | Patches |
      |---|---|---|
      """;

  private final Map<String, Row> rows = new LinkedHashMap<>();
  private final Map<String, String> arguments;

  /** Takes over what an earlier {@link #page} says of the bugs that still exist. */
  Results(List<Bug> bugs, Map<String, String> arguments, String earlier) {
    this.arguments = arguments;
    bugs.forEach(bug -> rows.put(bug.name(), new Row(bug)));
    for (String line : earlier.lines().filter(line -> line.startsWith("| `")).toList()) {
      Row row = rows.get(Row.nameIn(line));
      if (row != null) {
        row.read(line);
      }
    }
  }

  List<Row> rows() {
    return List.copyOf(rows.values());
  }

  String page() {
    StringBuilder page = new StringBuilder(INTRODUCTION);
    page.append(count("All", row -> true));
    page.append(count("**Caught**", Row::isCaught));
    for (Tool tool : Tool.values()) {
      page.append(count("Caught by " + tool, row -> row.tools(Verdict.CAUGHT).contains(tool)));
    }
    page.append(count("Not caught, and argued harmless", r -> !r.isCaught() && isArgued(r)));
    page.append(count("Neither caught nor argued harmless", r -> !r.isCaught() && !isArgued(r)));
    page.append(
        count("Not caught, with a tool yet to run", r -> !r.isCaught() && !r.notRun().isEmpty()));
    page.append('\n').append(Row.HEADER);
    rows.forEach(
        (name, row) ->
            page.append(
                row.toLine(
                    isArgued(row) ? "[why](harmless.md#%s)".formatted(arguments.get(name)) : "")));
    return page.toString();
  }

  private String count(String label, Predicate<Row> counts) {
    List<Row> counted = rows.values().stream().filter(counts).toList();
    long mutants = counted.stream().filter(row -> row.bug instanceof Bug.Generated).count();
    return "| %s | %s | %s |\n".formatted(label, mutants, counted.size() - mutants);
  }

  private boolean isArgued(Row row) {
    return arguments.containsKey(row.bug.name());
  }

  /** Returns the arguments that are about no bug, or about one that a tool has caught. */
  List<String> staleArguments() {
    List<String> stale = new ArrayList<>();
    for (String name : arguments.keySet()) {
      Row row = rows.get(name);
      if (row == null || (row.isCaught() && !Arguments.POLICY.equals(arguments.get(name)))) {
        stale.add(name + " is argued harmless, but " + (row == null ? "is no bug" : "is caught"));
      }
    }
    return stale;
  }

  /** Returns what fails a run of these rows. */
  List<String> faults(List<Row> chosen) {
    List<String> faults = staleArguments();
    chosen.stream()
        .filter(row -> !row.isCaught() && !isArgued(row))
        .forEach(row -> faults.add(row.bug.name() + " is neither caught nor argued harmless"));
    return faults;
  }
}
