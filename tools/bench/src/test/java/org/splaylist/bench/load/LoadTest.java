package org.splaylist.bench.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.splaylist.Batch;
import org.splaylist.bench.drive.MapDriver;
import org.splaylist.bench.drive.Maps;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Source;
import org.splaylist.bench.plan.Subject;

/** Each load does the work that its name says, on every peer. */
class LoadTest {
  private static final int SIZE = 400;
  private static final int DRAWS = 10_000;
  private static final List<Peer> SORTED = List.of(Peer.SPLAY, Peer.JDK, Peer.SNAPTREE);

  private static Load load(Op op, Keys keys) {
    return new Load(op, keys, Source.UNIFORM, SIZE);
  }

  private static Driver driver(Load load, Peer peer) {
    return new MapDriver(Subject.settled(load, peer, Mode.SMOKE), Script.of(load, DRAWS, 1));
  }

  @ParameterizedTest
  @EnumSource(Peer.class)
  void everyLookupFindsItsKey(Peer peer) {
    for (Keys keys : Keys.values()) {
      if (peer == Peer.HASH_MAP && keys.of(1) instanceof byte[]) {
        continue; // Arrays are equal only to themselves.
      }
      Worker worker = driver(load(Op.GET, keys), peer).worker(1, 2, -7);
      assertEquals(DRAWS, worker.run(DRAWS));
      assertEquals(DRAWS, worker.found());
    }
  }

  @ParameterizedTest
  @EnumSource(Keys.class)
  void keysAreStoredShuffledAndLookedUpByCopies(Keys keys) {
    Script script = Script.of(load(Op.GET, keys), DRAWS, 1);
    Subject subject = Subject.settled(load(Op.GET, keys), Peer.JDK, Mode.SMOKE);
    var map = (NavigableMap<Object, Object>) new MapDriver(subject, script).map();
    assertEquals(SIZE, map.size());
    assertFalse(Arrays.deepEquals(map.keySet().toArray(), script.stored.toArray()));
    for (Object key : script.accesses) {
      assertTrue(Objects.deepEquals(key, map.floorKey(key)));
      assertNotSame(key, map.floorKey(key));
    }
  }

  @Test
  void floorsAreSoughtBetweenKeys() {
    Script script = Script.of(load(Op.FLOOR, Keys.LONG), DRAWS, 1);
    assertFalse(Arrays.stream(script.accesses).anyMatch(new HashSet<>(script.stored)::contains));
  }

  @ParameterizedTest
  @EnumSource(names = {"MOSTLY_READS", "PAPER_MIX"})
  void aMixWritesTwoPercentToAQuarterOfTheKeys(Op op) {
    Script script = Script.of(load(op, Keys.LONG), 100_000, 1);
    List<Object> written =
        IntStream.range(0, script.writes.length)
            .filter(i -> script.writes[i])
            .mapToObj(i -> script.accesses[i])
            .toList();
    assertEquals(2_000, written.size(), 200);
    assertEquals(SIZE / 4, Set.copyOf(written).size());
    assertEquals(op == Op.PAPER_MIX, script.stored.contains(written.get(0)));
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "FLOOR",
        "SCAN_UP",
        "SCAN_MOVED",
        "SCAN_DOWN",
        "MERGE",
        "BUILD",
        "FILL_SCAN",
        "FILL_READ",
        "ASCENDING",
        "SHUFFLED"
      })
  void peersDoTheSameWork(Op op) {
    Set<List<Object>> outcomes = new HashSet<>();
    for (Peer peer : SORTED) {
      Driver driver = driver(load(op, Keys.LONG), peer);
      Worker worker = driver.worker(0, 1, 0);
      int done = worker.run(5 * SIZE);
      assertEquals(SIZE, driver.map().size());
      outcomes.add(List.of(done, worker.found(), List.copyOf(driver.map().keySet())));
    }
    assertEquals(1, outcomes.size());
  }

  @ParameterizedTest
  @EnumSource(names = {"CHURN", "QUEUE", "PRIORITY_QUEUE", "WINDOW"})
  void writesChangeTheKeysAndKeepTheSize(Op op) {
    for (Peer peer : SORTED) {
      Driver driver = driver(load(op, Keys.LONG), peer);
      Set<Object> kept = new HashSet<>(driver.map().keySet());
      driver.train(DRAWS);
      kept.retainAll(driver.map().keySet());
      assertTrue(kept.size() < 0.75 * SIZE);
      // A window is at its widest just before it is trimmed.
      assertEquals(op == Op.WINDOW ? SIZE + 100 : SIZE, driver.map().size(), 0.25 * SIZE);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PUT", "MERGE", "CHURN", "PAPER_MIX"})
  void everyUpdateChangesTheValue(Op op) {
    Load load = load(op, Keys.LONG);
    Script script = Script.of(load, DRAWS, 1);
    List<Boolean> changed = new ArrayList<>();
    Map<Object, Object> watched =
        new ConcurrentSkipListMap<>() {
          @Override
          public Object put(Object key, Object value) {
            Object old = super.put(key, value);
            if (old != null) {
              changed.add(!old.equals(value));
            }
            return old;
          }

          @Override
          public Object merge(
              Object key, Object value, BiFunction<? super Object, ? super Object, ?> function) {
            Object merged = function.apply(get(key), value);
            put(key, merged);
            return merged;
          }
        };
    new MapDriver(Subject.settled(load, Peer.JDK, Mode.SMOKE), script, () -> watched).train(DRAWS);
    assertEquals(Set.of(true), Set.copyOf(changed));
  }

  @ParameterizedTest
  @CsvSource({"CONSISTENT_SCAN,100", "CONSISTENT_WHOLE_SCAN,400"})
  void theFirstThreadWritesAndTheSecondScans(Op op, int longest) {
    for (Peer peer : SORTED) {
      Driver driver = driver(load(op, Keys.LONG), peer);
      Worker scanner = driver.worker(1, 2, 0);
      assertEquals(longest, IntStream.range(0, 20).map(i -> scanner.run(1)).max().orElseThrow());
      assertEquals(0, rewritten(driver));
      Worker writer = driver.worker(0, 2, 0);
      assertEquals(writer.run(DRAWS), writer.found());
      assertEquals(List.of(SIZE, SIZE), List.of(rewritten(driver), driver.map().size()));
    }
  }

  @ParameterizedTest
  @CsvSource({"BATCH_OF_2,2", "BATCH_OF_100,100"})
  void aBatchWritesAsManyOfTheScriptsKeysAsItCounts(Op op, int size) {
    Load load = load(op, Keys.LONG);
    List<Object> keys = List.of(Script.of(load, DRAWS, 1).accesses);
    for (Peer peer : List.of(Peer.SPLAY, Peer.JDK)) {
      Driver driver = driver(load, peer);
      Worker worker = driver.worker(0, 1, 0);
      for (int done = size; done <= 3 * size; done += size) {
        assertEquals(size, worker.run(1));
        assertEquals(Set.copyOf(keys.subList(0, done)).size(), rewritten(driver));
      }
    }
  }

  private static int rewritten(Driver driver) {
    return SIZE - Collections.frequency(driver.map().values(), Maps.VALUE);
  }

  @Test
  void aBaselineTakesTheLibraryFromItsOwnBuildAlone(@TempDir Path folder) throws Exception {
    Path build = Path.of(Batch.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path jar = folder.resolve("no-batches.jar");
    try (FileSystem from = Files.isDirectory(build) ? null : FileSystems.newFileSystem(build);
        ZipOutputStream to = new ZipOutputStream(Files.newOutputStream(jar))) {
      Path root = from == null ? build : from.getPath("/");
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          if (!file.endsWith("Batch.class")) {
            to.putNextEntry(new ZipEntry(root.relativize(file).toString().replace('\\', '/')));
            Files.copy(file, to);
          }
        }
      }
    }
    Subject subject = Subject.settled(load(Op.GET, Keys.LONG), Peer.SPLAY, Mode.SMOKE);
    Script script = Script.of(subject.load(), DRAWS, 1);
    Driver lacking = Isolation.driver(subject.asBaseline(jar), script);
    assertEquals(SIZE, lacking.map().size());
    String batch = Batch.class.getName();
    assertThrows(
        ClassNotFoundException.class, () -> lacking.getClass().getClassLoader().loadClass(batch));
    Driver whole = Isolation.driver(subject.asBaseline(build), script);
    assertEquals(batch, whole.getClass().getClassLoader().loadClass(batch).getName());
  }

  @Test
  void aShortLifeReadsEachKeyThreeTimes() {
    Script script = Script.of(load(Op.FILL_READ, Keys.LONG), DRAWS, 1);
    List<Object> reads = List.of(script.accesses);
    assertTrue(script.stored.stream().allMatch(key -> Collections.frequency(reads, key) == 3));
    assertEquals(
        4 * SIZE, driver(load(Op.FILL_READ, Keys.LONG), Peer.SPLAY).worker(0, 1, 0).run(1));
  }

  @Test
  void aLaterStageFindsItsKeysInTheSameMap() {
    Subject first = Subject.settled(load(Op.PUT, Keys.LONG), Peer.SPLAY, Mode.SMOKE);
    Subject second =
        Subject.settled(new Load(Op.GET, Keys.LONG, Source.ZIPF, SIZE), Peer.SPLAY, Mode.SMOKE);
    Lineup lineup = Lineup.of(List.of(first), DRAWS, 1);
    Driver driver = lineup.handOver(List.of(second)).driver(second);
    assertSame(lineup.driver(first).map(), driver.map());
    Worker worker = driver.worker(0, 1, 0);
    assertEquals(worker.run(DRAWS), worker.found());
  }

  @Test
  void aTraceIsReplayedInItsOwnOrder(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("=a|b.txt"), "pear\nfig\npear\n");
    Source source = Source.trace(file);
    assertEquals("trace--a-b", source.name());
    Script script = Script.of(new Load(Op.GET, Keys.STRING, source, 2), DRAWS, 1);
    assertEquals(List.of("pear", "fig", "pear"), List.of(script.accesses));
    assertEquals(Set.of("pear", "fig"), Set.copyOf(script.stored));
  }

  @Test
  void isolatedMapsShareNoClass() throws ClassNotFoundException {
    Subject subject = Subject.settled(load(Op.GET, Keys.LONG), Peer.SPLAY, Mode.SMOKE);
    Script script = Script.of(subject.load(), DRAWS, 1);
    Driver first = Isolation.driver(subject, script);
    Driver second = Isolation.driver(subject, script);
    assertEquals(first.map(), second.map());
    assertNotSame(first.map().getClass(), second.map().getClass());
    assertNotSame(first.worker(0, 1, 0).getClass(), second.worker(0, 1, 0).getClass());
    String leaf = "org.splaylist.internal.list.Leaf";
    assertNotSame(
        first.getClass().getClassLoader().loadClass(leaf),
        second.getClass().getClassLoader().loadClass(leaf));
  }
}
