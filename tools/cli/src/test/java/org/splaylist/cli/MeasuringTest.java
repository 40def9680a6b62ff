package org.splaylist.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splaylist.KeyStats;
import org.splaylist.cli.Throughput.Run;
import org.splaylist.cli.Throughput.Speed;
import org.splaylist.cli.trace.KeyType;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Reading;
import org.splaylist.cli.trace.Trace;

class MeasuringTest {
  @Test
  void speedIsClaimedOnlyWhereTheRangesDoNotOverlap() {
    Throughput faster = Throughput.of(1, runs(8, 5, 100, 6), runs(4, 1, 2, 2));
    assertEquals(Speed.FASTER, faster.speed());
    assertEquals(3.5, faster.ratio());
    assertEquals(1.25, faster.minRatio());
    assertEquals(100, faster.maxRatio());
    assertEquals(Speed.UNCLEAR, Throughput.of(1, runs(3, 9, 9, 9), runs(4, 1, 1, 1)).speed());
    assertEquals(Speed.SLOWER, Throughput.of(1, runs(1, 2), runs(3, 4)).speed());
  }

  @Test
  void speedIsNotClaimedOnABusyMachine() throws IOException {
    Throughput starved = Throughput.of(1, runs(9), List.of(new Run(0, 1, 0.5)));
    assertTrue(starved.busy());
    assertEquals(Speed.UNCLEAR, starved.speed());
    assertFalse(inWords(starved).contains("ratio        9.00"), inWords(starved));
    assertTrue(inWords(Throughput.of(1, runs(9), runs(1))).contains("ratio        9.00"));
  }

  @Test
  void comparisonsOfLookupsAloneAreCounted() {
    Trace.Builder accesses = new Trace.Builder();
    accesses.add(Operation.GET, 0);
    accesses.add(Operation.PUT, 0);
    Comparisons.Counter<Long> counter = new Comparisons.Counter<>(Long::compare);
    NavigableMap<Long, Boolean> map = new TreeMap<>(counter);
    map.put(1L, true);

    // The first lookup meets 1 alone. Every later one meets 1 and then 2.
    Trace<Long> trace = accesses.build(KeyType.LONG, List.of(2L), List.of());
    Progress silent = new Progress(new PrintWriter(new StringWriter()), false);
    Comparisons counted = Comparisons.count(trace, 5000, map, counter, silent);

    assertEquals(1, counted.firstPass());
    assertEquals(2, counted.settled());
    assertEquals(new Comparisons.Point(2000, 1.999), counted.curve().get(0));
    assertEquals(new Comparisons.Point(10_000, 2), counted.curve().get(counted.curve().size() - 1));
  }

  @Test
  void thePictureHoldsWholeTopLevelsAndCountsEveryKey() {
    List<Long> keys = IntStream.range(0, 100).mapToObj(Long::valueOf).toList();
    Trace.Builder accesses = new Trace.Builder();
    IntStream.range(0, 7).forEach(i -> accesses.add(Operation.GET, 50));
    List<KeyStats<Long>> snapshot =
        keys.stream().map(k -> new KeyStats<>(k, k == 50 ? 5 : k == 9 ? 3 : 2, 1)).toList();

    Picture picture =
        Picture.of(Plan.of(accesses.build(KeyType.LONG, keys, List.of()), Order.NATURAL), snapshot);

    assertEquals(
        List.of(new Picture.Tower("9", 3, 0), new Picture.Tower("50", 5, 7)), picture.towers());
    assertEquals(
        List.of(
            new Picture.Group(0, 2, 98), new Picture.Group(0, 3, 1), new Picture.Group(4, 5, 1)),
        picture.groups());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000", "99999999999999999999", "\ud83d\ude00"})
  void aTimingJvmGetsTheSameTraceAndLooksUpCopies(String key) throws IOException {
    String text =
        "put -1000\nremove K\nfloor K\nscan K 9\npollLast\nceiling -1000\nK\n".replace("K", key);
    Trace<?> sent = Reading.read(text);
    ByteArrayOutputStream pipe = new ByteArrayOutputStream();
    Duration timed = Duration.ofMillis(7);
    new TimingJob(Contender.JDK, 3, Duration.ZERO, timed, true, Order.REVERSE, sent).writeTo(pipe);

    TimingJob job = TimingJob.readFrom(new ByteArrayInputStream(pipe.toByteArray()));

    assertEquals(
        new TimingJob(Contender.JDK, 3, Duration.ZERO, timed, true, Order.REVERSE, job.trace()),
        job);
    assertEquals(Reading.show(sent), Reading.show(job.trace()));
    assertCopiesAreEqualButNotIdentical(job.trace());
  }

  @Test
  void progressOverwritesItsLineAndClearsIt() {
    StringWriter terminal = new StringWriter();
    try (Progress progress = new Progress(new PrintWriter(terminal), true)) {
      progress.show("Go", 1, 4);
      progress.show("Go", 1, 4);
    }
    assertTrue(terminal.toString().matches("\r+Go: 25%\r {7}\r"), terminal.toString());
  }

  private static <K extends Comparable<K>> void assertCopiesAreEqualButNotIdentical(
      Trace<K> trace) {
    for (K key : trace.keys()) {
      assertEquals(key, trace.keyType().copy(key));
      assertNotSame(key, trace.keyType().copy(key));
    }
  }

  private static String inWords(Throughput timed) throws IOException {
    Outcome.Facts facts = Outcome.Facts.of("t", Plan.of(Reading.read("1"), Order.NATURAL));
    LockstepCheck.Result check = new LockstepCheck.Result(1, 1, null);
    return Summary.of(new Outcome(facts, check, null, timed, null, Outcome.Machine.current()))
        .toString();
  }

  private static List<Run> runs(double... rates) {
    return DoubleStream.of(rates).mapToObj(rate -> new Run(0, rate, 1)).toList();
  }
}
