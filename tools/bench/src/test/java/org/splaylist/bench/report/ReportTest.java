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
import java.util.stream.DoubleStream;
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
        .with("target", 2.0)
        .with("over_jdk", overJdk)
        .with("over_snaptree", overSnapTree)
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
  void aCellFallsShortOfItsTargetOrOfSnapTree() throws IOException {
    Store store = new Store(folder);
    store.replace(Sheet.THROUGHPUT, "met", List.of(cell(1, 2, 0.96), cell(2, 3, 1)));
    store.replace(Sheet.THROUGHPUT, "slow", List.of(cell(1, 1.999, 1), cell(2, 1.5, 1)));
    store.replace(Sheet.THROUGHPUT, "behind", List.of(cell(1, 3, 0.9), cell(2, 3, 2)));
    Targets targets = new Targets(store);
    assertEquals(Map.of("slow", 2, "behind", 1), targets.shortfalls());
    assertTrue(
        targets.summary().startsWith("The target is met in 4 of 6 cells."), targets.summary());
    assertTrue(targets.summary().contains("the JDK's in 0, and behind SnapTree in 1."));
    assertEquals(
        List.of(false, true, false),
        targets.table().lines().skip(2).map(line -> line.contains("**missed**")).toList());
    assertTrue(targets.profiles().contains("Not profiled yet."));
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
  void aLossAtAnySizeIsOnTheFirstScreen() throws IOException {
    Store store = new Store(folder);
    store.replace(Sheet.THROUGHPUT, "targets/a", List.of(cell(1, 3, 2).with("operation", "fast")));
    Row slow = cell(2, 0.8, 2).with("operation", "slow").with("target", "");
    store.replace(Sheet.THROUGHPUT, "large/throughput/10", List.of(slow));
    String summary = new Targets(store).summary();
    assertTrue(summary.contains("| slow") && !summary.contains("| fast"), summary);
  }

  @Test
  void aLogAxisSpacesEqualRatiosEquallyAndHoldsEveryFigure() {
    Axis axis = Axis.logarithmic(DoubleStream.of(0.7, 13));
    assertEquals(List.of(0.5, 1.0, 2.0, 5.0, 10.0, 20.0), axis.ticks());
    assertEquals(axis.share(2) - axis.share(1), axis.share(10) - axis.share(5), 1e-9);
  }

  @Test
  void aChartWithoutResultsIsDeleted() throws IOException {
    Path stale = Files.writeString(folder.resolve("targets.svg"), "<svg/>");
    Charts.draw(new Store(folder));
    assertFalse(Files.exists(stale));
  }
}
