package org.splaylist.bench.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splaylist.bench.drive.MapDriver;
import org.splaylist.bench.drive.Maps;
import org.splaylist.bench.load.Driver;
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
  void footprintLeavesOutKeysAndValues() {
    Row row = Footprint.measure(new Subject(READS, Peer.TREE_MAP, 0, 1), script(READS));
    assertEquals(40, row.number("bytes_filled"), 0.1);
  }

  @Test
  void anEntryStaysWithinItsBytes() {
    Row row = Footprint.measure(new Subject(READS, Peer.SPLAY, 1, 50_000), script(READS));
    assertTrue(row.number("bytes_filled") <= 56, row.text("bytes_filled"));
    assertTrue(row.number("bytes_read") <= 72, row.text("bytes_read"));
  }

  @ParameterizedTest
  @CsvSource({"GET,LONG", "GET,STRING", "GET,COMPARATOR", "FLOOR,LONG"})
  void anUnsampledReadLeavesNoTrace(Op op, Keys keys) {
    Load load = new Load(op, keys, Source.ZIPF, 1_000);
    Row row = QuietReads.measure(new Subject(load, Peer.SPLAY, 10, 20_000), script(load));
    // The JVM allocates a little on this thread when it compiles. Any object is 16 bytes or more.
    assertTrue(row.number("bytes_unsampled") < row.number("reads"), row.text("bytes_unsampled"));
    assertEquals("no", row.text("index_changed"));
  }

  @Test
  void allocationIsSeenWhereThereIsSome() {
    Load load = READS.withOp(Op.ASCENDING);
    Driver driver = new MapDriver(new Subject(load, Peer.JDK, 0, 1), script(load));
    assertTrue(QuietReads.allocatedBy(driver.worker(0, 1, 0), 1_000) >= 24_000);
  }

  @Test
  void pathLengthOfABalancedTreeIsItsDepth() {
    Row row = Paths.length(new Subject(READS, Peer.TREE_MAP, 0, 1), script(READS), 20_000);
    assertEquals(11.25, row.number("path_length"), 0.3);
  }

  @Test
  void pathLengthLeavesOutTheComparisonsOfRebalancing() {
    Row row = Paths.length(new Subject(READS, Peer.SPLAY_NO_TABLE, 1, 9_000), script(READS), 9_000);
    assertEquals(2, row.number("comparisons") / row.number("path_length"), 0.3);
  }

  @Test
  void heightsCountEveryKeyOnce() {
    List<Row> rows = Paths.heights(new Subject(READS, Peer.SPLAY, 1, 1_000), script(READS));
    assertEquals(READS.size(), rows.stream().mapToDouble(row -> row.number("count")).sum());
  }

  @Test
  void eachSampledReadHoldsTheHeadOnceUntilCountsAge() {
    Driver driver = new MapDriver(new Subject(READS, Peer.SPLAY, 1, 1), script(READS));
    var probe = Maps.probe(driver.map());
    assertEquals(1, HeadLock.holdsPerOperation(probe, driver.worker(0, 1, 0), 1_000));
    driver.train(50_000);
    double holds = HeadLock.holdsPerOperation(probe, driver.worker(0, 1, 0), 10_000);
    assertTrue(holds > 1 && holds <= 2, "holds: " + holds);
  }

  @Test
  void ratiosAreTakenWithinARoundAndAThreadCount() {
    Subject splay = new Subject(READS, Peer.SPLAY, 100, 1);
    Subject jdk = new Subject(READS, Peer.JDK, 0, 1);
    List<Cell> cells = List.of(new Cell(jdk, 2), new Cell(splay, 1), new Cell(jdk, 1));
    List<double[]> rounds =
        List.of(new double[] {9, 4, 1}, new double[] {9, 6, 3}, new double[] {9, 30, 10});
    List<Row> rows = Throughput.rows(cells, rounds, OptionalDouble.of(2.5));
    Row row = rows.get(1);
    assertEquals(6, row.number("mops"));
    assertEquals(3, row.number("over_jdk"));
    assertEquals(2, row.number("over_jdk_min"));
    assertEquals(4, row.number("over_jdk_max"));
    assertEquals(2.5, row.number("target"));
    assertFalse(rows.get(2).has("target"));
  }
}
