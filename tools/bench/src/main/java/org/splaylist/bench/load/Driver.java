package org.splaylist.bench.load;

import java.util.Map;
import org.splaylist.bench.plan.Subject;

/** A map, and the loops that put it under a load. */
public interface Driver {
  /** Operations between two looks at the clock: a few microseconds at the least. */
  int BATCH = 256;

  /** Replaces the map with a newly filled one. No worker may be running. */
  void refill();

  Map<Object, Object> map();

  /**
   * Returns a driver that puts this very map, as it stands, under another load of the same keys.
   */
  Driver under(Subject next, Script nextScript);

  /**
   * Returns a worker for one of {@code threads} threads. Those with the same {@code start} begin
   * evenly spaced in the script, so that none runs in the wake of another.
   */
  Worker worker(int thread, int threads, int start);

  /** Runs so many operations on this thread. */
  default void train(long operations) {
    Worker worker = worker(0, 1, 0);
    for (long done = 0; done < operations; ) {
      done += worker.run(BATCH);
    }
  }
}
