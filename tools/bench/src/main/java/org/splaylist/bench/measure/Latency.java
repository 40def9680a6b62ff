package org.splaylist.bench.measure;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.splaylist.bench.load.Cores;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Lineup;
import org.splaylist.bench.load.Worker;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;

/** Times every single operation. JMH times only a sample, and would miss the worst. */
public final class Latency {
  private static final int DIGITS = 3;

  private Latency() {}

  public static List<Row> measure(List<Subject> subjects, int threads, Mode mode) {
    Lineup lineup = Lineup.of(subjects, mode.draws(), 1);
    List<Histogram> totals = subjects.stream().map(unused -> histogram()).toList();
    long turnNanos = TimeUnit.MILLISECONDS.toNanos(4L * mode.turnMillis());
    for (int round = 0; round <= mode.rounds(); round++) {
      for (int i = 0; i < subjects.size(); i++) {
        List<Histogram> turn = turn(lineup.driver(subjects.get(i)), threads, turnNanos);
        if (round > 0) {
          turn.forEach(totals.get(i)::add);
        }
      }
    }
    return IntStream.range(0, subjects.size())
        .mapToObj(
            i ->
                row(subjects.get(i), threads, totals.get(i))
                    .with(
                        "stalls_per_s", stalls(totals.get(i)) * 1e9 / (turnNanos * mode.rounds())))
        .toList();
  }

  /**
   * Counts the operations that took over a millisecond, as one does whose thread is descheduled.
   */
  private static long stalls(Histogram times) {
    return times.getTotalCount() - times.getCountBetweenValues(0, TimeUnit.MILLISECONDS.toNanos(1));
  }

  private static List<Histogram> turn(Driver driver, int threads, long nanos) {
    long end = System.nanoTime() + nanos;
    return Cores.map(
        IntStream.range(0, threads).boxed().toList(),
        threads,
        thread -> time(driver.worker(thread, threads, (int) end), end));
  }

  private static Histogram time(Worker worker, long end) {
    Histogram times = histogram();
    long after;
    do {
      long before = System.nanoTime();
      worker.run(1);
      after = System.nanoTime();
      times.recordValue(after - before);
    } while (after < end);
    return times;
  }

  static Histogram histogram() {
    return new Histogram(TimeUnit.HOURS.toNanos(1), DIGITS);
  }

  static Row row(Subject subject, int threads, Histogram times) {
    return Row.of(subject)
        .with("threads", threads)
        .with("operations", times.getTotalCount())
        .with("p50_ns", times.getValueAtPercentile(50))
        .with("p99_ns", times.getValueAtPercentile(99))
        .with("p999_ns", times.getValueAtPercentile(99.9))
        .with("worst_ns", times.getMaxValue());
  }
}
