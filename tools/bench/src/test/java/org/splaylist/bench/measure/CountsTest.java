package org.splaylist.bench.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Source;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;

/** The measurements that are counts, and the arithmetic of those that are not. */
class CountsTest {
  private static final Load READS = new Load(Op.GET, Keys.LONG, Source.UNIFORM, 4_095);

  private static Script script(Load load) {
    return Script.of(load, 20_000, 1);
  }

  @Test
  void footprintLeavesOutKeysAndValuesAndWhatSmallMapsShare() {
    Load load = new Load(Op.GET, Keys.LONG, Source.UNIFORM, 1_000);
    Row row = Footprint.measure(new Subject(load, Peer.TREE_MAP, 0, 1), script(load));
    assertEquals(40, row.number("bytes_filled"), 0.1);
    assertEquals(48, row.number("bytes_empty"));
    assertEquals(48 + 10 * 40, row.number("bytes_ten"));
  }

  @ParameterizedTest
  @CsvSource({"GET,LONG", "GET,STRING", "GET,OWN", "FLOOR,LONG"})
  void anUnsampledReadAllocatesNothing(Op op, Keys keys) {
    Load load = new Load(op, keys, Source.ZIPF, 1_000);
    Row row =
        Allocation.ofReads(new Subject(load, Peer.SPLAY_NEVER_SAMPLED, 0, 20_000), script(load));
    // The JVM allocates a little on this thread when it compiles. Any object is 16 bytes or more.
    assertTrue(row.number("bytes_read") < 1, row.text("bytes_read"));
  }

  @Test
  void allocationIsSeenWhereThereIsSome() {
    Row writes = Allocation.ofWrites(new Subject(READS, Peer.TREE_MAP, 0, 1), script(READS));
    assertEquals(40, writes.number("bytes_insert"), 1);
    assertEquals(0, writes.number("bytes_update"), 1);
    Load builds = READS.withOp(Op.BUILD);
    assertTrue(
        Allocation.ofReads(new Subject(builds, Peer.JDK, 0, 1), script(builds)).number("bytes_read")
            > 16);
  }

  @Test
  void theCollectorsJobTimesEveryInsertAndEveryLaterWrite() {
    Load churn = new Load(Op.CHURN, Keys.LONG, Source.UNIFORM, 1_000);
    List<Row> rows = new Collector(new Subject(churn, Peer.SPLAY, 100, 1), 1, 3_000).measureHere();
    assertEquals(
        List.of("1000", "3000"), rows.stream().map(row -> row.text("operations")).toList());
  }

  @Test
  void pathLengthOfABalancedTreeIsItsDepth() {
    Row row = Paths.length(new Subject(READS, Peer.TREE_MAP, 0, 1), script(READS), 20_000);
    assertEquals(11.25, row.number("path_length"), 0.3);
  }

  @Test
  void pathLengthLeavesOutTheComparisonsOfRebalancing() {
    for (Peer peer : List.of(Peer.SPLAY_NO_TABLE, Peer.CBTREE_FAIR)) {
      Row row = Paths.length(new Subject(READS, peer, 1, 9_000), script(READS), 9_000);
      assertEquals(13, row.number("path_length"), 3, peer.toString());
    }
  }

  @Test
  void onlySamplingShortensThePathsOfHotKeys() {
    Load load = new Load(Op.GET, Keys.LONG, Source.SKEW_99_1, READS.size());
    Row never =
        Paths.length(new Subject(load, Peer.SPLAY_NEVER_SAMPLED, 0, 9_000), script(load), 9_000);
    Row always =
        Paths.length(new Subject(load, Peer.SPLAY_NO_TABLE, 1, 9_000), script(load), 9_000);
    assertTrue(never.number("path_length") > 10, never.text("path_length"));
    assertTrue(
        always.number("path_length") < never.number("path_length") - 2, always.text("path_length"));
  }

  @Test
  void heightsCountEveryKeyOnce() {
    List<Row> rows = Paths.heights(new Subject(READS, Peer.SPLAY, 1, 1_000), script(READS));
    assertEquals(READS.size(), rows.stream().mapToDouble(row -> row.number("count")).sum());
  }

  @Test
  void eachStageDropsItsFirstRound() {
    Cell get = new Cell(new Subject(READS, Peer.JDK, 0, 1), 1);
    Cell put = new Cell(new Subject(READS.withOp(Op.PUT), Peer.JDK, 0, 1), 1);
    Match match = new Match(List.of(List.of(get), List.of(put)), 1, 1, 2, 1);
    assertArrayEquals(
        new double[][] {{1, 4}, {2, 5}},
        match.byRound(List.of(0.0, 1.0, 2.0, 3.0, 4.0, 5.0)).toArray());
  }

  @Test
  void ratiosAreTakenWithinARoundAndAThreadCount() {
    Subject splay = new Subject(READS, Peer.SPLAY, 100, 1);
    Subject jdk = new Subject(READS, Peer.JDK, 0, 1);
    List<Cell> cells = List.of(new Cell(jdk, 2), new Cell(splay, 1), new Cell(jdk, 1));
    List<double[]> rounds =
        List.of(new double[] {9, 4, 1}, new double[] {9, 6, 3}, new double[] {9, 30, 10});
    List<Row> rows = Throughput.rows(cells, new Match.Rates(rounds, List.of()));
    Row row = rows.get(1);
    assertEquals(6, row.number("mops"));
    assertEquals(3, row.number("over_jdk"));
    assertEquals(2, row.number("over_jdk_min"));
    assertEquals(4, row.number("over_jdk_max"));
  }

  @Test
  void scansAndTheWritesBesideThemAreSummedUpApart() {
    Load load = READS.withOp(Op.CONSISTENT_SCAN);
    Subject splay = new Subject(load, Peer.SPLAY, 100, 1);
    Subject jdk = new Subject(load, Peer.JDK, 0, 1);
    List<Cell> cells = List.of(new Cell(splay, 1), new Cell(splay, 2), new Cell(jdk, 2));
    Match.Rates rates =
        new Match.Rates(List.of(new double[] {8, 2, 1}), List.of(new double[] {0, 70, 10}));
    assertEquals(
        List.of(",8,,", "writes,2,2,0.25", "scans,70,7,", "writes,1,1,", "scans,10,1,"),
        Throughput.rows(cells, rates).stream()
            .map(row -> Stream.of("part", "mops", "over_jdk", "of_alone").map(row::text))
            .map(texts -> texts.collect(Collectors.joining(",")))
            .toList());
  }

  @Test
  void aBaselineIsARivalAndNamesItsBuild() {
    Subject splay = new Subject(READS, Peer.SPLAY, 100, 1);
    List<Cell> cells =
        List.of(new Cell(splay, 1), new Cell(splay.asBaseline(Path.of("home", "old.jar")), 1));
    List<Row> rows =
        Throughput.rows(cells, new Match.Rates(List.of(new double[] {3, 4}), List.of()));
    assertEquals(0.75, rows.get(0).number("over_baseline"));
    assertEquals("old.jar", rows.get(1).text("library"));
  }
}
