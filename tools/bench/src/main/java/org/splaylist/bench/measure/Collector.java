package org.splaylist.bench.measure;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.splaylist.bench.drive.MapDriver;
import org.splaylist.bench.load.Cores;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.load.Worker;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;

/**
 * Fills a map and then writes to it, and times every write and every pause of the collector. The
 * map has a JVM to itself, since a pause in a shared one could not be charged to either map.
 *
 * @param subject a map under inserts and removals
 * @param writes how many follow the filling
 */
public record Collector(Subject subject, int draws, long writes) implements Serializable {
  private static final int THREADS = 2;

  /** Small enough that even the JDK's map, which allocates little, fills it. */
  private static final int YOUNG_MEGABYTES = 256;

  /** Returns a row for the filling, and one for the writes. */
  public List<Row> measure() throws IOException, InterruptedException, ClassNotFoundException {
    Path file = Files.createTempFile("splaylist-collector", ".ser");
    try {
      write(file, this);
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(Jvm.flags(Jvm.heapMegabytes(subject.load().size()), YOUNG_MEGABYTES));
      command.addAll(List.of("-cp", System.getProperty("java.class.path")));
      command.addAll(List.of(Collector.class.getName(), file.toString()));
      int status = new ProcessBuilder(command).inheritIO().start().waitFor();
      if (status != 0) {
        throw new IOException("the JVM for " + subject + " ended with status " + status);
      }
      return List.of((Row[]) read(file));
    } finally {
      Files.delete(file);
    }
  }

  /** Runs in the forked JVM, and replaces the request in the given file with the rows. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Path file = Path.of(args[0]);
    write(file, ((Collector) read(file)).measureHere().toArray(Row[]::new));
  }

  List<Row> measureHere() {
    Script script = Script.of(subject.load(), draws, 1);
    Subject filling =
        new Subject(subject.load().withOp(Op.SHUFFLED), subject.peer(), subject.oneIn(), 0);
    Driver driver = new MapDriver(filling, script);
    System.gc();
    Row filled = run(filling, driver, subject.load().size());
    return List.of(filled, run(subject.trainedFor(0), driver.under(subject, script), writes));
  }

  private static Row run(Subject subject, Driver driver, long operations) {
    long pauses = total(GarbageCollectorMXBean::getCollectionCount);
    long paused = total(GarbageCollectorMXBean::getCollectionTime);
    long start = System.nanoTime();
    Histogram times = Latency.histogram();
    Cores.map(
            IntStream.range(0, THREADS).boxed().toList(),
            THREADS,
            thread -> time(driver.worker(thread, THREADS, 0), operations / THREADS))
        .forEach(times::add);
    double millis = (System.nanoTime() - start) / 1e6;
    return Latency.row(subject, THREADS, times)
        .with("elapsed_ms", millis)
        .with("pauses", total(GarbageCollectorMXBean::getCollectionCount) - pauses)
        .with("paused_ms", total(GarbageCollectorMXBean::getCollectionTime) - paused);
  }

  private static Histogram time(Worker worker, long operations) {
    Histogram times = Latency.histogram();
    for (long done = 0; done < operations; done++) {
      long before = System.nanoTime();
      worker.run(1);
      times.recordValue(System.nanoTime() - before);
    }
    return times;
  }

  private static long total(ToLongFunction<GarbageCollectorMXBean> count) {
    return ManagementFactory.getGarbageCollectorMXBeans().stream().mapToLong(count).sum();
  }

  private static void write(Path file, Object message) throws IOException {
    try (var out = new ObjectOutputStream(Files.newOutputStream(file))) {
      out.writeObject(message);
    }
  }

  @SuppressWarnings("BanSerializableRead") // Only this JVM and its parent or child write the file.
  private static Object read(Path file) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(Files.newInputStream(file))) {
      return in.readObject();
    }
  }
}
