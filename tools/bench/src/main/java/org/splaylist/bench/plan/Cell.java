package org.splaylist.bench.plan;

import java.io.Serializable;

/** One figure of throughput. Cells with equal subjects share a map. */
public record Cell(Subject subject, int threads) implements Serializable {
  /** Returns whether it has a second figure, of scans beside its writer. */
  public boolean hasScanner() {
    return subject.load().op().scansOn(threads - 1);
  }
}
