package org.splaylist.bench.report;

import java.util.Locale;

/** A CSV file of results. */
public enum Sheet {
  THROUGHPUT,
  LATENCY,
  FOOTPRINT,
  ALLOCATION,
  GARBAGE,
  COLLECTOR,
  PATH_LENGTH,
  HEIGHTS,

  /** When, where and on which commit each job last ran. */
  RUNS;

  String fileName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-') + ".csv";
  }
}
