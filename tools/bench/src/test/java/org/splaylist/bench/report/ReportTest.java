package org.splaylist.bench.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jfree.data.xy.IntervalXYDataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.bench.plan.Peer;

class ReportTest {
  @TempDir Path folder;

  private static Row cell(int threads, double overJdk, double overSnapTree) {
    return new Row()
        .with("peer", Peer.SPLAY)
        .with("threads", threads)
        .with("over_jdk", overJdk)
        .with("over_jdk_q1", overJdk - 0.25)
        .with("over_jdk_q3", overJdk + 0.5)
        .with("over_snaptree", overSnapTree)
        .with("over_snaptree_q1", overSnapTree - 0.05)
        .with("over_snaptree_q3", overSnapTree + 0.05);
  }

  @Test
  void aJobReplacesOnlyItsOwnRowsAndKeepsItsPlace() throws IOException {
    Store store = new Store(folder);
    store.replace(Sheet.RUNS, "a", List.of(new Row().with("x", 1), new Row().with("x", 2)));
    store.replace(Sheet.RUNS, "ab", List.of(new Row().with("y", "one, \"two\"")));
    store.replace(Sheet.RUNS, "a", List.of(new Row().with("x", 0.5)));
    assertEquals(
        "job,x,y\na,0.5,\nab,,\"one, \"\"two\"\"\"\n",
        Files.readString(folder.resolve("runs.csv")));
  }

  @Test
  void lossesAreMarked() throws IOException {
    Store store = new Store(folder);
    store.replace(Sheet.THROUGHPUT, "targets/a", List.of(cell(1, 1, 0.96), cell(2, 0.75, 2)));
    store.replace(Sheet.THROUGHPUT, "targets/b", List.of(cell(1, 3, 0.9), cell(2, 3, 1.04)));
    store.replace(Sheet.THROUGHPUT, "large/throughput/10", List.of(cell(2, 0.5, 2)));
    Tables tables = new Tables(store);
    String main = tables.mainLoads();
    assertTrue(main.contains("| 1.00 | **0.750** | 0.960 level, 2.00 |"), main);
    assertTrue(main.contains("| **0.900**, 1.04 level |"), main);
    assertTrue(tables.large().contains("**0.500 (0.250–1.00)**"), tables.large());
  }

  @Test
  void aScannerAndItsWriterGetALineEach() throws IOException {
    Store store = new Store(folder);
    store.replace(
        Sheet.THROUGHPUT,
        "consistent/scan",
        List.of(
            cell(1, 9, 9),
            cell(2, 2, 0.5).with("part", "writes").with("mops", 3).with("of_alone", 0.4),
            cell(2, 4, 6).with("part", "scans").with("mops", 50)));
    List<String> lines = new Tables(store).consistent().lines().skip(2).toList();
    assertEquals(2, lines.size());
    String writes = "writes | 2.00 (1.75–2.50) | **0.500 (0.450–0.550)** | 3.00 | 0.400 ";
    assertTrue(lines.get(0).contains(writes), lines.get(0));
    String scans = "scans | 4.00 (3.75–4.50) | 6.00 (5.95–6.05) | 50.0 |  |";
    assertTrue(lines.get(1).endsWith(scans), lines.get(1));
  }

  @Test
  void aBaselineIsNamedBesideItsRatios() throws IOException {
    Store store = new Store(folder);
    store.replace(
        Sheet.THROUGHPUT,
        "baseline/a",
        List.of(
            cell(1, 1, 1).with("over_baseline", 0.9),
            cell(2, 1, 1).with("over_baseline", 1.1),
            new Row().with("peer", Peer.BASELINE).with("library", "old.jar")));
    String table = new Tables(store).baseline();
    assertTrue(table.contains("| 0.900 (–) | 1.10 (–) | old.jar |"), table);
  }

  @Test
  void proseSurvivesAnUpdate() {
    String page = "Before $1.\n<!-- generated: a -->\nold\n<!-- end -->\nAfter.\n";
    String updated = Page.filled(page, Map.of("a", "new $2\n"));
    assertEquals("Before $1.\n<!-- generated: a -->\n\nnew $2\n\n<!-- end -->\nAfter.\n", updated);
    assertEquals(updated, Page.filled(updated, Map.of("a", "new $2\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!-- generated: a -->\nprose\n<!-- generated: a -->\n<!-- end -->",
        "<!-- generated: a -->\nprose",
        "<!-- generated: unknown -->\n<!-- end -->"
      })
  void aBrokenMarkIsRefused(String page) {
    assertThrows(IllegalArgumentException.class, () -> Page.filled(page, Map.of("a", "")));
  }

  @ParameterizedTest
  @CsvSource({"0,0", "0.9,0.900", "2,2.00", "9.996,10.0", "12.34,12.3", "12345,'12,300'", "NaN,''"})
  void figuresHaveThreeDigits(double value, String written) {
    assertEquals(written, Table.figure(value));
  }

  @Test
  void thePublishedPageShowsThePublishedFiles() throws IOException {
    Path docs = Path.of("../../docs");
    Store store = new Store(docs.resolve("results"));
    for (Page page : Page.values()) {
      String text = Files.readString(docs.resolve(page.fileName)).replace("\r\n", "\n");
      Map<String, String> parts = page.parts(store);
      assertEquals(Page.filled(text, parts), text, "run tools/bench/run report");
      for (String part : parts.keySet()) {
        assertTrue(text.contains("<!-- generated: " + part + " -->"), part + " is not on the page");
      }
    }
  }

  @Test
  void aChartShowsEachMedianAndItsQuartilesWithTheSeriesSetApart() {
    Rows rows = new Rows(List.of(cell(1, 3, 1), cell(2, 5, 1)));
    IntervalXYDataset data = Charts.ratios(rows, row -> row.text("threads"), row -> 7, 0.5);
    assertEquals(List.of(6.75, 7.25), List.of(data.getXValue(0, 0), data.getXValue(1, 0)));
    assertEquals("2", data.getSeriesKey(1));
    assertEquals(
        List.of(4.75, 5.0, 5.5),
        List.of(data.getStartYValue(1, 0), data.getYValue(1, 0), data.getEndYValue(1, 0)));
  }

  @Test
  void aChartWithoutResultsIsDeleted() throws IOException {
    Path stale = Files.writeString(folder.resolve("loads.png"), "stale");
    Charts.draw(new Store(folder));
    assertFalse(Files.exists(stale));
  }
}
