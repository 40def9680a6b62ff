package org.splaylist.bench.load;

/** One thread's part in a load. */
public interface Worker {
  /** Runs operations until {@code count} or a few more are done, and returns how many were. */
  int run(int count);

  /** Returns how many operations so far met an entry. It keeps their results in use. */
  long found();
}
