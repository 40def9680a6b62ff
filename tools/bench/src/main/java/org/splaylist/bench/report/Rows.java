package org.splaylist.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Some rows of a file, to pick from. */
record Rows(List<Row> list) {
  Rows where(Predicate<Row> condition) {
    return new Rows(list.stream().filter(condition).toList());
  }

  Rows where(String column, Object value) {
    return where(row -> row.is(column, value));
  }

  Rows under(String jobPrefix) {
    return where(row -> row.text("job").startsWith(jobPrefix));
  }

  /** Returns the first row, or one with every column empty. */
  Row first() {
    return list.isEmpty() ? new Row() : list.get(0);
  }

  /** Returns the groups of rows that agree in these columns, in order of first appearance. */
  List<Rows> by(String... columns) {
    Map<List<String>, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : list) {
      List<String> key = Arrays.stream(columns).map(row::text).toList();
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
    }
    return groups.values().stream().map(Rows::new).toList();
  }
}
