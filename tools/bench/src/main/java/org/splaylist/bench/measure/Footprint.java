package org.splaylist.bench.measure;

import java.util.List;
import java.util.Map;
import org.openjdk.jol.info.GraphStats;
import org.splaylist.bench.drive.MapDriver;
import org.splaylist.bench.drive.Maps;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.plan.Subject;
import org.splaylist.bench.report.Row;

/** Counts, with JOL, the bytes that a map holds beyond its keys and values. */
public final class Footprint {
  private static final int SMALL_MAPS = 200;

  private Footprint() {}

  public static Row measure(Subject subject, Script script) {
    Driver driver = new MapDriver(subject, script);
    double filled = bytesPerEntry(driver.map());
    driver.train(subject.training());
    return Row.of(subject)
        .with("bytes_filled", filled)
        .with("bytes_read", bytesPerEntry(driver.map()))
        .with("bytes_empty", bytesPerMap(subject, List.of()))
        .with("bytes_ten", bytesPerMap(subject, script.stored.subList(0, 10)));
  }

  /** Returns what one more map with these keys takes, which leaves out all that maps share. */
  private static double bytesPerMap(Subject subject, List<Object> keys) {
    Object[] maps = new Object[1 + SMALL_MAPS];
    for (int i = 0; i < maps.length; i++) {
      Map<Object, Object> map = Maps.empty(subject, subject.load().keys().comparator());
      keys.forEach(key -> map.put(key, Maps.VALUE));
      maps[i] = map;
    }
    long all = GraphStats.parseInstance(maps).totalSize();
    return (double) (all - GraphStats.parseInstance(maps[0]).totalSize()) / SMALL_MAPS;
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
