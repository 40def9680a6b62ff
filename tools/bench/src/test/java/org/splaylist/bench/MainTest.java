package org.splaylist.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.splaylist.bench.plan.Cell;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;
import org.splaylist.bench.report.Sheet;
import org.splaylist.bench.report.Store;

class MainTest {
  private final StringWriter printed = new StringWriter();
  private final PrintWriter console = new PrintWriter(printed, true);

  @TempDir Path folder;

  @Test
  void filtersMatchTheStartOfAName() throws IOException {
    Path trace = Files.writeString(folder.resolve("shop.txt"), "1\n2\n");
    assertEquals(0, Main.run(console, "list", "targets/(scan|trace)", "--trace", trace.toString()));
    assertEquals(
        List.of("targets/trace-shop", "targets/scan/up", "targets/scan/moved", "targets/scan/down"),
        printed.toString().lines().toList());
  }

  @Test
  void badInputIsRefusedBeforeAnythingIsWritten() {
    Path out = folder.resolve("out");
    assertEquals(2, Main.run(console, "measure", "scan", "--out", out.toString()));
    assertTrue(printed.toString().contains("no job's name starts with 'scan'"));
    assertEquals(2, Main.run(console, "measure", "--trace", "absent.gz", "--out", out.toString()));
    assertTrue(printed.toString().contains("absent.gz"));
    assertEquals(2, Main.run(console, "profile", "paper/", "--out", out.toString()));
    assertTrue(printed.toString().contains("only jobs under targets/"));
    assertFalse(Files.exists(out));
  }

  @Test
  void aChosenNumberOfForksShowsInTheModesName() {
    Mode mode = Mode.FULL.withForks(2);
    assertEquals(List.of(2, 2), List.of(mode.forks(), mode.fewerForks()));
    assertEquals("full --forks 2", mode.name());
    assertEquals(2, Main.run(console, "list", "--forks", "0"));
  }

  @Test
  void jobsHaveDistinctNames() {
    List<String> names = Main.jobs(Mode.QUICK, List.of(), null).stream().map(Job::name).toList();
    assertEquals(names.stream().distinct().toList(), names);
  }

  @Test
  void everyMainLoadHasTheMainPeersOnOneAndTwoThreads() {
    for (Job job : MainJobs.all(Mode.QUICK, List.of())) {
      for (Peer peer : MainJobs.MAIN_PEERS) {
        assertEquals(
            List.of(1, 2),
            job.cells().stream()
                .filter(c -> c.subject().peer() == peer)
                .map(Cell::threads)
                .toList(),
            job.name());
      }
    }
  }

  @Test
  void aBaselineMeetsEveryMainLoadWithTheSameTraining() throws IOException {
    assertEquals(2, Main.run(console, "list", "--baseline", folder.toString()));
    assertTrue(printed.toString().contains("is no jar or folder that has"));
    Path notAJar = Files.writeString(folder.resolve("notes.txt"), "text");
    assertEquals(2, Main.run(console, "list", "--baseline", notAJar.toString()));

    List<Job> main = MainJobs.all(Mode.QUICK, List.of());
    List<Job> jobs = BaselineJobs.all(Mode.QUICK, main, folder);
    assertEquals(
        main.stream().map(job -> job.name().replace("targets/", "baseline/")).toList(),
        jobs.stream().map(Job::name).toList());
    for (Job job : jobs) {
      Subject own = job.cells().get(0).subject();
      Subject other =
          new Subject(own.load(), Peer.BASELINE, own.oneIn(), own.training(), folder.toString());
      assertEquals(Subject.settled(own.load(), Peer.SPLAY, Mode.QUICK), own);
      assertEquals(
          List.of(new Cell(own, 1), new Cell(other, 1), new Cell(own, 2), new Cell(other, 2)),
          job.cells());
    }
  }

  @Test
  void thePapersExperimentsLeaveTheTableOff() {
    assertFalse(
        PaperJobs.all(Mode.QUICK).stream()
            .flatMap(job -> job.cells().stream())
            .anyMatch(cell -> cell.subject().peer() == Peer.SPLAY));
  }

  @Test
  void aFailedJobKeepsItsOldRowsAndStopsNoOther() throws IOException {
    Store store = new Store(folder);
    store.replace(Sheet.LATENCY, "bad", List.of(new Row().with("x", 1)));
    Job bad =
        new Job(
            "bad",
            Sheet.LATENCY,
            () -> {
              throw new IOException("planted");
            });
    Job good = new Job("good", Sheet.LATENCY, () -> List.of(new Row().with("x", 2)));
    assertFalse(new Session(store, Mode.SMOKE, console).run(List.of(bad, good)));
    assertEquals("job,x\nbad,1\ngood,2\n", Files.readString(folder.resolve("latency.csv")));
  }
}
