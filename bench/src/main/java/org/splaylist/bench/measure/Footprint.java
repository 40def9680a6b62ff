package org.splaylist.bench.measure;

import java.util.List;
import java.util.Map;
import org.openjdk.jol.info.GraphStats;
import org.splaylist.bench.drive.MapDriver;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;

/** Counts, with JOL, the bytes that a map holds beyond its keys and values. */
public final class Footprint {
  private Footprint() {}

  public static Row measure(Subject subject, Script script) {
    Driver driver = new MapDriver(subject, script);
    double filled = bytesPerEntry(driver.map());
    driver.train(subject.training());
    return Row.of(subject)
        .with("bytes_filled", filled)
        .with("bytes_read", bytesPerEntry(driver.map()));
  }

  static double bytesPerEntry(Map<Object, Object> map) {
    Object[] contents =
        List.copyOf(map.entrySet()).stream()
            .flatMap(entry -> List.of(entry.getKey(), entry.getValue()).stream())
            .distinct()
            .toArray();
    long all = GraphStats.parseInstance(map).totalSize();
    return (double) (all - GraphStats.parseInstance(contents).totalSize()) / map.size();
  }
}
